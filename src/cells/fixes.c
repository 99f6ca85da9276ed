#include "cells/fixes.h"

#include <string.h>

#include "rule/tuning.h"

/* The true value may have been the column's greatest or its least, but it has no more decimals
 * than the others. */
static bool fits_column(const Norm *norm, int32_t column, double value) {
  const Range range = norm->ranges[column];
  const bool has_other_sign = value < 0 ? range.low >= 0 : value > 0 && range.high <= 0;
  const bool is_far_smaller = value > 0 ? value < range.low / 2 : value > range.high / 2;
  if (!isfinite(value) || isnan(range.low) || has_other_sign || is_far_smaller) return false;
  const Range wider = {lesser(range.low, value), greater(range.high, value)};
  const double stretch = 1 + 2.0 / norm->group.size;
  const double units = norm->units[column] > 0 ? value / norm->units[column] : 0;
  return fabs(units - nearbyint(units)) < 1e-4 &&
         range_width(norm, column, wider) <= stretch * range_width(norm, column, range);
}

bool fits_cell(const Norm *norm, int32_t column, double value) {
  if (!fits_column(norm, column, value)) return false;
  const Range range = norm_forecast(norm, column, FIX_DEVIATIONS).range;
  const double slack = norm->units[column] / 2;
  return !is_outside((Range){range.low - slack, range.high + slack}, value);
}

static void offer(Fix *fix, double value, int32_t partner) {
  if (fix->count == 0 || fabs(value - fix->value) > 1e-12 * fabs(value)) fix->count++;
  fix->value = value;
  fix->partner = partner;
}

static bool fits_swapped(Norm *norm, const double *values, const double *rest, int32_t a,
                         int32_t b) {
  if (values[a] == values[b] || !fits_column(norm, a, values[b]) ||
      !fits_column(norm, b, values[a]))
    return false;
  double row[MOST_COLUMNS];
  memcpy(row, rest, (size_t)norm->width * sizeof(double));
  row[b] = NAN;
  norm_measure(norm, row);
  if (!fits_cell(norm, b, values[a])) return false;
  row[b] = values[a];
  norm_measure(norm, row);
  if (!fits_cell(norm, a, values[b])) return false;
  if (isnan(rest[b])) return true;
  /* In a wide table some cell always fits by chance. A true swap mends that one too. */
  const double swapped = norm_residual(norm, b).size;
  norm_measure(norm, rest);
  return swapped < norm_residual(norm, b).size;
}

Fix find_fix(Norm *norm, const double *values, const double *rest, int32_t column) {
  const double value = values[column];
  Fix fix = {0, NAN, NONE};
  norm_measure(norm, rest);
  if (value != 0 && fits_cell(norm, column, -value)) offer(&fix, -value, NONE);
  double factor = 1;
  for (int32_t i = 0; value != 0 && i < MOST_POWERS; i++) {
    factor *= 10;
    if (fits_cell(norm, column, value / factor)) offer(&fix, value / factor, NONE);
    if (fits_cell(norm, column, value * factor)) offer(&fix, value * factor, NONE);
  }
  /* A swap that mends another bad cell as well leaves no doubt. */
  Fix both = {0, NAN, NONE};
  int32_t blamed = 0;
  for (int32_t i = 0; i < norm->width; i++) blamed += isnan(rest[i]) && !isnan(values[i]);
  for (int32_t i = 0; blamed <= MOST_SWAPPED && i < norm->own.columns.tested; i++) {
    if (i == column || !fits_swapped(norm, values, rest, column, i)) continue;
    offer(isnan(rest[i]) ? &both : &fix, values[i], i);
  }
  workspace_tick(norm->workspace, 20 * (int64_t)(MOST_POWERS + norm->width));
  return both.count > 0 ? both : fix;
}
