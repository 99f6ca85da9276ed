#include "rule/axis.h"

#include <string.h>

#include "base/unfused.h"

/* Farther out than this, in units of the spread, a value is just "far". */
static const double FAR = 1e50;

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

double axis_place(const Axis *axis, double value) {
  if (isnan(value) || axis->levels == 0) return NAN;
  const double offset = times(value, 0.5) - times(axis->centre, 0.5);
  return lesser(greater(offset / axis->half_spread, -FAR), FAR);
}

static void standardize(Workspace *workspace, Locations *levels, Axis *axis) {
  const int32_t middle = level_at(levels, (levels->entry_count - 1) / 2);
  axis->centre = level(levels, middle);
  axis->half_spread = half_spread(workspace, levels, middle);
  for (Location *item = levels->items; item < levels->items + levels->count; item++) {
    item->at.x = axis_place(axis, item->at.x);
    axis->fullest = max_int(axis->fullest, item->rows);
    workspace_tick(workspace, 1);
  }
  axis->noise = lesser(1e-9 + times(1e-13, fabs(axis->centre)) / axis->half_spread, FAR);
}

/* A step must never come out short, or a gap of just one step would count. */
static float rounded_up(double step) { return (float)lesser(step * (1 + 0x1p-22), 1e38); }

Axis axis_of_levels(Workspace *workspace, Locations *levels, double *values, float *steps,
                    int32_t size) {
  Axis axis = {.values = values, .levels = levels->count, .missing = size - levels->entry_count};
  for (int32_t row = 0; axis.missing > 0 && row < size; row++) {
    values[row] = NAN;
    workspace_tick(workspace, 1);
  }
  if (levels->count == 0) return axis;
  standardize(workspace, levels, &axis);
  axis.least_step = least_step(workspace, levels);
  axis.grain = find_grain(workspace, levels);
  if (axis.fullest > 1) {
    axis.steps = workspace_reserve(workspace, steps, size, sizeof(float));
    memset(axis.steps, 0, (size_t)size * sizeof(float));
  }
  for (int32_t i = 0; i < levels->count; i++) {
    const Location item = levels->items[i];
    const double step = greater(step_at(levels, i), item.rows > 1 ? axis.grain : 0);
    for (int32_t j = item.first; j < item.first + item.rows; j++) {
      values[levels->entries[j].row] = item.at.x;
      if (axis.steps) axis.steps[levels->entries[j].row] = rounded_up(step);
      workspace_tick(workspace, 2);
    }
  }
  return axis;
}

Axis axis_of_values(Workspace *workspace, double *values, int32_t size) {
  float *steps = workspace_alloc(workspace, 1, sizeof(float));
  const uint64_t mark = workspace_mark(workspace);
  Locations levels = levels_of_values(workspace, values, size);
  const Axis axis = axis_of_levels(workspace, &levels, values, steps, size);
  workspace_release(workspace, mark);
  return axis;
}
