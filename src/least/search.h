/* A search for a small polygon that leaves out at most k rows. It proves nothing.
 *
 * Many starts get some swaps (swap.h) on a sample. Those that come near the best go
 * on to wider swaps, and then to ever larger samples. The effort is set by a count of
 * the work done, never by the clock. */
#ifndef AWPEEL_SEARCH_H
#define AWPEEL_SEARCH_H

#include "hull/record.h"

/* Hides all the rows of `cloud` but some whose hull is the polygon found. The `hint_count`
 * rows in `hint` are the corners of a polygon to start from. Adds `progress` to the
 * workspace's. */
void search_least_polygon(Workspace *workspace, const Cloud *cloud, int32_t k, const int32_t *hint,
                          int32_t hint_count, double progress);

#endif
