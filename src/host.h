/* R as the host of a workspace: interrupts, progress and the memory limit. */
#ifndef AWPEEL_HOST_H
#define AWPEEL_HOST_H

#include <time.h>

#include "workspace.h"

typedef struct {
  Workspace workspace;
  time_t start;
  double quiet_seconds; /* how long to wait before showing progress */
  int32_t shown;        /* the percentage on screen, or NONE */
} Host;

void host_open(Host *host, double quiet_seconds);

/* Counts memory that R holds for this call against the workspace's limit. */
void host_set_aside(Workspace *workspace, double bytes);

/* Frees the workspace and wipes the progress line. `host` is a Host. */
void host_close(void *host);

#endif
