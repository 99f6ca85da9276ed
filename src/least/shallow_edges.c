#include "least/shallow_edges.h"

#include "base/heap.h"
#include "base/predicates.h"

/* A line turns through half a circle, and `order` keeps the nodes from the
 * outermost in. Two neighbours swap when the line is parallel to them, and that
 * pair is an edge with just the earlier nodes outside it. Only the first
 * `sorted` places need a full order; the rest are a heap that hangs below.
 *
 * Parallel pairs swap in any order. That may count a node on the line as
 * outside, but the outermost node of any kept set still traces its hull. */
typedef struct {
  EdgeGraph *graph;
  int32_t *order;
  int32_t size, sorted;
  struct Swap {
    int32_t from, to;
  } * swaps; /* of each place with its parent */
  Heap events;
} Sweep;

static int32_t parent_place(const Sweep *sweep, int32_t place) {
  return place <= sweep->sorted ? place - 1 : sweep->sorted + (place - sweep->sorted - 1) / 2;
}

static int32_t sibling_place(const Sweep *sweep, int32_t place) {
  return (place - sweep->sorted) % 2 == 1 ? place + 1 : place - 1;
}

static double slope(Point a, Point b) {
  const double dx = b.x - a.x, dy = b.y - a.y;
  if (dx == 0) return INFINITY;
  return isfinite(dx) && isfinite(dy) ? dy / dx
                                      : (b.y / 2 - a.y / 2) / copysign(b.x / 2 - a.x / 2, dx);
}

static bool swaps_earlier(void *owner, int32_t a, int32_t b) {
  const Sweep *sweep = owner;
  const Point *at = sweep->graph->at;
  const struct Swap p = sweep->swaps[a], q = sweep->swaps[b];
  const int32_t sign = cross_sign(&at[p.from], &at[p.to], &at[q.from], &at[q.to]);
  return sign != 0 ? sign > 0 : a < b;
}

static void schedule(Sweep *sweep, int32_t place) {
  if (place == 0 || place >= sweep->size) return;
  const int32_t from = sweep->order[parent_place(sweep, place)], to = sweep->order[place];
  if (from < to) {
    sweep->swaps[place] = (struct Swap){from, to};
    heap_set(&sweep->events, place, -slope(sweep->graph->at[from], sweep->graph->at[to]));
  } else {
    heap_remove(&sweep->events, place);
  }
}

static void schedule_children(Sweep *sweep, int32_t place) {
  const int32_t child = place < sweep->sorted ? place + 1 : 2 * place - sweep->sorted + 1;
  schedule(sweep, child);
  if (place >= sweep->sorted) schedule(sweep, child + 1);
}

void graph_add_edge(EdgeGraph *graph, Edge edge) {
  graph->edges =
      workspace_reserve(graph->workspace, graph->edges, graph->edge_count + 1, sizeof(Edge));
  graph->edges[graph->edge_count++] = edge;
}

static void add_if_shallow(const Sweep *sweep, int32_t place) {
  EdgeGraph *graph = sweep->graph;
  Edge edge = {sweep->order[place - 1], sweep->order[place], 0, 0};
  const uint32_t span = (uint32_t)(edge.to - edge.from);
  for (int32_t i = 0; i < place - 1; i++) {
    const int32_t node = sweep->order[i], rows = graph->rows[node];
    edge.depth += rows;
    edge.charge += rows * ((uint32_t)(node - edge.from) < span);
  }
  workspace_tick(graph->workspace, place);
  if (edge.depth <= graph->k) graph_add_edge(graph, edge);
}

static void sweep_half(Sweep *sweep, int32_t first_node) {
  for (int32_t place = 0; place < sweep->size; place++) {
    sweep->order[place] = first_node + place;
    schedule(sweep, place);
    workspace_tick(sweep->graph->workspace, 4);
  }
  while (heap_top(&sweep->events) != NONE) {
    const int32_t place = heap_top(&sweep->events), parent = parent_place(sweep, place);
    if (place <= sweep->sorted) add_if_shallow(sweep, place);
    sweep->order[parent] = sweep->swaps[place].to;
    sweep->order[place] = sweep->swaps[place].from;
    schedule(sweep, parent);
    if (place > sweep->sorted) schedule(sweep, sibling_place(sweep, place));
    schedule_children(sweep, place);
    /* This comes last, because the updates above stop as soon as they lose to it. */
    heap_remove(&sweep->events, place);
    workspace_tick(sweep->graph->workspace, 16);
  }
}

EdgeGraph graph_open(Workspace *workspace, const Location *locations, int32_t m, int32_t k) {
  EdgeGraph graph = {.workspace = workspace, .k = k, .nodes = 2 * m};
  graph.at = workspace_alloc(workspace, graph.nodes, sizeof(Point));
  graph.rows = workspace_alloc(workspace, graph.nodes, sizeof(int32_t));
  for (int32_t i = 0; i < m; i++) {
    graph.at[i] = graph.at[mirror_node(&graph, i)] = locations[i].at;
    graph.rows[i] = graph.rows[mirror_node(&graph, i)] = locations[i].rows;
    workspace_tick(workspace, 1);
  }
  graph.starts = workspace_alloc(workspace, m, sizeof(Start));
  for (int32_t i = 0, before = 0; i < m && before <= k; before += graph.rows[i++]) {
    graph.starts[graph.start_count++] = (Start){i, before};
  }
  return graph;
}

void graph_add_turns(EdgeGraph *graph) {
  for (int32_t i = graph->nodes / 2 - 1, after = 0; i >= 0 && after <= graph->k;
       after += graph->rows[i--]) {
    graph_add_edge(graph, (Edge){i, mirror_node(graph, i), after, after});
  }
}

EdgeGraph find_shallow_edges(Workspace *workspace, const Locations *locations, int32_t k) {
  const int32_t m = locations->count;
  EdgeGraph graph = graph_open(workspace, locations->items, m, k);
  Sweep sweep = {.graph = &graph, .size = m, .sorted = k + 1};
  sweep.order = workspace_alloc(workspace, m, sizeof(int32_t));
  sweep.swaps = workspace_alloc(workspace, m, sizeof(struct Swap));
  sweep.events = (Heap){workspace, swaps_earlier, .owner = &sweep};
  sweep_half(&sweep, 0);
  graph_add_turns(&graph);
  sweep_half(&sweep, m);
  return graph;
}
