/* How a column was rounded, from its distinct values in rising order. Those are its "levels":
 * locations with the value as x. Nothing here depends on the column's unit or sign. */
#ifndef AWPEEL_ROUNDING_H
#define AWPEEL_ROUNDING_H

#include "hull/locations.h"

static inline double level(const Locations *levels, int32_t i) { return levels->items[i].at.x; }

/* Merges the levels that differ only by the error of arithmetic, as 70.1 - 70 and 60.1 - 60 do. */
void merge_blurred_levels(Workspace *workspace, Locations *levels);

/* The step of which most gaps between levels are multiples, or 0 if there is none. */
double find_grain(Workspace *workspace, const Locations *levels);

/* Whether most gaps are like their neighbours, as those of counts are, even after log(). */
bool is_evenly_spaced(Workspace *workspace, const Locations *levels);

/* The step to which level i seems to be rounded, from the gaps beside it, or 0. */
double step_at(const Locations *levels, int32_t i);

#endif
