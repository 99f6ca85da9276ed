/* Drops the edges and starts that no least polygon can use, so that the slow search
 * of least_polygon.h has few left to try.
 *
 * That search is slow because it must count the rows left outside. Here they are
 * not counted but paid for: a polygon's "cost" is its area plus a price for each
 * row outside. The cheapest polygon through an edge is then a plain shortest path.
 *
 * Suppose some polygon with j rows outside is known to have area A. The least one
 * for j rows costs at most A + price * j. So an edge whose cheapest path costs more
 * is not on it (a Lagrangian bound). Any price is safe, but the best is the area
 * that one more row would free. That changes with j, so the budgets are split into
 * "bands" of about 2 sqrt(j), each with its own price. O(edges sqrt(k)).
 *
 * The smaller the known areas are, the more edges go. So the few edges on nearly
 * cheapest paths are searched first, and the areas that they give prune again. */
#ifndef AWPEEL_PRUNING_H
#define AWPEEL_PRUNING_H

#include "least/shallow_edges.h"

/* `known` holds an area that can be reached with each budget from 0 to k, and is lowered.
 * With a NULL `price`, keeps what all those budgets need. Otherwise keeps what k alone
 * needs, and updates `*price`, which is 0 or the last step's. `origin` may be any point,
 * but the bounds are tighter if it is central. */
void prune_edges(EdgeGraph *graph, double *known, double *price, Point origin);

/* A rough pruning for the near-least search, which may lose the least polygon. Keeps
 * about `most` edges: those on the cheapest paths, at the price that best suits the budget
 * k. The search for that starts from `*price`, which it updates, and goes further if that
 * `is_guess`. O(edges). */
void keep_promising_edges(EdgeGraph *graph, double *price, bool is_guess, Point origin,
                          int32_t most);

#endif
