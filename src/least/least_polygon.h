/* The convex polygon of least area with at most k rows outside.
 *
 * For each start, one pass over the edges keeps the least area of a fan from
 * that start, for each node and each number of rows charged so far. A fan's
 * triangles never cancel. O(starts * edges * k). */
#ifndef AWPEEL_LEAST_POLYGON_H
#define AWPEEL_LEAST_POLYGON_H

#include "least/shallow_edges.h"

/* Lowers `areas`, for the budgets 0 to k, to those of the graph's polygons. */
void lower_to_least_areas(const EdgeGraph *graph, double *areas);

/* Does that, and sets `outside` for each location outside the least one. Adds `progress` in all to
 * the workspace's. */
void find_least_polygon(const EdgeGraph *graph, double *areas, bool *outside, double progress);

#endif
