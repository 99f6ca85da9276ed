/* The exact k-peel: the k rows whose removal leaves the least area. */
#ifndef AWPEEL_KPEEL_H
#define AWPEEL_KPEEL_H

#include "hull/record.h"

/* Removes the best `step` rows of a newly opened center, again and again, and
 * fills in the whole record. `best`, which needs step >= k, gets the least area
 * for each budget from 0 to k; it may be NULL. Fails with STATUS_TOO_MUCH_WORK
 * past the limits that ?kpeel states. */
void peel_exactly(Center *center, int32_t step, Record *record, double *best);

#endif
