/* Rows in any number of columns, borrowed. NaN is a missing value. */
#ifndef AWPEEL_TABLE_H
#define AWPEEL_TABLE_H

#include "base/point.h"

enum { MOST_COLUMNS = 100 };

typedef struct {
  const double *columns[MOST_COLUMNS];
  int32_t width, size;
} Table;

/* How many of a row's values are finite. */
static inline int32_t finite_values(const Table *table, int32_t row) {
  int32_t count = 0;
  for (int32_t i = 0; i < table->width; i++) count += isfinite(table->columns[i][row]) != 0;
  return count;
}

static inline bool has_infinite(const Table *table, int32_t row) {
  bool found = false;
  for (int32_t i = 0; i < table->width; i++) found = found || isinf(table->columns[i][row]);
  return found;
}

#endif
