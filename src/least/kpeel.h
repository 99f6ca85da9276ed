/* The exact k-peel: the k rows whose removal leaves the least area. */
#ifndef AWPEEL_KPEEL_H
#define AWPEEL_KPEEL_H

#include "hull/record.h"

/* Removes the best `step` rows of a newly opened center, again and again, and
 * fills in the whole record. `best`, which needs step >= k, gets the least area
 * for each budget from 0 to k; it may be NULL. Fails with STATUS_TOO_MUCH_WORK
 * past the limits that ?kpeel states. */
void peel_exactly(Center *center, int32_t step, Record *record, double *best);

/* The most candidate locations m that suit a budget of k. The search's table has
 * m (k + 1) `cells`, and its `work` before pruning is that times min(m, k + 1) squared. */
enum { MOST_CELLS = 50000000 };
int32_t most_locations(int32_t k, double cells, double work);

/* Fills in a record's rows and falls by the greedy rule, and hides those rows. First come
 * the `outside` rows that are not `pinned`, and then whichever the rule picks. */
void peel_unpinned_first(Workspace *workspace, const Cloud *cloud, const uint64_t *pinned,
                         int32_t outside, Record *record);

#endif
