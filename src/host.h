/* R as the host of a workspace: interrupts, progress and the memory limit. */
#ifndef AWPEEL_HOST_H
#define AWPEEL_HOST_H

#include <math.h>
#include <time.h>

#include "base/workspace.h"

/* How long to wait before showing progress. A call may be one part of a longer job, of which the
 * share `done` came before it. */
typedef struct {
  double quiet_seconds, done, share;
} Pace;

#define SILENT ((Pace){INFINITY, 0, 1})

typedef struct {
  Workspace workspace;
  time_t start;
  Pace pace;
  double input_bytes; /* of the points, which R already holds */
  int32_t shown;      /* the percentage on screen, or NONE */
} Host;

void host_open(Host *host, Pace pace);

/* Frees the workspace and wipes the progress line. `host` is a Host. */
void host_close(void *host);

#endif
