/* The graph of shallow_edges.h for a thin band of locations round a core that must
 * stay. Trying every pair is quicker there than a sweep, since the core rules out
 * most pairs at a glance. Slopes are rounded, so no three locations may lie on a line. */
#ifndef AWPEEL_BAND_EDGES_H
#define AWPEEL_BAND_EDGES_H

#include "least/shallow_edges.h"

/* The core's corners are the locations with more than k rows. O(m^2 + edges k). */
EdgeGraph find_band_edges(Workspace *workspace, const Location *locations, int32_t m, int32_t k);

#endif
