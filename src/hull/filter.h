/* The interior filter: a quick, one-sided test for lying strictly inside a
 * convex polygon.
 *
 * The polygon's width is cut into columns, and each holds a floor and a ceiling
 * line a little inside the boundary. A point between them is certainly inside.
 * Any other point is "doubtful", and so is every NaN and Inf, so one pass over
 * the input also finds those. */
#ifndef AWPEEL_FILTER_H
#define AWPEEL_FILTER_H

#include "base/point.h"

enum { FILTER_COLUMNS = 256, FILTER_BLOCK = 64 };

/* Lines in t = (x - origin) * scale, whose integer part is the column. */
typedef struct {
  double floor_base, floor_slope, ceiling_base, ceiling_slope;
} FilterColumn;

typedef struct {
  double origin, scale;
  FilterColumn columns[FILTER_COLUMNS];
} Filter;

/* `polygon` runs counter-clockwise from its leftmost vertex. Returns false if
 * it is too flat, too large or too small for the error bounds to hold. */
bool filter_build(Filter *filter, const Point *polygon, int32_t count);

/* Bit i is set if row `start` + i is doubtful and not hidden. `start` is a multiple of
 * FILTER_BLOCK. A NULL filter doubts every row. */
uint64_t filter_doubtful(const Filter *filter, const Cloud *cloud, int32_t start);

#endif
