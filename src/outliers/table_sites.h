/* The sites of a table: groups of rows that nearly agree in every tested column. Sites that
 * overlap in each pair of columns may stand well apart in all of them together. */
#ifndef AWPEEL_TABLE_SITES_H
#define AWPEEL_TABLE_SITES_H

#include "outliers/columns.h"

/* How many sites the rows make, counting no further than `most`. */
int32_t count_table_sites(Workspace *workspace, const Columns *columns, int32_t most);

typedef struct {
  int32_t *leaders; /* for each row, the first of its site; NULL if the rows are not clumped */
  int32_t count;
} TableSites;

/* Finds the sites, if most rows are in tight clumps. */
TableSites find_table_sites(Workspace *workspace, const Columns *columns);

#endif
