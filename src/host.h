/* R as the host of a workspace: interrupts, progress and the memory limit. */
#ifndef AWPEEL_HOST_H
#define AWPEEL_HOST_H

#include <time.h>

#include "base/workspace.h"

typedef struct {
  Workspace workspace;
  time_t start;
  double quiet_seconds; /* how long to wait before showing progress */
  double input_bytes;   /* of the points, which R already holds */
  int32_t shown;        /* the percentage on screen, or NONE */
} Host;

void host_open(Host *host, double quiet_seconds);

/* Frees the workspace and wipes the progress line. `host` is a Host. */
void host_close(void *host);

#endif
