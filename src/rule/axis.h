/* One column as the outlier rule reads it: near 1, so that no sum overflows, and with
 * what is known of its rounding. */
#ifndef AWPEEL_AXIS_H
#define AWPEEL_AXIS_H

#include "rule/rounding.h"

typedef struct {
  double *values;             /* the median is 0, and the median distance from it 1 */
  float *steps;               /* to which each value seems to be rounded; NULL if none repeats */
  double centre, half_spread; /* of the values as given */
  double noise;               /* the error that arithmetic may have left in a value */
  double least_step;          /* between two of its values */
  double grain;               /* the step of which its gaps are multiples, or 0 */
  int32_t fullest;            /* the most rows that share one value */
  int32_t levels;             /* how many values there are */
  int32_t missing;            /* how many are NaN */
} Axis;

/* Rewrites `values` in place. None is infinite, and a missing one stays NaN. O(size). */
Axis axis_of_values(Workspace *workspace, double *values, int32_t size);

/* The same from their levels, which it spoils. A row that has none becomes missing. `steps` is any
 * block that may grow, from before the levels' memory. */
Axis axis_of_levels(Workspace *workspace, Locations *levels, double *values, float *steps,
                    int32_t size);

static inline double axis_step(const Axis *axis, int32_t row) {
  return axis->steps ? axis->steps[row] : 0;
}

/* The step of an evenly rounded axis, or 0. Two values are one spread apart. */
static inline double axis_grain(const Axis *axis) { return axis->levels == 2 ? 1 : axis->grain; }

/* Where any value of the user's own unit lies on the axis. */
double axis_place(const Axis *axis, double value);

/* A value of the axis in the user's own unit. */
static inline double axis_original(const Axis *axis, double value) {
  return axis->centre + 2 * axis->half_spread * value;
}

#endif
