/* The convex hull of sorted locations, under deletion of its vertices.
 *
 * A location's index is its "site". The hull's vertices are linked in a ring,
 * counter-clockwise, and a lower and an upper chain restore the ring after
 * each deletion in amortised O(log n). */
#ifndef AWPEEL_HULL_H
#define AWPEEL_HULL_H

#include "hull/chain.h"
#include "hull/locations.h"

enum { LOWER, UPPER, SIDES };

typedef enum { SITE_LIVE, SITE_GUARD, SITE_DELETED } SiteState;

typedef struct {
  Location location;
  int32_t prev, next;  /* on the ring; a deleted site keeps its last links */
  int32_t slot[SIDES]; /* its rank from the left in each chain, or NONE */
  SiteState state;
  int32_t row; /* the first, kept here to save a cache miss */
} Site;

/* Zero it before first use. Its memory is reused from one build to the next. */
typedef struct {
  Site *sites;
  int32_t size;
  Chain chains[SIDES];
} Hull;

/* Drops the deleted sites and merges in new ones, whose `first` is raised by `offset`.
 * hull_build() must follow. O(n). */
void hull_add(Workspace *workspace, Hull *hull, const Locations *added, int32_t offset);

/* With `strict` false, points inside an edge count as vertices, and hull_tangent()
 * does not apply.
 *
 * `guards` are the points of sites that the caller never deletes. They let each chain
 * leave out the points on its far side. O(n). */
void hull_build(Workspace *workspace, Hull *hull, bool strict, const Point *guards,
                int32_t guard_count);

/* Deletes `count` vertices. Returns false if that strained a chain's scans (see scan.h).
 * Then hull_build() must follow, and the sites have new numbers. */
bool hull_delete(Workspace *workspace, Hull *hull, const int32_t *sites, int32_t count);

/* Deletes sites, but mends nothing. hull_add() must follow. */
void hull_abandon(Hull *hull, const int32_t *sites, int32_t count);

/* Writes the vertices to `*sites`, which it grows, counter-clockwise from the
 * leftmost. Returns how many there are. */
int32_t hull_list(Workspace *workspace, const Hull *hull, int32_t **sites);

/* The leftmost site for LOWER and the rightmost for UPPER; NONE if empty. */
static inline int32_t hull_end(const Hull *hull, int32_t side) {
  const Chain *chain = &hull->chains[side];
  return chain->first == NONE ? NONE : chain->links[chain->first].site;
}

/* The extreme point as seen from `from`, which is outside: the vertex at which
 * a ray touches the hull on its left. Of two, the farther; NONE if empty.
 * O(log n), and O(1) if `hint` is or was a vertex near it. */
int32_t hull_tangent(const Hull *hull, const Point *from, int32_t hint);

#endif
