#include "outliers/neighbours.h"

#include "hull/locations.h"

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
    const int32_t middle = (entries_before(sorted.entries, size, places[i], false) +
                            entries_before(sorted.entries, size, places[i], true)) /
                           2;
    lows[i] = highs[i] = NAN;
    for (int32_t j = max_int(middle - half, 0); j < min_int(middle + half, size);) {
      /* Rows of equal x are in order of y. */
      const double x = sorted.entries[j].at.x;
      j = entries_before(sorted.entries, size, x, true);
      lows[i] = fmin(lows[i], sorted.entries[entries_before(sorted.entries, size, x, false)].at.y);
      highs[i] = fmax(highs[i], sorted.entries[j - 1].at.y);
      workspace_tick(workspace, 40);
    }
  }
}
