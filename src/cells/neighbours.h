/* What is usual for one column, among the ordinary rows that are nearest in another. */
#ifndef AWPEEL_NEIGHBOURS_H
#define AWPEEL_NEIGHBOURS_H

#include "cells/norm.h"

/* Rows that follow each other in the given column. Those of one value are never parted. */
typedef struct {
  Range given, values;
  int32_t rows;
} Band;

typedef struct {
  Band *items; /* NULL until they are needed */
  int32_t count, rows;
} Bands;

/* A place for the bands of each ordered pair of columns. */
static inline Bands *neighbours_open(const Norm *norm) {
  return workspace_zeroed(norm->workspace, (int64_t)norm->width * norm->width, sizeof(Bands));
}

/* The range of `column` among the 10 to 40 or more rows whose `given` column is nearest to `at`.
 * NaN if none is near. The first call for a pair sorts the rows, and the later ones are O(1). */
Range range_near(const Norm *norm, Bands *pairs, int32_t column, int32_t given, double at);

#endif
