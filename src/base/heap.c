#include "base/heap.h"

#include "base/bits.h"

/* A node is the top 34 bits of its winner's rank, then the winner. */
static const uint64_t ITEM_MASK = (UINT64_C(1) << 30) - 1, EMPTY = 0;

/* Two errors of 2^-33 span at most 2^21 doubles. Keys that overflowed or
 * underflowed are next to each other too. */
static const uint64_t TOO_CLOSE = UINT64_C(1) << 22;

static inline bool within(uint64_t a, uint64_t b, uint64_t distance) {
  return a - b + distance <= 2 * distance;
}

static uint64_t settle_close_match(const Heap *heap, uint64_t a, uint64_t b) {
  const int32_t p = (int32_t)(a & ITEM_MASK), q = (int32_t)(b & ITEM_MASK);
  if (within(heap->ranks[p], heap->ranks[q], TOO_CLOSE))
    return heap->precedes(heap->owner, p, q) ? a : b;
  return heap->ranks[p] > heap->ranks[q] ? a : b;
}

/* Replays the matches above a leaf, until one keeps another item as its winner. */
static inline void replay(const Heap *heap, int32_t item, uint64_t own) {
  uint64_t *nodes = heap->nodes, winner = own;
  uint32_t at = heap->leaves + (uint32_t)item;
  nodes[at] = own;
  while (at > 1) {
    const uint64_t rival = nodes[at ^ 1];
    if (within(rival, winner, 2 * ITEM_MASK) && rival != EMPTY) {
      winner = settle_close_match(heap, rival, winner);
    } else {
      winner = rival > winner ? rival : winner;
    }
    at /= 2;
    if (nodes[at] == winner && winner != own) return;
    nodes[at] = winner;
  }
}

/* The old tournament becomes the left half of the new one. */
static void double_leaves(Heap *heap) {
  const int64_t leaves = heap->leaves > 0 ? 2 * (int64_t)heap->leaves : 1;
  heap->ranks = workspace_reserve(heap->workspace, heap->ranks, leaves, sizeof(uint64_t));
  uint64_t *nodes = workspace_reserve(heap->workspace, heap->nodes, 2 * leaves, sizeof(uint64_t));
  for (int64_t width = leaves / 2; width > 0; width /= 2) {
    for (int64_t i = 0; i < width; i++) {
      nodes[2 * width + i] = nodes[width + i];
      nodes[3 * width + i] = EMPTY;
      workspace_tick(heap->workspace, 1);
    }
  }
  if (leaves == 1) nodes[1] = EMPTY;
  heap->nodes = nodes;
  heap->leaves = (uint32_t)leaves;
}

int32_t heap_top(const Heap *heap) {
  return heap->leaves > 0 && heap->nodes[1] != EMPTY ? (int32_t)(heap->nodes[1] & ITEM_MASK) : NONE;
}

void heap_set(Heap *heap, int32_t item, double key) {
  while ((uint32_t)item >= heap->leaves) double_leaves(heap);
  heap->ranks[item] = double_rank(key);
  replay(heap, item, (heap->ranks[item] & ~ITEM_MASK) | (uint64_t)item);
}

void heap_remove(Heap *heap, int32_t item) {
  const uint32_t leaf = (uint32_t)item;
  if (leaf < heap->leaves && heap->nodes[heap->leaves + leaf] != EMPTY) replay(heap, item, EMPTY);
}
