#include "outliers/rounding.h"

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

void merge_blurred_levels(Workspace *workspace, Locations *levels) {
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

static bool is_multiple(double gap, double step) {
  const double steps = gap / step;
  return steps > 0.5 && steps < 1e4 && fabs(steps - nearbyint(steps)) < 1e-3;
}

double find_grain(Workspace *workspace, const Locations *levels) {
  if (levels->count < 3) return 0;
  int32_t fullest = 0, repeated = 0;
  double step = 0;
  for (int32_t i = 0; i < levels->count; i++) {
    const int32_t rows = levels->items[i].rows;
    const double gap = lesser(gap_after(levels, i - 1), gap_after(levels, i));
    if (rows > fullest || (rows == fullest && gap < step)) step = gap;
    fullest = max_int(fullest, rows);
    repeated += rows > 1;
    workspace_tick(workspace, 1);
  }
  if (repeated == 0) return 0;
  int64_t multiples = 0;
  for (int32_t i = 0; i + 1 < levels->count; i++) {
    const double gap = gap_after(levels, i);
    /* Two repeated values side by side are a 0/1 column, whatever strays it has. */
    if (repeated == 2 && gap == step && levels->count <= 2 + levels->entry_count / 10 &&
        min_int(levels->items[i].rows, levels->items[i + 1].rows) > 1) {
      return step;
    }
    multiples += is_multiple(gap, step);
    workspace_tick(workspace, 1);
  }
  return 5 * multiples >= 3 * (int64_t)(levels->count - 1) ? step : 0;
}

bool is_evenly_spaced(Workspace *workspace, const Locations *levels) {
  int64_t even = 0, all = 0;
  for (int32_t i = 1; i + 1 < levels->count; i++) {
    const double before = gap_after(levels, i - 1), after = gap_after(levels, i);
    /* Lone values at the fringe skip steps. With few levels, gaps may be alike by chance. */
    const bool counts = levels->items[i].rows > 1;
    const double ratio = levels->count < 6 ? 1.01 : 1.5;
    all += counts;
    even += counts && greater(before, after) <= ratio * lesser(before, after);
    workspace_tick(workspace, 1);
  }
  return all > 0 && 3 * even >= 2 * all;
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
