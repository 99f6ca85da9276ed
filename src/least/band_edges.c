#include "least/band_edges.h"

#include "base/select.h"

typedef struct {
  EdgeGraph *graph;
  int32_t *corners, corner_count; /* the core's, as nodes of the lower half */
  Ranked *passed;                 /* nodes that an edge may pass over, steepest first */
  Edge *found;
  Locations by_slope; /* of `found`, with the slope as x */
} Builder;

static inline double slope(const EdgeGraph *graph, int32_t from, int32_t to) {
  const double dx = graph->at[to].x - graph->at[from].x, dy = graph->at[to].y - graph->at[from].y;
  return dx == 0 ? INFINITY : dy / dx;
}

/* Adds the edges from one node to later ones, up to `end`. Both halves of a polygon
 * turn left, so a node is outside an edge if the slope to it is less. */
static void add_edges_from(Builder *builder, int32_t from, int32_t end) {
  const EdgeGraph *graph = builder->graph;
  Workspace *workspace = graph->workspace;
  double least = -INFINITY, most = INFINITY; /* the slopes that clear the core */
  for (int32_t i = 0; i < builder->corner_count; i++) {
    const int32_t corner =
        end == graph->nodes ? mirror_node(graph, builder->corners[i]) : builder->corners[i];
    const double touching = slope(graph, from, corner);
    if (corner < from && touching > least) least = touching;
    if (corner > from && touching < most) most = touching;
  }
  workspace_tick(workspace, builder->corner_count);
  if (least > most) return;

  Ranked *passed = builder->passed;
  int64_t below = 0;
  for (int32_t to = from + 1, count = 0; to < end; to++) {
    const double own = slope(graph, from, to);
    if (own > most) continue;
    /* One that is too low to end an edge is outside all the later ones. */
    if (own < least) {
      below += graph->rows[to];
      if (below > graph->k) break;
      continue;
    }
    int32_t place = count++;
    int64_t charge = below;
    for (; place > 0 && passed[place - 1].key < own; place--) {
      passed[place] = passed[place - 1];
      charge += passed[place].weight;
    }
    passed[place] = (Ranked){own, to, graph->rows[to]};
    workspace_tick(workspace, count - place);
    if (charge > graph->k) continue;
    const int32_t index = builder->by_slope.entry_count;
    builder->found = workspace_reserve(workspace, builder->found, index + 1, sizeof(Edge));
    builder->found[index] = (Edge){from, to, (int32_t)charge, (int32_t)charge};
    locations_add(workspace, &builder->by_slope, (Point){own, 0}, index);
  }
  workspace_tick(workspace, end - from);
}

static void add_half(Builder *builder, int32_t first, int32_t end) {
  locations_clear(&builder->by_slope);
  for (int32_t from = first; from < end; from++) add_edges_from(builder, from, end);
  locations_sort(builder->graph->workspace, &builder->by_slope);
  for (int32_t i = 0; i < builder->by_slope.entry_count; i++) {
    graph_add_edge(builder->graph, builder->found[builder->by_slope.entries[i].row]);
  }
}

EdgeGraph find_band_edges(Workspace *workspace, const Location *locations, int32_t m, int32_t k) {
  EdgeGraph graph = graph_open(workspace, locations, m, k);
  Builder builder = {.graph = &graph, .by_slope = locations_open(workspace, 8 * m)};
  builder.found = workspace_alloc(workspace, 8 * (int64_t)m, sizeof(Edge));
  graph.edges = workspace_alloc(workspace, 16 * (int64_t)m, sizeof(Edge));
  builder.corners = workspace_alloc(workspace, m, sizeof(int32_t));
  builder.passed = workspace_alloc(workspace, m, sizeof(Ranked));
  for (int32_t i = 0; i < m; i++) {
    if (locations[i].rows > k) builder.corners[builder.corner_count++] = i;
  }
  add_half(&builder, 0, m);
  graph_add_turns(&graph);
  add_half(&builder, m, 2 * m);
  return graph;
}
