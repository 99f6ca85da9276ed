/* Drops the edges and starts that no least polygon can use.
 *
 * Put a price on each row outside. The least polygon for a budget then costs at
 * most that budget's known area plus the price of its rows. The cheapest path
 * through an edge is a plain shortest path, with no table of budgets, and an edge
 * whose cheapest path costs more is useless (a Lagrangian bound). One price suits
 * a band of about 2 sqrt(budget) budgets, so this is O(edges sqrt(k)).
 *
 * The closer the known areas are to the least, the more goes. So the few edges on
 * nearly cheapest paths are tried first, and their areas prune the rest again. */
#ifndef AWPEEL_PRUNING_H
#define AWPEEL_PRUNING_H

#include "least/shallow_edges.h"

/* Keeps what the budgets from `first_budget` to k need. `known` holds an area
 * that can be reached with each budget from 0 to k, and is lowered. `origin` may be any point,
 * but the bounds are tighter if it is central. */
void prune_edges(EdgeGraph *graph, double *known, int32_t first_budget, Point origin);

#endif
