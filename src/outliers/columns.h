/* A table as the survey reads it: each column on its own scale, and without its piles. Its rows
 * and its columns are put in an order that depends on their values alone, and not on their units.
 */
#ifndef AWPEEL_COLUMNS_H
#define AWPEEL_COLUMNS_H

#include "base/table.h"
#include "outliers/ends.h"
#include "outliers/piles.h"
#include "outliers/scale.h"
#include "rule/axis.h"

typedef struct {
  int32_t source; /* its place in the table */
  Scale scale;
  Fences fences;
  Pile piles[MOST_PILES];
  int32_t pile_count;
} Column;

/* First come the `tested` columns. Then, up to `width`, those of two values, which only help to
 * predict others. Then, up to `count`, those with too little besides their piles for any view.
 * Constant and copied columns are left out. */
typedef struct {
  const Table *table;
  const int32_t *rows; /* of the table */
  Axis *axes;
  Column *items;
  int32_t tested, width, count, size;
} Columns;

/* Copies `size` rows of the table, and reorders `rows` as it does them. Only a column that
 * `is_amount` has piles, a log scale or fences, of a chance under `alpha`. */
Columns columns_of_table(Workspace *workspace, const Table *table, const bool *is_amount,
                         double alpha, int32_t *rows, int32_t size);

/* As the user gave it, but for the column's sign. Piles and fences are in these terms. */
static inline double given_value(const Columns *columns, int32_t column, int32_t row) {
  const Column *item = &columns->items[column];
  return item->scale.sign * columns->table->columns[item->source][columns->rows[row]];
}

/* The pile that holds such a value, or NULL. */
static inline const Pile *pile_of(const Column *column, double value) {
  for (const Pile *pile = column->piles; pile < column->piles + column->pile_count; pile++) {
    if (value >= pile->low && value <= pile->high) return pile;
  }
  return NULL;
}

/* Puts every column back on a plain scale, piles and all. Returns whether any was not. */
bool make_columns_plain(Workspace *workspace, Columns *columns);

#endif
