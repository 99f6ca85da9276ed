/* Mends a chain in amortised O(log n), whatever its shape.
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
 * and a deletion visits only those (Chazelle's hull graph, 1985). Each step of a
 * repair is paid for by a point that rises to a higher hull for good. */
#ifndef AWPEEL_TREE_H
#define AWPEEL_TREE_H

#include "hull/chain.h"

/* An end is NONE when that half is empty. */
typedef struct Bridge {
  int32_t left, right;
  int32_t covered_next, covered_prev;
} Bridge;

/* The node whose halves have 2^level points each, and which holds `point`. */
static inline Bridge *tree_node(const Chain *chain, int32_t point, int32_t level) {
  return &chain->bridges[(chain->span + (uint32_t)point) >> (level + 1)];
}

/* Links a chain whose links are all NONE. O(n). */
void tree_build(Workspace *workspace, Chain *chain);

/* `point` must be on the hull. */
void tree_delete(Chain *chain, int32_t point);

/* The vertex at which a ray from `from` touches the hull on its left, if that lies
 * on this chain, and otherwise any point. Of two, the farther. O(log n). */
int32_t tree_find_tangent(const Chain *chain, Point from);

#endif
