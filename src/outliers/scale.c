#include "outliers/scale.h"

#include "rule/tuning.h"

/* The quotient of the two could overflow. */
double to_log(double value, double shift) {
  return fabs(value) < shift ? value / shift : copysign(1 + log(fabs(value)) - log(shift), value);
}

double from_scale(Scale scale, double value) {
  if (scale.shift == 0) return scale.sign * value;
  if (fabs(value) < 1) return scale.sign * value * scale.shift;
  return scale.sign * copysign(exp(fabs(value) - 1 + log(scale.shift)), value);
}

/* From -1 to 1. `marks` are two low quantiles, the median and two high ones. */
static double skewness(const double *marks) {
  const double below = marks[2] / 2 - marks[0] / 4 - marks[1] / 4;
  const double above = marks[3] / 4 + marks[4] / 4 - marks[2] / 2;
  return above + below > 0 ? (above - below) / (above + below) : 0;
}

/* A tight group of large values beyond a doubling makes a column look skewed, and a log would hide
 * it. The top of a long tail is no such group: it spans a greater ratio than the gap below it. */
static bool has_group_apart(Workspace *workspace, const Locations *levels, double shift) {
  const int32_t size = levels->entry_count, fewest = max_int(size / 10, 5);
  const double top = level(levels, levels->count - 1);
  for (int32_t i = levels->count - 1; i > 0 && size - levels->items[i].first <= size / 4; i--) {
    const double leap = level(levels, i) / (level(levels, i - 1) + shift);
    if (leap > 2 && leap > top / level(levels, i) && size - levels->items[i].first >= fewest)
      return true;
    workspace_tick(workspace, 1);
  }
  return false;
}

bool needs_log(Workspace *workspace, const Locations *levels, double shift, bool is_sparse) {
  if (levels->count < FEWEST_TO_SEARCH) return false;
  static const double shares[] = {0.03, 0.1, 0.5, 0.9, 0.97};
  /* In a small sample, the ends may be the very slips that are sought. */
  const int32_t last = levels->entry_count - 1;
  double plain[5], logs[5];
  for (int32_t i = 0; i < 5; i++) {
    const int32_t place = min_int(max_int((int32_t)nearbyint(shares[i] * last), 1), last - 1);
    plain[i] = level(levels, level_at(levels, place));
    logs[i] = to_log(plain[i], shift);
  }
  const double skew = skewness(plain);
  /* The few amounts beside a pile hardly show their shape, but a wide ratio among them does. */
  if (is_sparse && skew > -LEAST_SKEW && plain[3] / WIDE_RATIO > plain[1]) return true;
  /* A few clumps are often skewed by chance, but the highest of them ends the column at once. */
  const bool has_tail =
      plain[4] == plain[3] || plain[4] - plain[3] > LEAST_TAIL * (plain[3] - plain[2]);
  return skew > LEAST_SKEW && fabs(skewness(logs)) < skew - SKEW_GAIN && has_tail &&
         !has_group_apart(workspace, levels, shift);
}
