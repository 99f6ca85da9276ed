/* Half a convex hull, under deletion of its vertices.
 *
 * Over points sorted left to right it is the lower hull; over the reverse
 * order, the upper hull. A static binary tree spans the points, and each node
 * holds the bridge between the hulls of its two halves (Hershberger and Suri,
 * 1992):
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
 * Building is O(n). A deletion is amortised O(log n), since each step of a
 * repair is paid for by a point that rises to a higher hull for good. */
#ifndef AWPEEL_CHAIN_H
#define AWPEEL_CHAIN_H

#include "point.h"
#include "workspace.h"

typedef struct {
  Point at;
  int32_t prev, next;
  int32_t site; /* the owner's name for this point */
  bool exposed; /* the owner's note that it is on the top hull */
  bool deleted;
} ChainPoint;

/* An end is NONE when that half is empty. */
typedef struct {
  int32_t left, right;
  int32_t covered_next, covered_prev;
} Bridge;

typedef struct {
  ChainPoint *points;
  Bridge *bridges; /* bridges[i] is the node that splits between i - 1 and i */
  int32_t size;
  int32_t first, last; /* the ends of the top hull, or NONE */
  int32_t least_turn;  /* 1 for strict vertices, 0 to keep points inside edges */
} Chain;

/* The caller has filled in `size`, `least_turn` and each point's `at`. */
void chain_build(Workspace *workspace, Chain *chain);

/* `point` must be on the top hull. */
void chain_delete(Chain *chain, int32_t point);

/* The vertex at which a ray from `from` touches the hull on its left, if that
 * lies on this chain; else some other point. Of two, the farther. `reversed`
 * says that the points run right to left. O(log n). */
int32_t chain_tangent(const Chain *chain, const Point *from, bool reversed);

#endif
