/* An indexed max-heap of small integers, in an exact order.
 *
 * Each item has a key that is its true priority to a relative 2^-33. Keys that
 * are too close to call go to the owner's exact comparison, whose answer must
 * not change while both items are in the heap. Each operation is O(log n). */
#ifndef AWPEEL_HEAP_H
#define AWPEEL_HEAP_H

#include "point.h"
#include "workspace.h"

typedef struct {
  uint64_t rank;
  int32_t item;
} HeapEntry;

/* Set the first three fields and zero the rest. */
typedef struct Heap {
  Workspace *workspace;
  bool (*precedes)(void *owner, int32_t a, int32_t b);
  void *owner;
  HeapEntry *entries;
  int32_t size;
  int32_t *position; /* of each item below `item_limit`, or NONE */
  int32_t item_limit;
} Heap;

static inline int32_t heap_top(const Heap *heap) { return heap->entries[0].item; }

/* Inserts `item`, or moves it if it is there. */
void heap_set(Heap *heap, int32_t item, double key);

/* Does nothing if `item` is not there. */
void heap_remove(Heap *heap, int32_t item);

#endif
