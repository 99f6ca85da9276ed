#include "base/gauge.h"

#include "base/predicates.h"

static Point find_centroid(const Point *corners, int32_t count) {
  const Point origin = corners[0];
  Point moment = {0, 0};
  double total = 0;
  for (int32_t i = 2; i < count; i++) {
    const Point a = corners[i - 1], b = corners[i];
    const double weight = estimate_cross(origin, a, b).value;
    moment.x += times(weight, (a.x - origin.x) + (b.x - origin.x));
    moment.y += times(weight, (a.y - origin.y) + (b.y - origin.y));
    total += weight;
  }
  return (Point){origin.x + moment.x / (3 * total), origin.y + moment.y / (3 * total)};
}

/* Returns false if the polygon is too flat. */
static bool try_gauge(Workspace *workspace, Gauge *gauge, const Point *corners, int32_t count) {
  if (count < 3) return false;
  const Point centre = gauge->centre = find_centroid(corners, count);
  int32_t first = 0;
  for (int32_t i = 1; i < count; i++) {
    if (corners[i].y < centre.y && corners[i - 1].y >= centre.y) first = i;
  }
  /* Facet 0 repeats the last side, which spans the jump in bearing from 2 to -2. */
  gauge->count = count + 1;
  gauge->facets = workspace_reserve(workspace, gauge->facets, gauge->count, sizeof(Facet));
  for (int32_t i = 0; i < count; i++) {
    const Point a = corners[(first + i) % count], b = corners[(first + i + 1) % count];
    const double twice_area = estimate_cross(centre, a, b).value;
    if (!(twice_area > 1e-150)) return false;
    gauge->facets[i + 1] = (Facet){bearing_of(a.x - centre.x, a.y - centre.y),
                                   {(b.y - a.y) / twice_area, (a.x - b.x) / twice_area}};
    workspace_tick(workspace, 4);
  }
  gauge->facets[0] = gauge->facets[count];
  return true;
}

void rhomb_corners(Point *corners, Point centre, Point u, Point v) {
  if (times(u.x, v.y) < times(u.y, v.x)) v = (Point){-v.x, -v.y};
  corners[0] = (Point){centre.x + u.x, centre.y + u.y};
  corners[1] = (Point){centre.x + v.x, centre.y + v.y};
  corners[2] = (Point){centre.x - u.x, centre.y - u.y};
  corners[3] = (Point){centre.x - v.x, centre.y - v.y};
}

bool gauge_build(Workspace *workspace, Gauge *gauge, const Point *corners, int32_t count) {
  if (try_gauge(workspace, gauge, corners, count)) return true;
  /* Both diagonals must be long enough to survive being added to the centre. */
  const Point centre = corners[0];
  Point along = {0x1p-20 * (fabs(centre.x) + fabs(centre.y) + 0x1p-10), 0}, sliver[4];
  for (int32_t i = 1; i < count; i++) {
    const Point offset = {corners[i].x - centre.x, corners[i].y - centre.y};
    if (fabs(offset.x) + fabs(offset.y) > fabs(along.x) + fabs(along.y)) along = offset;
  }
  rhomb_corners(sliver, centre, along, (Point){-0x1p-20 * along.y, 0x1p-20 * along.x});
  return try_gauge(workspace, gauge, sliver, 4);
}
