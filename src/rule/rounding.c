#include "rule/rounding.h"

#include "base/select.h"

/* Blur is under this share of a true gap. It is a few last bits, so it has few values. */
static const double BLUR = 1e-6;
enum { MOST_BLURRED = 32 };

/* The gap after level i, and Inf past the ends. */
static double gap_after(const Locations *levels, int32_t i) {
  return i < 0 || i + 1 >= levels->count ? INFINITY : level(levels, i + 1) - level(levels, i);
}

/* The median of the gaps that show in the values' first digits, or 0. */
static double plain_gap(Workspace *workspace, const Locations *levels) {
  const uint64_t mark = workspace_mark(workspace);
  Ranked *gaps = workspace_alloc(workspace, levels->count, sizeof(Ranked));
  int32_t count = 0;
  for (int32_t i = 0; i + 1 < levels->count; i++) {
    gaps[count].key = gap_after(levels, i);
    count += gaps[count].key > BLUR * greater(fabs(level(levels, i)), fabs(level(levels, i + 1)));
    workspace_tick(workspace, 1);
  }
  const double gap = count > 0 ? select_key(workspace, gaps, count, count / 2) : 0;
  workspace_release(workspace, mark);
  return lesser(gap, 1e308);
}

/* The first level after `from` that is not within `blur` of the one before it. */
static int32_t end_of_run(const Locations *levels, int32_t from, double blur) {
  int32_t end = from + 1;
  while (end - from <= MOST_BLURRED && gap_after(levels, end - 1) <= blur) end++;
  return end;
}

/* A fill value such as 9.97e36 makes all the other gaps look like blur. But the blur of sums
 * and differences comes in whole last bits of their terms, which are far finer than a unit. */
static bool is_blurred(Workspace *workspace, const Locations *levels, double blur) {
  int32_t runs = 0;
  for (int32_t i = 0, end = 0; i < levels->count; i = end, runs++) {
    end = end_of_run(levels, i, blur);
    if (end - i > MOST_BLURRED || level(levels, end - 1) - level(levels, i) >= 1) return false;
    workspace_tick(workspace, 1);
  }
  return runs < levels->count;
}

static void merge_blurred_levels(Workspace *workspace, Locations *levels) {
  if (levels->count == levels->entry_count) return;
  const double blur = BLUR * plain_gap(workspace, levels);
  if (!is_blurred(workspace, levels, blur)) return;
  int32_t count = 0;
  for (int32_t i = 0, end = 0; i < levels->count; i = end) {
    end = end_of_run(levels, i, blur);
    Location merged = levels->items[i];
    merged.rows = levels->items[end - 1].first + levels->items[end - 1].rows - merged.first;
    levels->items[count++] = merged;
    workspace_tick(workspace, 1);
  }
  levels->count = count;
}

Locations levels_of_values(Workspace *workspace, const double *values, int32_t size) {
  Locations levels = locations_open(workspace, size);
  for (int32_t row = 0; row < size; row++) {
    if (!isnan(values[row])) locations_add(workspace, &levels, (Point){values[row], 0}, row);
    workspace_tick(workspace, 1);
  }
  /* The levels take over the sort's scratch memory. */
  locations_sort(workspace, &levels);
  levels.items = (void *)levels.scratch;
  locations_merge(workspace, &levels);
  merge_blurred_levels(workspace, &levels);
  return levels;
}

int32_t level_at(const Locations *levels, int32_t place) {
  int32_t from = 0, to = levels->count - 1;
  while (from < to) {
    const int32_t middle = to - (to - from) / 2;
    if (levels->items[middle].first <= place) {
      from = middle;
    } else {
      to = middle - 1;
    }
  }
  return from;
}

double least_step(Workspace *workspace, const Locations *levels) {
  double step = INFINITY;
  for (int32_t i = 0; i + 1 < levels->count; i++) {
    step = lesser(step, gap_after(levels, i));
    workspace_tick(workspace, 1);
  }
  return levels->count > 1 ? lesser(step, 1e308) : 0;
}

static bool is_multiple(double gap, double step) {
  const double steps = gap / step;
  return steps > 0.5 && steps < 1e4 && fabs(steps - nearbyint(steps)) < 1e-3;
}

double find_grain(Workspace *workspace, const Locations *levels) {
  if (levels->count < 3) return 0;
  int32_t fullest = 0;
  double step = 0;
  for (int32_t i = 0; i < levels->count; i++) {
    const int32_t rows = levels->items[i].rows;
    const double gap = lesser(gap_after(levels, i - 1), gap_after(levels, i));
    if (rows > fullest || (rows == fullest && gap < step)) step = gap;
    fullest = max_int(fullest, rows);
    workspace_tick(workspace, 1);
  }
  if (fullest == 1) return 0;
  int64_t multiples = 0;
  for (int32_t i = 0; i + 1 < levels->count; i++) {
    multiples += is_multiple(gap_after(levels, i), step);
    workspace_tick(workspace, 1);
  }
  return 5 * multiples >= 3 * (int64_t)(levels->count - 1) ? step : 0;
}

/* The gap between two repeated values is put down to rounding. Steps may be uneven, as after
 * log(), but one counts as no more than twice the next: the rest is a true gap. */
static double step_after(const Locations *levels, int32_t i) {
  if (i < 0 || i + 1 >= levels->count || levels->count == 2) return 0;
  if (levels->items[i].rows == 1 || levels->items[i + 1].rows == 1) return 0;
  return lesser(gap_after(levels, i),
                2 * lesser(gap_after(levels, i - 1), gap_after(levels, i + 1)));
}

double step_at(const Locations *levels, int32_t i) {
  return greater(step_after(levels, i - 1), step_after(levels, i));
}
