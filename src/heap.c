#include "heap.h"

#include "bits.h"

/* Two errors of 2^-33 span at most 2^21 doubles. Keys that overflowed or
 * underflowed are next to each other too. */
static const uint64_t TOO_CLOSE = UINT64_C(1) << 22;

static inline bool above(const Heap *heap, HeapEntry a, HeapEntry b) {
  if (a.rank - b.rank + TOO_CLOSE > 2 * TOO_CLOSE) return a.rank > b.rank;
  return heap->precedes(heap->owner, a.item, b.item);
}

static inline void place(Heap *heap, int32_t at, HeapEntry entry) {
  heap->entries[at] = entry;
  heap->position[entry.item] = at;
}

static inline void sift_up(Heap *heap, int32_t at, HeapEntry entry) {
  while (at > 0 && above(heap, entry, heap->entries[(at - 1) >> 1])) {
    place(heap, at, heap->entries[(at - 1) >> 1]);
    at = (at - 1) >> 1;
  }
  place(heap, at, entry);
}

/* Sinks the hole to a leaf and lets the entry rise from there. Most entries
 * belong near the bottom, so this saves comparisons and mispredicted branches. */
static void fill_hole(Heap *heap, int32_t at, HeapEntry entry) {
  const HeapEntry *entries = heap->entries;
  const int32_t size = heap->size;
  for (int32_t child = 2 * at + 1; child < size; child = 2 * at + 1) {
    if (child + 1 < size) child += above(heap, entries[child + 1], entries[child]);
    place(heap, at, entries[child]);
    at = child;
  }
  sift_up(heap, at, entry);
}

void heap_set(Heap *heap, int32_t item, double key) {
  Workspace *workspace = heap->workspace;
  if (item >= heap->item_limit) {
    heap->position = workspace_reserve(workspace, heap->position, item + 1, sizeof(int32_t));
    heap->entries = workspace_reserve(workspace, heap->entries, item + 1, sizeof(HeapEntry));
    while (heap->item_limit <= item) heap->position[heap->item_limit++] = NONE;
  }
  const HeapEntry entry = {double_rank(key), item};
  if (heap->position[item] == NONE) {
    sift_up(heap, heap->size++, entry);
  } else {
    fill_hole(heap, heap->position[item], entry);
  }
}

void heap_remove(Heap *heap, int32_t item) {
  if (item >= heap->item_limit || heap->position[item] == NONE) return;
  const int32_t at = heap->position[item];
  heap->position[item] = NONE;
  if (at < --heap->size) fill_hole(heap, at, heap->entries[heap->size]);
}
