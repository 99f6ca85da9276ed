/* The greedy peel: Algorithm 1 of Sridhar and Svenning (2024), completed for
 * repeated, collinear and tied points as ?awpeel describes. O(n log n). */
#ifndef AWPEEL_PEEL_H
#define AWPEEL_PEEL_H

#include "greedy/objective.h"
#include "hull/record.h"

/* Removes record->k rows from a strict, newly opened center, and fills in the
 * record up to record_sum_areas(). A location stays if its first row's bit is
 * set in `pinned`, which may be NULL; k other rows must lie outside their hull.
 * Returns how often a point became active. */
int64_t peel_greedily(Center *center, const Objective *objective, const uint64_t *pinned,
                      Record *record);

#endif
