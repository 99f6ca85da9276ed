/* Finds "clumps": rows that nearly agree in every column, as those of one survey plot do, or those
 * that a join has copied. The same search serves a view and a whole table. */
#ifndef AWPEEL_CLUMPS_H
#define AWPEEL_CLUMPS_H

#include "base/table.h"
#include "hull/locations.h"

/* Some rows of a table whose columns are centred, and have a spread near 1. Distances are over
 * the columns that both rows have, and are scaled to be those of a plane. */
typedef struct {
  Workspace *workspace;
  Table table;
  const Entry *order; /* outermost first, with minus the distance from the centre as x */
  int32_t count;
  double step; /* between the nodes, if the rows lie on a lattice */
} Crowd;

/* The rows that are not `left_out`, which may be NULL. */
Crowd crowd_open(Workspace *workspace, const Table *table, const bool *left_out);

/* The widest radius at which most of the `outer` outermost rows are in clumps, with at least
 * `company` others, or 0. */
double clump_radius(const Crowd *crowd, int32_t outer, int32_t company);

/* Each row joins a clump whose first row, its "leader", is within `radius`, or else starts one.
 * Returns how many there are, but stops at `most`. Sets each row's leader, unless that is NULL. */
int32_t merge_clumps(const Crowd *crowd, double radius, int32_t most, int32_t *leaders);

#endif
