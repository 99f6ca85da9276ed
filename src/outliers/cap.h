/* Which outliers are flagged when there are more than `max_prop` allows. */
#ifndef AWPEEL_CAP_H
#define AWPEEL_CAP_H

#include "hull/locations.h"
#include "outliers/axis.h"

/* The rows that are out, by falling score. Equal scores stay in row order. */
Locations rank_outliers(Workspace *workspace, const double *score, const bool *is_out,
                        int32_t size);

/* Clears `is_out` for all but `most` of the `ranked` rows, or fewer: rows of equal score go
 * together. The highest scores stay, but copies of one bad value come last, so that they hide
 * no other outlier. */
void apply_cap(Workspace *workspace, const Locations *ranked, const Axis *axes, int32_t width,
               int32_t most, bool *is_out);

/* A row just past a sharp edge can be an outlier with a modest score. This lifts the scores of
 * the rows that are out over all the others. */
void lift_scores(Workspace *workspace, double *score, const bool *is_out, int32_t size);

#endif
