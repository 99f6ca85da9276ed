/* An indexed max-heap of small integers, in an exact order.
 *
 * It is laid out as a tournament: each item has a leaf, and each node holds the
 * better of its two children. An update is O(log n), and mostly O(1).
 *
 * A key is the item's true priority to a relative 2^-33. Keys that are too close
 * to call go to the owner's exact comparison. The owner may change several items
 * at once, if it removes the lost ones first and then sets all the others. */
#ifndef AWPEEL_HEAP_H
#define AWPEEL_HEAP_H

#include "base/point.h"
#include "base/workspace.h"

/* Set the first three fields and zero the rest. */
typedef struct Heap {
  Workspace *workspace;
  bool (*precedes)(void *owner, int32_t a, int32_t b);
  void *owner;
  uint64_t *nodes; /* the root is 1, and item i is at leaves + i */
  uint64_t *ranks; /* of each item's key */
  uint32_t leaves;
} Heap;

/* NONE if the heap is empty. */
int32_t heap_top(const Heap *heap);

/* Inserts `item`, or moves it if it is there. */
void heap_set(Heap *heap, int32_t item, double key);

/* O(1), and the memory is kept. */
static inline void heap_clear(Heap *heap) { heap->leaves = 0; }

/* Does nothing if `item` is not there. */
void heap_remove(Heap *heap, int32_t item);

#endif
