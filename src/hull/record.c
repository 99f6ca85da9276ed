#include "hull/record.h"

#include <math.h>

#include "base/exact.h"

void record_list_hull(Record *record, const Center *center) {
  Workspace *workspace = center->workspace;
  record->hull = NULL;
  record->hull_size = hull_list(workspace, &center->hull, &record->hull);
  for (int32_t i = 0; i < record->hull_size; i++) {
    record->hull[i] = center->hull.sites[record->hull[i]].row;
    workspace_tick(workspace, 1);
  }
}

static double hull_area(Workspace *workspace, const Record *record, const Cloud *cloud) {
  ExactSum twice;
  exact_clear(&twice);
  for (int32_t i = 2; i < record->hull_size; i++) {
    const Point origin = cloud_point(cloud, record->hull[0]);
    exact_add_cross(&twice, origin, cloud_point(cloud, record->hull[i - 1]), origin,
                    cloud_point(cloud, record->hull[i]));
    workspace_tick(workspace, 1);
  }
  return digest_value(exact_digest(&twice), 2, 0);
}

void record_sum_areas(Workspace *workspace, Record *record, const Cloud *cloud) {
  /* `lost` gathers the rounding errors (Neumaier), which a billion terms need. */
  double total = hull_area(workspace, record, cloud), lost = 0;
  record->area[record->k] = total;
  for (int32_t i = record->k - 1; i >= 0; i--) {
    const double fall = record->area[i], sum = total + fall;
    if (isfinite(sum)) lost += total >= fall ? (total - sum) + fall : (fall - sum) + total;
    total = sum;
    record->area[i] = total + lost;
    workspace_tick(workspace, 1);
  }
}
