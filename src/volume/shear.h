/* Shares of a whole, or parts beside their total, are flat but for rounding. Every determinant of
 * such rows is then a tiny difference of large terms, which only exact sums can settle. So one
 * column is replaced by what the relation leaves of it. That changes no volume, and no order of the
 * rows, since it is the last column of the relation. */
#ifndef AWPEEL_SHEAR_H
#define AWPEEL_SHEAR_H

#include "base/workspace.h"
#include "volume/big.h"
#include "volume/determinant.h"

/* `column` becomes the sum of each value times its sign, less `offset`. Its own sign is 1. */
typedef struct {
  int32_t column; /* or NONE */
  int32_t signs[MOST_DIMS];
  double offset;
} Shear;

/* Shears `size` rows of `dims` values in place, if they have such a relation and no new value needs
 * rounding. */
Shear shear_rows(Workspace *workspace, double *values, int32_t size, int32_t dims);

/* The new value for a row, or NaN if no double holds it. */
double sheared_value(const Shear *shear, const double *row);

#endif
