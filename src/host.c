#include "host.h"

#include <R_ext/Print.h>
#include <R_ext/Utils.h>
#ifndef _WIN32
#include <unistd.h>
#endif

#include "point.h"

static void poll_r(Workspace *workspace) {
  Host *host = workspace->host;
  R_CheckUserInterrupt();
  const int32_t percent = (int32_t)(100 * workspace->progress);
  if (workspace->progress > 0 && percent != host->shown &&
      difftime(time(NULL), host->start) >= host->quiet_seconds) {
    REprintf("\rPeeling: %3d%%", (int)percent);
    host->shown = percent;
  }
}

/* Linux and macOS grant more memory than there is, and kill the process that
 * then uses it. So the workspace stops a little short of what is installed. */
static size_t memory_limit(void) {
  double bytes = 0;
#ifdef _SC_PHYS_PAGES
  bytes = 0.9 * (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
#endif
  return bytes > 0 && bytes < (double)SIZE_MAX ? (size_t)bytes : SIZE_MAX;
}

void host_open(Host *host, double quiet_seconds) {
  *host = (Host){.start = time(NULL), .quiet_seconds = quiet_seconds, .shown = NONE};
  host->workspace = (Workspace){.poll = poll_r, .host = host, .byte_limit = memory_limit()};
}

void host_set_aside(Workspace *workspace, double bytes) {
  const double spare = (double)(workspace->byte_limit - workspace->bytes);
  if (bytes >= spare) workspace_fail(workspace, STATUS_NO_MEMORY);
  workspace->byte_limit -= (size_t)bytes;
}

void host_close(void *host) {
  Host *closing = host;
  workspace_release(&closing->workspace, 0);
  if (closing->shown != NONE) REprintf("\r%13s\r", "");
}
