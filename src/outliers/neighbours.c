#include "outliers/neighbours.h"

#include "hull/locations.h"

/* How many of the sorted entries are left of x, or with `or_at` not right of it. */
static int32_t count_before(const Locations *sorted, double x, bool or_at) {
  int32_t from = 0, to = sorted->entry_count;
  while (from < to) {
    const int32_t middle = from + (to - from) / 2;
    const double at = sorted->entries[middle].at.x;
    if (at < x || (or_at && at == x)) {
      from = middle + 1;
    } else {
      to = middle;
    }
  }
  return from;
}

void ranges_near(Workspace *workspace, const Cloud *cloud, const double *places, int32_t count,
                 double *lows, double *highs) {
  Locations sorted = locations_open(workspace, cloud->size);
  for (int32_t row = 0; row < cloud->size; row++) {
    const Point at = cloud_point(cloud, row);
    if (point_is_finite(at)) locations_add(workspace, &sorted, at, row);
    workspace_tick(workspace, 1);
  }
  locations_sort(workspace, &sorted);
  const int32_t size = sorted.entry_count, half = min_int(max_int(size / 20, 3), 15);
  for (int32_t i = 0; i < count; i++) {
    const int32_t middle =
        (count_before(&sorted, places[i], false) + count_before(&sorted, places[i], true)) / 2;
    lows[i] = highs[i] = NAN;
    for (int32_t j = max_int(middle - half, 0); j < min_int(middle + half, size);) {
      /* Rows of equal x are in order of y. */
      const double x = sorted.entries[j].at.x;
      j = count_before(&sorted, x, true);
      lows[i] = fmin(lows[i], sorted.entries[count_before(&sorted, x, false)].at.y);
      highs[i] = fmax(highs[i], sorted.entries[j - 1].at.y);
      workspace_tick(workspace, 40);
    }
  }
}
