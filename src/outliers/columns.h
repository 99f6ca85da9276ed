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

/* R/outliers-search.R has these numbers too. The zero of a time or a position means nothing. */
typedef enum { AMOUNT, TIME, POSITION } Measure;

/* Some rows of a table. The first `size` are searched, or else host the `guests` after them. */
typedef struct {
  const Table *table;
  const Measure *measures; /* of its columns */
  int32_t *rows;
  int32_t size, guests;
} Group;

typedef struct {
  int32_t source; /* its place in the table */
  Scale scale;
  double least, most; /* of its values that are in no pile, or NaN */
  Fences fences;
  Ends ends; /* for guests */
  Pile piles[MOST_PILES];
  int32_t pile_count;
} Column;

/* First come the `tested` columns. Then, up to `width`, those of two values, which only help to
 * predict others. Then, up to `count`, those with too little besides their piles for any view.
 * The rest are constant, or copies. A guest may break a copy, so with guests that is tested too.
 * Their values follow the others on each axis, which they take no part in making. */
typedef struct {
  const Table *table;
  const int32_t *rows; /* of the table */
  Axis *axes;
  Column *items;
  int32_t tested, width, count, size, guests;
  bool is_plain;
} Columns;

/* Copies the group, and reorders its first `size` rows as it does them. Only an amount has piles, a
 * log scale or fences, of a chance under `alpha`. */
Columns columns_of_group(Workspace *workspace, Group group, double alpha);

static inline int32_t all_rows(const Columns *columns) { return columns->size + columns->guests; }

static inline bool is_two_valued(const Columns *columns, int32_t column) {
  return column >= columns->tested && column < columns->width;
}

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

/* Where such a value lies on its axis. NaN if that has no place for it, as for a pile. */
double place_value(const Columns *columns, int32_t column, double value);

/* Puts every column back on a plain scale, piles and all. Returns whether any was not. */
bool make_columns_plain(Workspace *workspace, Columns *columns);

#endif
