#include "base/polygon.h"

#include <string.h>

#include "base/predicates.h"

/* An edge that has `point` strictly outside, by its first corner, or NONE. Needs an area. */
static int32_t find_facing_edge(const Polygon *polygon, const Point *point) {
  const Point *corners = polygon->corners;
  int32_t low = 1, high = polygon->count - 1;
  if (turn(corners, &corners[low], point) < 0) return 0;
  if (turn(corners, &corners[high], point) > 0) return high;
  /* Find the triangle of the fan about corner 0 whose angle holds the point. */
  while (high - low > 1) {
    const int32_t middle = low + (high - low) / 2;
    *(turn(corners, &corners[middle], point) >= 0 ? &low : &high) = middle;
  }
  return turn(&corners[low], &corners[high], point) < 0 ? low : NONE;
}

bool polygon_contains(const Polygon *polygon, Point point) {
  if (polygon->count > 2) return find_facing_edge(polygon, &point) == NONE;
  if (polygon->count == 0) return false;
  const Point *left = polygon->corners, *right = left + polygon->count - 1;
  return !point_before(point, *left) && !point_before(*right, point) &&
         turn(left, right, &point) == 0;
}

static void extend_line(Polygon *polygon, Point point) {
  Point *ends = polygon->corners;
  if (polygon->count == 1) ends[1] = ends[0];
  if (polygon->count == 0 || point_before(point, ends[0])) {
    ends[0] = point;
  } else {
    ends[1] = point;
  }
  polygon->count = min_int(polygon->count + 1, 2);
}

static inline int32_t corner_after(const Polygon *polygon, int32_t corner) {
  return corner + 1 < polygon->count ? corner + 1 : 0;
}

static inline int32_t corner_before(const Polygon *polygon, int32_t corner) {
  return (corner > 0 ? corner : polygon->count) - 1;
}

/* Puts `point` in place of the corners that lie strictly between `first` and `last`. */
static void splice(Workspace *workspace, Polygon *polygon, int32_t first, int32_t last,
                   Point point) {
  Point *corners = polygon->corners;
  const bool wraps = last < first;
  const int32_t moved = (wraps ? first + 1 : polygon->count) - last;
  if (wraps || last != first + 2) {
    memmove(corners + (wraps ? 0 : first + 2), corners + last, (size_t)moved * sizeof(Point));
    workspace_tick(workspace, moved / 4);
  }
  corners[wraps ? moved : first + 1] = point;
  polygon->count = moved + (wraps ? 1 : first + 2);
}

double polygon_extend(Workspace *workspace, Polygon *polygon, Point point) {
  const int32_t count = polygon->count;
  const Point *corners = polygon->corners =
      workspace_reserve(workspace, polygon->corners, max_int(count + 1, 2), sizeof(Point));
  const int32_t side = count == 2 ? turn(&corners[0], &corners[1], &point) : 0;
  if (count <= 2 && side == 0) {
    if (!polygon_contains(polygon, point)) extend_line(polygon, point);
    return 0;
  }
  int32_t first = count == 2 ? side > 0 : find_facing_edge(polygon, &point);
  if (first == NONE) return 0;

  /* The point replaces the edges that face it or are in line with it. */
  while (turn(&corners[corner_before(polygon, first)], &corners[first], &point) <= 0) {
    first = corner_before(polygon, first);
  }
  double gain = 0;
  int32_t last = first;
  do {
    gain += triangle_area(corners[last], point, corners[corner_after(polygon, last)], 0);
    last = corner_after(polygon, last);
    workspace_tick(workspace, 4);
  } while (turn(&corners[last], &corners[corner_after(polygon, last)], &point) <= 0);
  splice(workspace, polygon, first, last, point);
  return gain;
}
