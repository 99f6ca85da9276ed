/* The value that undoes a common slip: a power of ten, a lost sign, or a swap of two cells. */
#ifndef AWPEEL_FIXES_H
#define AWPEEL_FIXES_H

#include "cells/norm.h"

typedef struct {
  int32_t count;   /* of the different such values that are ordinary in the cell */
  double value;    /* the last of them */
  int32_t partner; /* the other cell, if that is from a swap, or NONE */
} Fix;

/* `rest` is the row's `values`, but NaN for `column` and for any other cell that is blamed. */
Fix find_fix(Norm *norm, const double *values, const double *rest, int32_t column);

/* Whether `value` is ordinary in a column that the row last measured lacks. */
bool fits_cell(const Norm *norm, int32_t column, double value);

#endif
