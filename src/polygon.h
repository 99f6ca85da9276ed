/* Convex polygons, counter-clockwise from the leftmost vertex. A polygon may be
 * a segment, a point or empty. */
#ifndef AWPEEL_POLYGON_H
#define AWPEEL_POLYGON_H

#include "point.h"

/* Whether `point` is inside or on the boundary, exactly. O(log count). */
bool polygon_contains(const Point *polygon, int32_t count, Point point);

#endif
