/* The lower hull of points sorted left to right, under deletion of its vertices.
 *
 * There are two ways to mend it. A scan (scan.h) is the quicker on clouds, and a
 * tree (tree.h) is O(log n) on any shape. A chain starts with scans, and is built
 * again as a tree if they prove slow. */
#ifndef AWPEEL_CHAIN_H
#define AWPEEL_CHAIN_H

#include "base/predicates.h"
#include "hull/floors.h"

typedef struct {
  int32_t prev, next;
  int32_t site; /* the owner's name for this point */
  bool exposed; /* the owner's note that it is on the hull */
} Link;

typedef struct {
  Point *at;
  Link *links;
  int32_t size;
  int32_t first, last; /* the ends of the hull, or NONE */
  int32_t least_turn;  /* 1 for strict vertices, 0 to keep points inside edges */
  bool is_tree;

  /* For scans. */
  Floors floors;
  int32_t vertices;
  int64_t credit;         /* the work that they may still do */
  int32_t strains, pause; /* how often they have failed, and the builds until the next try */

  /* For the tree. */
  struct Bridge *bridges; /* level by level, from the root at 1 */
  uint32_t span;          /* the power of two that the root covers */
} Chain;

/* A deleted point has an infinite y. */
static inline bool chain_holds(const Chain *chain, int32_t point) {
  return chain->at[point].y != INFINITY;
}

static inline void chain_erase(const Chain *chain, int32_t point) { chain->at[point].y = INFINITY; }

static inline bool chain_is_convex(const Chain *chain, int32_t a, int32_t b, int32_t c) {
  return turn(&chain->at[a], &chain->at[b], &chain->at[c]) >= chain->least_turn;
}

#endif
