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

#endif
