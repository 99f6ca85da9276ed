#include "host.h"

#include <R_ext/Memory.h>
#include <R_ext/Print.h>
#include <R_ext/Utils.h>
#ifndef _WIN32
#include <unistd.h>
#endif

#include "base/cgroup.h"
#include "base/point.h"

/* A call that needs fewer bytes than this never pays for looking up the limit. */
enum { SMALL_CALL = 8 << 20 };

static void poll_r(Workspace *workspace) {
  Host *host = workspace->host;
  R_CheckUserInterrupt();
  const int32_t percent =
      (int32_t)(100 * (host->pace.done + host->pace.share * workspace->progress));
  if (workspace->progress > 0 && !workspace->is_silent && percent != host->shown &&
      difftime(time(NULL), host->start) >= host->pace.quiet_seconds) {
    REprintf("\rPeeling: %3d%%", (int)percent);
    host->shown = percent;
  }
}

/* Inf where the system does not say. */
static double installed_bytes(void) {
#ifdef _SC_PHYS_PAGES
  const double bytes = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
  if (bytes > 0) return bytes;
#endif
  return INFINITY;
}

/* Linux and macOS grant more memory than there is, and kill the process that then
 * uses it. So the workspace stops a little short of what the machine has, and of
 * what a container has left. */
static size_t find_memory_limit(Workspace *workspace) {
  const double held = ((const Host *)workspace->host)->input_bytes;
  double bytes = fmax(0.9 * installed_bytes() - held, 0);
#ifdef __linux__
  /* The room may be taken up by garbage, which R is slow to collect by itself. */
  double room = cgroup_room("");
  if (room < SMALL_CALL + 16 * held) {
    R_gc();
    room = cgroup_room("");
  }
  bytes = fmin(bytes, 0.9 * room);
#endif
  return bytes < (double)SIZE_MAX ? (size_t)bytes : SIZE_MAX;
}

void host_open(Host *host, Pace pace) {
  *host = (Host){.start = time(NULL), .pace = pace, .shown = NONE};
  host->workspace = (Workspace){
      .poll = poll_r, .find_limit = find_memory_limit, .host = host, .byte_limit = SMALL_CALL};
}

void host_close(void *host) {
  Host *closing = host;
  workspace_release(&closing->workspace, 0);
  if (closing->shown != NONE) REprintf("\r%13s\r", "");
}
