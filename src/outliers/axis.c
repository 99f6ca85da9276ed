#include "outliers/axis.h"

#include <string.h>

#include "base/unfused.h"
#include "outliers/rounding.h"

/* Farther out than this, in units of the spread, a value is just "far". */
static const double FAR = 1e50;

static int32_t median_level(const Locations *levels) {
  int32_t i = 0;
  while (levels->items[i].first + levels->items[i].rows <= (levels->entry_count - 1) / 2) i++;
  return i;
}

/* Half of the median distance from the level `middle`, among the rows that are not on it. */
static double half_spread(Workspace *workspace, const Locations *levels, int32_t middle) {
  const double centre = level(levels, middle) / 2;
  int32_t wanted = (levels->entry_count - levels->items[middle].rows + 1) / 2;
  double spread = 0;
  for (int32_t low = middle - 1, high = middle + 1; wanted > 0;) {
    const double below = low >= 0 ? centre - level(levels, low) / 2 : INFINITY;
    const double above = high < levels->count ? level(levels, high) / 2 - centre : INFINITY;
    spread = lesser(below, above);
    wanted -= levels->items[below <= above ? low-- : high++].rows;
    workspace_tick(workspace, 1);
  }
  return spread > 0 ? spread : greater(fabs(2 * centre), 1);
}

static void standardize(Workspace *workspace, Locations *levels, Axis *axis) {
  const int32_t middle = median_level(levels);
  const double centre = level(levels, middle), spread = half_spread(workspace, levels, middle);
  bool is_whole = true;
  for (Location *item = levels->items; item < levels->items + levels->count; item++) {
    is_whole = is_whole && item->at.x == floor(item->at.x);
    const double offset = times(item->at.x, 0.5) - times(centre, 0.5);
    item->at.x = lesser(greater(offset / spread, -FAR), FAR);
    axis->fullest = max_int(axis->fullest, item->rows);
    workspace_tick(workspace, 1);
  }
  axis->noise = lesser(1e-9 + times(1e-13, fabs(centre)) / spread, FAR);
  axis->centre = centre;
  axis->half_spread = spread;
  axis->unit = is_whole ? 0.5 / spread : 0;
}

/* A step must never come out short, or a gap of just one step would count. */
static float rounded_up(double step) { return (float)lesser(step * (1 + 0x1p-22), 1e38); }

Axis axis_of_values(Workspace *workspace, double *values, int32_t size) {
  Axis axis = {.values = values};
  float *steps = workspace_alloc(workspace, 1, sizeof(float));
  const uint64_t mark = workspace_mark(workspace);
  Locations levels = locations_open(workspace, size);
  for (int32_t row = 0; row < size; row++) {
    if (!isnan(values[row])) locations_add(workspace, &levels, (Point){values[row], 0}, row);
    workspace_tick(workspace, 1);
  }
  /* The levels take over the sort's scratch memory. */
  locations_sort(workspace, &levels);
  levels.items = (void *)levels.scratch;
  locations_merge(workspace, &levels);
  axis.missing = size - levels.entry_count;
  if (levels.count == 0) {
    workspace_release(workspace, mark);
    return axis;
  }
  merge_blurred_levels(workspace, &levels);
  standardize(workspace, &levels, &axis);
  axis.grain = find_grain(workspace, &levels);
  axis.unit = greater(axis.unit, axis.grain);
  axis.levels = levels.count;
  axis.is_binary = levels.count == 2 && axis.fullest < levels.entry_count - 1;
  axis.is_rounded = axis.grain > 0 || is_evenly_spaced(workspace, &levels);
  if (axis.fullest > 1) {
    axis.steps = workspace_reserve(workspace, steps, size, sizeof(float));
    memset(axis.steps, 0, (size_t)size * sizeof(float));
  }
  for (int32_t i = 0; i < levels.count; i++) {
    const Location item = levels.items[i];
    const double step = greater(step_at(&levels, i), item.rows > 1 ? axis.grain : 0);
    for (int32_t j = item.first; j < item.first + item.rows; j++) {
      values[levels.entries[j].row] = item.at.x;
      if (axis.steps) axis.steps[levels.entries[j].row] = rounded_up(step);
      workspace_tick(workspace, 2);
    }
  }
  workspace_release(workspace, mark);
  return axis;
}
