#include "outliers/ends.h"

#include "base/unfused.h"
#include "rule/tuning.h"

/* Of the positive levels from `from` on, in the direction `inward`. */
static Window measure_window(const Locations *levels, int32_t from, int32_t inward) {
  double values[NARROWEST_WINDOW + 1];
  int32_t count = 0;
  for (int32_t i = from; i >= 0 && i < levels->count && count <= NARROWEST_WINDOW; i += inward) {
    if (level(levels, i) <= 0) break;
    for (int32_t j = 0; j < levels->items[i].rows && count <= NARROWEST_WINDOW; j++)
      values[count++] = level(levels, i);
  }
  Window window = {count - 1, 0, 0};
  for (int32_t i = 0; i < count - 1; i++) {
    /* If the row beyond the gap is clean, it counts as if at the gap's inner edge. */
    const double weight = i == 0 ? 2 : 1;
    window.plain += times(weight, fabs(values[i] - values[count - 1]));
    window.logs += times(weight, fabs(log(values[i]) - log(values[count - 1])));
  }
  return window;
}

/* Some made-up rows of an ordinary spacing join the window. So a few rows can be judged, and a
 * sharp edge is no cliff. */
static double ratio_log_chance(Window window, double low, double high) {
  const double gap = high > low ? log(high) - log(low) : 0;
  return -(window.rows + PRIOR_ROWS) * log1p(gap / (window.logs + PRIOR_ROWS * PRIOR_SCALE));
}

/* That an exponential tail from `high` ends below `low`. If that is positive, so must the tail
 * be. One that reaches down to zero then has tiny values in it, whose large ratios mean little. */
static double reach_log_chance(Window window, double low, double high, double step) {
  if (window.rows < 3) return 0;
  const double scale = greater(window.plain / window.rows, step / 2);
  const double passes = -window.rows * log1p(greater(high - low, 0) / scale / window.rows);
  return low > 0 ? passes + log(expm1(-low / scale) / expm1(-high / scale)) : passes;
}

/* The step of which the levels from i on are multiples, or 0. This is Euclid's algorithm, which
 * ends at the error of arithmetic if they have none. */
static double grid_above(const Locations *levels, int32_t i) {
  const int32_t last = min_int(i - 1 + NARROWEST_WINDOW, levels->count - 1);
  const double blur = 1e-6 * level(levels, i);
  double grid = level(levels, i);
  for (int32_t j = i + 1; j <= last; j++) {
    double rest = fabs(remainder(level(levels, j), grid));
    while (rest > blur) {
      const double next = fabs(remainder(grid, rest));
      grid = rest;
      rest = next;
    }
  }
  return last - i + 1 >= FEWEST_TO_SEARCH && grid > 100 * blur ? grid : 0;
}

/* At level i, which is positive, with the other rows in the direction `inward`. */
static Edge edge_at(const Locations *levels, int32_t i, int32_t inward, double least_step) {
  return (Edge){measure_window(levels, i, inward), level(levels, i),
                greater(least_step, step_at(levels, i)), inward > 0 ? grid_above(levels, i) : 0};
}

/* Of the gap down to a value of 0 or more. Rounding explains half a step on each side. */
static double low_log_chance(Edge edge, double value) {
  const double high = edge.value - edge.step / 2;
  if (value == 0)
    return ZERO_WEIGHT * reach_log_chance(edge.window, 0, high - edge.step, edge.step);
  const double low = value + lesser(edge.step, value) / 2;
  const bool has_more_decimals =
      edge.grid > 0 && fabs(remainder(value, edge.grid)) > 1e-6 * edge.value;
  return greater(ratio_log_chance(edge.window, low, high),
                 reach_log_chance(edge.window, low, high, edge.step) +
                     (has_more_decimals ? log(OFF_GRID_CHANCE) : 0));
}

static double negative_log_chance(Edge edge, double value, double step) {
  return reach_log_chance(edge.window, lesser(value + step / 2, 0), edge.value - step / 2, step);
}

static double high_log_chance(Edge edge, double value) {
  return ratio_log_chance(edge.window, edge.value + lesser(edge.step, edge.value) / 2,
                          value - edge.step / 2);
}

static void add_fence(Workspace *workspace, Fences *fences, Fence fence, double alpha) {
  workspace_tick(workspace, 20 * (int64_t)NARROWEST_WINDOW);
  if (!(fence.log_chance < log(alpha))) return;
  fences->items = workspace_reserve(workspace, fences->items, fences->count + 1, sizeof(Fence));
  fences->items[fences->count++] = fence;
}

/* No smaller ratio than this has a chance that is worth working out. */
static bool is_leap(double low, double high) { return high / 1.5 >= low; }

void find_fences(Workspace *workspace, const Locations *levels, int32_t size, double step,
                 double alpha, Fences *fences) {
  const Location *items = levels->items;
  const int32_t rows = levels->entry_count, last = levels->count - 1;
  const int32_t depth = max_int((int32_t)(STRAY_SHARE * size), min_int(STRAY_ROWS, size / 10));
  if (size < FEWEST_TO_SEARCH || last < 1 || level(levels, last) <= 0) return;
  int32_t least = 0; /* the first level that is not negative */
  while (level(levels, least) < 0 && items[least].first <= depth) least++;
  if (items[least].first > depth) return;
  const int32_t positive = least + (level(levels, least) == 0);
  if (least > 0) {
    const double log_chance =
        negative_log_chance(edge_at(levels, positive, 1, step), level(levels, least - 1), step);
    if (!(log_chance < log(STRAY_CHANCE))) return;
    add_fence(workspace, fences, (Fence){level(levels, least - 1), -1, log_chance}, alpha);
  }
  fences->is_of_one_sign = true;
  for (int32_t i = least; i < last && items[i + 1].first <= min_int(depth, rows / 10); i++) {
    workspace_tick(workspace, 1);
    if (!is_leap(level(levels, i), level(levels, i + 1))) continue;
    const Fence fence = {level(levels, i), -1,
                         low_log_chance(edge_at(levels, i + 1, 1, step), level(levels, i))};
    add_fence(workspace, fences, fence, alpha);
  }
  for (int32_t i = last; i > positive && rows - items[i].first <= min_int(depth, rows / 2); i--) {
    workspace_tick(workspace, 1);
    if (!is_leap(level(levels, i - 1), level(levels, i))) continue;
    const Fence fence = {level(levels, i), 1,
                         high_log_chance(edge_at(levels, i - 1, -1, step), level(levels, i))};
    add_fence(workspace, fences, fence, alpha);
  }
}

Ends measure_ends(const Locations *levels, double step) {
  const int32_t last = levels->count - 1;
  if (last < 0 || level(levels, 0) < 0 || level(levels, last) == 0) return (Ends){.is_set = false};
  const bool has_zero = level(levels, 0) == 0;
  return (Ends){edge_at(levels, has_zero, 1, step), edge_at(levels, last, -1, step), step, has_zero,
                true};
}

double guest_log_chance(const Ends *ends, double value) {
  if (!ends->is_set) return 0;
  if (value < 0) return negative_log_chance(ends->low, value, ends->step);
  if (is_leap(ends->high.value, value)) return high_log_chance(ends->high, value);
  const bool is_known = value == 0 && ends->has_zero;
  return !is_known && is_leap(value, ends->low.value) ? low_log_chance(ends->low, value) : 0;
}
