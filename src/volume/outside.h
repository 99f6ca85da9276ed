/* Which points lie outside the hull of some others, exactly, in 3 to 6 columns. */
#ifndef AWPEEL_OUTSIDE_H
#define AWPEEL_OUTSIDE_H

#include "base/table.h"
#include "base/workspace.h"

/* Sets `outside` to 1 or 0 for the finite rows of `points`, and leaves the others,
 * which must not be 0, alone. The boundary is inside. The `corners` are finite. Each facet is
 * tested on the boxes of points that may reach it, so it is O(rows facets) only at worst. */
void find_outside(Workspace *workspace, const Table *points, const Table *corners,
                  int32_t *outside);

#endif
