/* A table as the outlier rule reads it. Its rows and its columns are put in an order that
 * depends on their values alone, and not on their units. */
#ifndef AWPEEL_COLUMNS_H
#define AWPEEL_COLUMNS_H

#include "base/table.h"
#include "outliers/axis.h"

typedef struct {
  Axis axes[MOST_COLUMNS];       /* first those that can cause a flag, then the 0/1 columns */
  int32_t sources[MOST_COLUMNS]; /* each one's place in the table */
  int32_t tested, width;         /* constant columns are left out */
  int32_t size;
} Columns;

/* Copies `size` rows of the table, and reorders `rows` as it does them. */
Columns *columns_of_table(Workspace *workspace, const Table *table, int32_t *rows, int32_t size);

#endif
