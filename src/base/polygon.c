#include "base/polygon.h"

#include "base/predicates.h"

bool polygon_contains(const Polygon *polygon, Point point) {
  if (polygon->count == 0) return false;
  const Point *corners = polygon->corners;
  int32_t low = 1, high = polygon->count - 1;
  if (polygon->count <= 2) {
    return !point_before(point, corners[0]) && !point_before(corners[high], point) &&
           turn(corners, &corners[high], &point) == 0;
  }
  /* Find the triangle of the fan about corner 0 whose angle holds the point. */
  if (turn(corners, &corners[low], &point) < 0) return false;
  if (turn(corners, &corners[high], &point) > 0) return false;
  while (high - low > 1) {
    const int32_t middle = low + (high - low) / 2;
    *(turn(corners, &corners[middle], &point) >= 0 ? &low : &high) = middle;
  }
  return turn(&corners[low], &corners[high], &point) >= 0;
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

double polygon_extend(Workspace *workspace, Polygon *polygon, Point point) {
  if (polygon_contains(polygon, point)) return 0;
  const int32_t count = polygon->count;
  Point *old = polygon->corners = workspace_reserve(workspace, polygon->corners, 2, sizeof(Point));
  if (count < 2 || (count == 2 && turn(&old[0], &old[1], &point) == 0)) {
    extend_line(polygon, point);
    return 0;
  }

  /* The point replaces the edges that face it or are in line with it. */
  Point *grown = workspace_reserve(workspace, polygon->spare, count + 1, sizeof(Point));
  *polygon = (Polygon){grown, 0, old};
  double gain = 0;
  bool previous_stays = turn(&old[count - 1], &old[0], &point) > 0;
  for (int32_t i = 0; i < count; i++) {
    const Point *next = &old[i + 1 < count ? i + 1 : 0];
    const bool stays = turn(&old[i], next, &point) > 0;
    if (previous_stays || stays) grown[polygon->count++] = old[i];
    if (previous_stays && !stays) grown[polygon->count++] = point;
    if (!stays) gain += triangle_area(old[i], point, *next, 0);
    previous_stays = stays;
    workspace_tick(workspace, 1);
  }
  return gain;
}
