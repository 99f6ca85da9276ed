/* What is usual for y near a given x, for the reasons that R writes. */
#ifndef AWPEEL_NEIGHBOURS_H
#define AWPEEL_NEIGHBOURS_H

#include "base/point.h"
#include "base/workspace.h"

/* For each of `count` `places` along x, writes the least and the greatest y of the nearest finite
 * rows: a tenth of them, but from 6 to 30. Rows of equal x count together, so the row order plays
 * no part. Both are NaN if there is no row. O(size + count log size). */
void ranges_near(Workspace *workspace, const Cloud *cloud, const double *places, int32_t count,
                 double *lows, double *highs);

#endif
