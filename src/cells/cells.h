/* The bad cells of the flagged rows, what is usual there, and any fix. The cells of a row depend on
 * the ordinary rows and on its own clues alone. */
#ifndef AWPEEL_CELLS_H
#define AWPEEL_CELLS_H

#include "cells/norm.h"
#include "outliers/clues.h"

/* What a cell's usual range is. R/outliers-cells.R has these numbers too. */
typedef enum {
  WHOLE_RANGE = 1, /* of the column */
  NEAR_RANGE,      /* of the rows that are nearest in the first `given` column */
  PREDICTED_RANGE, /* from the `given` columns, and perhaps from more */
  MIDDLE_RANGE,    /* of most of the column, for a value that is only a little off */
  NO_RANGE,        /* of the column, which holds the value: it is odd only beside the others */
  OTHER_HALF       /* the same, for the good coordinate of a bad position */
} RangeKind;

typedef struct {
  int32_t row, column; /* of the table */
  int32_t given[3];    /* the columns that bear on it, the weightiest first, and then NONE */
  RangeKind kind;
  Range usual;
  double fix; /* or NaN */
} Cell;

/* `items` must start with a block of memory. */
typedef struct {
  Cell *items;
  int32_t count;
} Cells;

/* Adds the cells of the group's guests, which are the flagged rows. `latest` has each one's latest
 * clue, by its row in the table. `progress` is added to the workspace's. */
void find_cells(Workspace *workspace, Group group, const Clue *clues, const int32_t *latest,
                double progress, Cells *cells);

#endif
