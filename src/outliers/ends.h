/* A test of the two ends of a column of amounts, for a value of another order of magnitude.
 *
 * A view measures gaps by the column's spread, so it cannot see that 450 is far below 73,000 in a
 * column that goes up to millions, or 3 below 20 in one that goes up to 100. Here a gap is a
 * ratio, and is measured by the spacing of the rows just inside it, as in rule/gaps.h. */
#ifndef AWPEEL_ENDS_H
#define AWPEEL_ENDS_H

#include "rule/rounding.h"

/* The rows with `side` * value >= `side` * `value` lie beyond a gap of this chance. */
typedef struct {
  double value, side, log_chance;
} Fence;

typedef struct {
  Fence *items;
  int32_t count;
  bool is_of_one_sign; /* whether the column has no negative values, or only a few strays */
} Fences;

/* `levels` are rounded to `step`, and are what is left of `size` rows without their piles. Adds the
 * fences whose chance is under `alpha` to those given, which must have been allocated. */
void find_fences(Workspace *workspace, const Locations *levels, int32_t size, double step,
                 double alpha, Fences *fences);

/* The rows just inside a gap: how many, and the sum of their distances from the innermost. */
typedef struct {
  double rows, plain, logs;
} Window;

/* The level on the inner side of a gap, its rounding, and the step of the next ones, or 0. */
typedef struct {
  Window window;
  double value, step, grid;
} Edge;

/* The least positive level and the greatest, of a column with no negative values. */
typedef struct {
  Edge low, high;
  double step;
  bool has_zero, is_set;
} Ends;

Ends measure_ends(const Locations *levels, double step);

/* Of the gap that a new value would leave beyond the ends, or 0. */
double guest_log_chance(const Ends *ends, double value);

#endif
