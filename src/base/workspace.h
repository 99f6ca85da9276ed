/* Memory, interrupts and failure: all that the geometry needs from its host.
 *
 * Every block belongs to a workspace, so code that fails or is interrupted
 * just jumps out and the workspace frees what it held. No allocation returns
 * NULL. */
#ifndef AWPEEL_WORKSPACE_H
#define AWPEEL_WORKSPACE_H

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { STATUS_OK, STATUS_NO_MEMORY, STATUS_TOO_MUCH_WORK, STATUS_INTERRUPTED } Status;

typedef struct Block {
  struct Block *older, *newer;
  size_t bytes;
  uint64_t serial;
} Block;

typedef struct Workspace Workspace;
struct Workspace {
  /* Set by the host. `poll` runs every few milliseconds and may jump out. */
  void (*poll)(Workspace *workspace);
  void *host;
  /* The first time that `byte_limit` is too low, `find_limit` replaces it. May be NULL. */
  size_t byte_limit;
  size_t (*find_limit)(Workspace *workspace);

  double progress; /* share of a long job that is done, for `poll` to show */
  bool is_silent;  /* while set, `progress` is that of a small part, and is not shown */
  int64_t fuel;    /* work left until the next poll */
  size_t bytes, set_aside;
  uint64_t serial;
  Block *newest;
  Status status;
  jmp_buf escape;
};

/* Runs `job`, then frees every block. A host that jumps out of `poll` by its
 * own means calls workspace_release(workspace, 0) itself. */
Status workspace_run(Workspace *workspace, void (*job)(Workspace *, void *), void *data);
_Noreturn void workspace_fail(Workspace *workspace, Status status);

/* Counts memory that the host takes for this job against the limit. */
void workspace_set_aside(Workspace *workspace, uint64_t bytes);

void *workspace_resize(Workspace *workspace, void *memory, int64_t count, size_t size);
void *workspace_alloc(Workspace *workspace, int64_t count, size_t size);
void *workspace_zeroed(Workspace *workspace, int64_t count, size_t size);

/* Grows `memory`, which may be NULL, to hold `count` items. Amortised O(1). */
static inline void *workspace_reserve(Workspace *workspace, void *memory, int64_t count,
                                      size_t size) {
  const bool fits = memory && (uint64_t)count * size <= ((const Block *)memory - 1)->bytes;
  return fits ? memory : workspace_resize(workspace, memory, count, size);
}

/* Releasing a mark frees the blocks that were first allocated after it. */
static inline uint64_t workspace_mark(const Workspace *workspace) { return workspace->serial; }
void workspace_release(Workspace *workspace, uint64_t mark);

void workspace_poll(Workspace *workspace);

/* Every long loop reports its work here, in units of one simple iteration. */
static inline void workspace_tick(Workspace *workspace, int64_t work) {
  workspace->fuel -= work;
  if (workspace->fuel < 0) workspace_poll(workspace);
}

#endif
