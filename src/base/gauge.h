/* How far a convex polygon must swell about its centroid to reach a point.
 *
 * That is 0 at the centroid and 1 on the boundary. It serves as a distance that has
 * the polygon's own shape, and no change of units or shear alters it. All of this
 * is rounded arithmetic, with the same bits on every platform. */
#ifndef AWPEEL_GAUGE_H
#define AWPEEL_GAUGE_H

#include "base/unfused.h"
#include "base/workspace.h"

/* One side, seen from the centroid. An offset d from there has the gauge d . normal. */
typedef struct {
  double bearing; /* of the side's first corner */
  Point normal;
} Facet;

typedef struct {
  Point centre;
  Facet *facets; /* by bearing; NULL at first, and reused */
  int32_t count;
} Gauge;

/* `corners` run counter-clockwise, and none is farther than about 1e60 from the origin.
 * A point or a segment is first widened to a sliver. Fails only on larger coordinates. */
bool gauge_build(Workspace *workspace, Gauge *gauge, const Point *corners, int32_t count);

/* Writes the parallelogram round `centre` that has the half diagonals u and v. */
void rhomb_corners(Point *corners, Point centre, Point u, Point v);

/* Grows with the angle of (dx, dy), from -2 to 2. */
static inline double bearing_of(double dx, double dy) {
  return copysign(1 - dx / (fabs(dx) + fabs(dy) + 1e-300), dy);
}

/* O(log count). */
static inline double gauge_of(const Gauge *gauge, Point point) {
  const double dx = point.x - gauge->centre.x, dy = point.y - gauge->centre.y;
  const double bearing = bearing_of(dx, dy);
  const Facet *facet = gauge->facets;
  for (int32_t left = gauge->count; left > 1; left -= left / 2) {
    facet += facet[left / 2].bearing <= bearing ? left / 2 : 0;
  }
  return times(dx, facet->normal.x) + times(dy, facet->normal.y);
}

#endif
