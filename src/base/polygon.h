/* Strictly convex polygons, counter-clockwise. One may also be a segment, a point
 * or empty. */
#ifndef AWPEEL_POLYGON_H
#define AWPEEL_POLYGON_H

#include "base/point.h"
#include "base/workspace.h"

typedef struct {
  Point *corners; /* a segment has its left end first */
  int32_t count;
} Polygon;

/* Whether `point` is inside or on the boundary, exactly. O(log count). */
bool polygon_contains(const Polygon *polygon, Point point);

/* Grows it to its hull with `point`, and returns the area gained. Amortised O(log count),
 * but for moving the corners along. They must be a block of the workspace. */
double polygon_extend(Workspace *workspace, Polygon *polygon, Point point);

#endif
