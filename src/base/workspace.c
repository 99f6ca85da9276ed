/* Under a strict -std=c11, the C library would hide posix_memalign() and madvise(). */
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif

#include "base/workspace.h"

#include <stdlib.h>
#include <string.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

#include "base/checked.h"

enum {
  WORK_PER_POLL = CHECKED_BUILD ? 16 : 1 << 15,
  ZEROING_CHUNK = 1 << 20,
  HUGE_PAGE = CHECKED_BUILD ? 1 << 8 : 1 << 21,
  LARGE_BLOCK = 3 * HUGE_PAGE, /* a smaller one would waste too much of its last page */
  LONGEST_COPY = CHECKED_BUILD ? 1 << 11 : 1 << 26
};

Status workspace_run(Workspace *workspace, void (*job)(Workspace *, void *), void *data) {
  workspace->fuel = WORK_PER_POLL;
  workspace->status = STATUS_OK;
  if (setjmp(workspace->escape) == 0) job(workspace, data);
  workspace_release(workspace, 0);
  return workspace->status;
}

_Noreturn void workspace_fail(Workspace *workspace, Status status) {
  workspace->status = status;
  longjmp(workspace->escape, 1);
}

static bool fits_limit(const Workspace *workspace, uint64_t more_bytes) {
  return more_bytes < SIZE_MAX / 2 &&
         more_bytes + workspace->bytes + workspace->set_aside <= workspace->byte_limit;
}

static void require_room(Workspace *workspace, uint64_t more_bytes) {
  if (workspace->find_limit && !fits_limit(workspace, more_bytes)) {
    workspace->byte_limit = workspace->find_limit(workspace);
    workspace->find_limit = NULL;
  }
  if (!fits_limit(workspace, more_bytes)) workspace_fail(workspace, STATUS_NO_MEMORY);
}

void workspace_set_aside(Workspace *workspace, uint64_t bytes) {
  require_room(workspace, bytes);
  workspace->set_aside += (size_t)bytes;
}

/* On fresh memory, faulting in small pages can cost as much as the geometry. So
 * on Linux a large block is made of whole huge pages. */
static Block *reallocate(Block *old, size_t bytes) {
  if (checked_allocation_fails()) return NULL;
#ifdef __linux__
  /* A long copy would delay an interrupt, where realloc() only remaps. */
  if (bytes >= LARGE_BLOCK && (!old || old->bytes < LONGEST_COPY)) {
    const size_t whole_pages = (bytes + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
    void *block = NULL;
    if (posix_memalign(&block, HUGE_PAGE, whole_pages) != 0) return NULL;
    madvise(block, whole_pages, MADV_HUGEPAGE);
    checked_forbid((char *)block + bytes, whole_pages - bytes);
    if (old) memcpy(block, old, sizeof(Block) + old->bytes);
    free(old);
    return block;
  }
#endif
  return realloc(old, bytes);
}

void *workspace_resize(Workspace *workspace, void *memory, int64_t count, size_t size) {
  Block *old = memory ? (Block *)memory - 1 : NULL;
  const size_t old_bytes = old ? old->bytes : 0;
  const uint64_t needed = (uint64_t)count * size;
  const uint64_t ample = (uint64_t)old_bytes + old_bytes / 2;
  /* The checked build adds no slack, which would hide an overrun. */
  const uint64_t bytes = needed > ample || CHECKED_BUILD ? needed : ample;

  /* While a block is copied, the old one takes room too. */
  require_room(workspace, old_bytes < LONGEST_COPY ? bytes : bytes - old_bytes);
  Block *block = reallocate(old, sizeof(Block) + (size_t)bytes);
  if (!block) workspace_fail(workspace, STATUS_NO_MEMORY);

  if (!memory) *block = (Block){workspace->newest, NULL, 0, ++workspace->serial};
  block->bytes = (size_t)bytes;
  workspace->bytes += block->bytes - old_bytes;
  if (block->older) block->older->newer = block;
  *(block->newer ? &block->newer->older : &workspace->newest) = block;
  return block + 1;
}

void *workspace_alloc(Workspace *workspace, int64_t count, size_t size) {
  return workspace_resize(workspace, NULL, count, size);
}

void *workspace_zeroed(Workspace *workspace, int64_t count, size_t size) {
  char *memory = workspace_alloc(workspace, count, size);
  const size_t bytes = (size_t)count * size;
  for (size_t done = 0; done < bytes; done += ZEROING_CHUNK) {
    const size_t chunk = bytes - done < ZEROING_CHUNK ? bytes - done : ZEROING_CHUNK;
    memset(memory + done, 0, chunk);
    workspace_tick(workspace, (int64_t)chunk / 64);
  }
  return memory;
}

void workspace_release(Workspace *workspace, uint64_t mark) {
  while (workspace->newest && workspace->newest->serial > mark) {
    Block *block = workspace->newest;
    workspace->newest = block->older;
    workspace->bytes -= block->bytes;
    free(block);
  }
  if (workspace->newest) workspace->newest->newer = NULL;
}

void workspace_poll(Workspace *workspace) {
  workspace->fuel = WORK_PER_POLL;
  workspace->poll(workspace);
}
