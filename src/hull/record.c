#include "hull/record.h"

#include <math.h>

void record_list_hull(Record *record, const Center *center) {
  Workspace *workspace = center->workspace;
  record->hull = NULL;
  record->hull_size = hull_list(workspace, &center->hull, &record->hull);
  for (int32_t i = 0; i < record->hull_size; i++) {
    record->hull[i] = center->hull.sites[record->hull[i]].row;
    workspace_tick(workspace, 1);
  }
}

void record_find_hull(Workspace *workspace, Record *record, const Cloud *cloud) {
  /* Made before the mark, the list outlives the center. */
  int32_t *hull = workspace_alloc(workspace, 1, sizeof(int32_t));
  const uint64_t mark = workspace_mark(workspace);
  record_list_hull(record, center_open(workspace, cloud, 0, true));
  hull = workspace_reserve(workspace, hull, record->hull_size, sizeof(int32_t));
  for (int32_t i = 0; i < record->hull_size; i++) hull[i] = record->hull[i];
  record->hull = hull;
  workspace_release(workspace, mark);
}

Polygon record_polygon(Workspace *workspace, const Record *record, const Cloud *cloud) {
  Polygon polygon = {.count = record->hull_size};
  polygon.corners = workspace_alloc(workspace, polygon.count, sizeof(Point));
  for (int32_t i = 0; i < polygon.count; i++)
    polygon.corners[i] = cloud_point(cloud, record->hull[i]);
  return polygon;
}

void record_add_hull_area(Workspace *workspace, const Record *record, const Cloud *cloud,
                          ExactSum *sum, int32_t sign) {
  for (int32_t i = 2; i < record->hull_size; i++) {
    const Point origin = cloud_point(cloud, record->hull[0]);
    const Point a = cloud_point(cloud, record->hull[i - 1]),
                b = cloud_point(cloud, record->hull[i]);
    exact_add_cross(sum, origin, sign > 0 ? a : b, origin, sign > 0 ? b : a);
    workspace_tick(workspace, 1);
  }
}

void record_sum_areas(Workspace *workspace, Record *record, const Cloud *cloud) {
  ExactSum twice;
  exact_clear(&twice);
  record_add_hull_area(workspace, record, cloud, &twice, 1);
  record_sum_falls(workspace, record, digest_value(exact_digest(&twice), 2, 0));
}

void record_sum_falls(Workspace *workspace, Record *record, double last) {
  /* `lost` gathers the rounding errors (Neumaier), which a billion terms need. */
  double total = last, lost = 0;
  record->area[record->k] = total;
  for (int32_t i = record->k - 1; i >= 0; i--) {
    const double fall = record->area[i], sum = total + fall;
    if (isfinite(sum)) lost += total >= fall ? (total - sum) + fall : (fall - sum) + total;
    total = sum;
    record->area[i] = total + lost;
    workspace_tick(workspace, 1);
  }
}

/* Each row's fall is what the hull gains when the rows come back in reverse. */
void record_measure(Workspace *workspace, Record *record, const Cloud *cloud, double progress) {
  record_find_hull(workspace, record, cloud);
  Polygon hull = record_polygon(workspace, record, cloud);
  /* The rows are far apart in memory. Fetched in a loop of their own, the waits overlap. */
  double *x = record->sensitivity, *y = record->area;
  for (int32_t i = 0; i < record->k; i++) {
    x[i] = cloud->x[record->index[i]];
    y[i] = cloud->y[record->index[i]];
    workspace_tick(workspace, 1);
  }
  for (int32_t i = record->k - 1; i >= 0; i--) {
    const Point point = {x[i], y[i]};
    record->sensitivity[i] = record->area[i] = polygon_extend(workspace, &hull, point);
    workspace->progress += progress / record->k;
    workspace_tick(workspace, 8);
  }
  record_sum_areas(workspace, record, cloud);
}
