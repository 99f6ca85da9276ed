/* The graph whose paths are the convex polygons with at most k rows outside.
 *
 * Each of the m locations is two nodes: 0 to m - 1 run left to right for the
 * lower boundary, and m to 2m - 1 run back for the upper. A polygon is a path
 * from a start to that start's mirror node, through edges in the order listed,
 * which is by direction. Each row outside it is charged once:
 *
 *     o :     o    :  o      o  charged to the edge over or under it,
 *       :  /-------\  :         to the start if left of the polygon,
 *     start         turn        or to the turning edge, which joins a node
 *       :  \-------/  :         to its mirror, if right of it
 *       :  o  :   o   :
 */
#ifndef AWPEEL_SHALLOW_EDGES_H
#define AWPEEL_SHALLOW_EDGES_H

#include "hull/locations.h"

typedef struct {
  int32_t from, to;
  int32_t charge;
  int32_t depth; /* the rows outside its whole line */
} Edge;

typedef struct {
  int32_t node, charge;
} Start;

typedef struct {
  Workspace *workspace;
  int32_t k;
  int32_t nodes;
  Point *at;
  int32_t *rows;
  Edge *edges; /* at most m (k + 2) or so */
  int32_t edge_count;
  Start *starts;
  int32_t start_count;
} EdgeGraph;

static inline int32_t mirror_node(const EdgeGraph *graph, int32_t node) {
  return graph->nodes - 1 - node;
}

/* The nodes and the starts of m sorted locations, with no edge yet. The edges of the
 * lower half go in first, then the turning edges, then the upper half's. */
EdgeGraph graph_open(Workspace *workspace, const Location *locations, int32_t m, int32_t k);
void graph_add_edge(EdgeGraph *graph, Edge edge);
void graph_add_turns(EdgeGraph *graph);

/* O(k + log m) per edge, after O(m log^2 m) events. */
EdgeGraph find_shallow_edges(Workspace *workspace, const Locations *locations, int32_t k);

#endif
