/* The lower hull of points sorted left to right, under deletion of its vertices.
 *
 * A static binary tree spans the points, and each node holds the bridge between
 * the hulls of its two halves (Hershberger and Suri, 1992):
 *
 *     o        hidden    :    hidden       o
 *      o     o   o       :   o            o
 *        o  o            :     o   o    o
 *          left -------- bridge ------ right
 *
 * A point links to its neighbours on the highest hull that it is on. A bridge
 * keeps the two links that it covers, so the bridges at one point form a stack
 * and a deletion visits only those (Chazelle's hull graph, 1985).
 *
 * A leaf is one point, or a block of LEAF_SIZE that mends its own hull by a
 * scan: that is quicker than the levels of the tree that it stands for.
 *
 * Building is O(n). A deletion is amortised O(log n), since each step of a
 * repair is paid for by a point that rises to a higher hull for good. */
#ifndef AWPEEL_CHAIN_H
#define AWPEEL_CHAIN_H

#include "base/checked.h"
#include "base/point.h"
#include "base/workspace.h"

enum { LEAF_BITS = CHECKED_BUILD ? 2 : 8, LEAF_SIZE = 1 << LEAF_BITS };

/* As `prev`, it marks a point that is not on its leaf's hull. */
enum { BURIED = -2 };

typedef struct {
  int32_t prev, next;
  int32_t site; /* the owner's name for this point */
  bool exposed; /* the owner's note that it is on the top hull */
} Link;

/* An end is NONE when that half is empty. */
typedef struct {
  int32_t left, right;
  int32_t covered_next, covered_prev;
} Bridge;

typedef struct {
  Point *at; /* a deleted point has an infinite y */
  Link *links;
  Bridge *bridges; /* level by level, from the root at 1 */
  bool *is_leaf;   /* of each block; if not, each of its points is one */
  int32_t size;
  uint32_t span;       /* the power of two that the root covers */
  int32_t first, last; /* the ends of the top hull, or NONE */
  int32_t least_turn;  /* 1 for strict vertices, 0 to keep points inside edges */
} Chain;

static inline bool chain_holds(const Chain *chain, int32_t point) {
  return chain->at[point].y != INFINITY;
}

/* The node whose halves have 2^level points each, and which holds `point`. */
static inline Bridge *chain_node(const Chain *chain, int32_t point, int32_t level) {
  return &chain->bridges[(chain->span + (uint32_t)point) >> (level + 1)];
}

/* The caller has filled in `size`, `least_turn`, `at`, and `links` as BURIED. */
void chain_build(Workspace *workspace, Chain *chain);

/* `point` must be on the top hull. */
void chain_delete(Chain *chain, int32_t point);

/* Deletes `point` if it is buried, and else does nothing. O(1). */
void chain_delete_buried(Chain *chain, int32_t point);

/* The leaf [*start, *end) with the vertex at which a ray from `from` touches the
 * hull on its left, if that lies on this chain. Of two, the farther. O(log n). */
void chain_find_tangent(const Chain *chain, Point from, int32_t *start, int32_t *end);

#endif
