/* How a column was rounded, from its distinct values in rising order. Those are its "levels":
 * locations with the value as x. Nothing here depends on the column's unit or sign. */
#ifndef AWPEEL_ROUNDING_H
#define AWPEEL_ROUNDING_H

#include "hull/locations.h"

static inline double level(const Locations *levels, int32_t i) { return levels->items[i].at.x; }

/* Of the values that are not NaN. Those that differ only by the error of arithmetic, as 70.1 - 70
 * and 60.1 - 60 do, are one level. */
Locations levels_of_values(Workspace *workspace, const double *values, int32_t size);

/* The level of the row that a sort would put at `place`. */
int32_t level_at(const Locations *levels, int32_t place);

/* The least gap between two levels, or 0 if there is only one. */
double least_step(Workspace *workspace, const Locations *levels);

/* The step of which most gaps between levels are multiples, or 0 if there is none. */
double find_grain(Workspace *workspace, const Locations *levels);

/* The step to which level i seems to be rounded, from the gaps beside it, or 0. */
double step_at(const Locations *levels, int32_t i);

#endif
