#include "pruning.h"

#include "predicates.h"

typedef struct {
  const EdgeGraph *graph;
  int32_t budget; /* the band's largest */
  double price;
  double *area;     /* per edge: its signed triangle with the origin */
  double *cost;     /* per node: from any start, or to any end */
  double *arrival;  /* per edge: the cost up to and including it */
  double *handicap; /* per start */
  bool *useful_edge, *useful_start;
} Pruning;

/* Lowers a term by more than it can gain from rounding in a path's sum. */
static inline double deflate(double term) { return term - 1e-8 * fabs(term); }

static inline double lesser(double a, double b) { return a < b ? a : b; }

static inline double edge_cost(const Pruning *pruning, int32_t i) {
  return pruning->area[i] + pruning->price * pruning->graph->edges[i].charge;
}

/* Starts each path at its handicap, or ends it at the opposite. */
static void reset_costs(const Pruning *pruning, bool forwards) {
  const EdgeGraph *graph = pruning->graph;
  for (int32_t node = 0; node < graph->nodes; node++) pruning->cost[node] = INFINITY;
  workspace_tick(graph->workspace, graph->nodes);
  for (int32_t i = 0; i < graph->start_count; i++) {
    const Start start = graph->starts[i];
    const double handicap = pruning->handicap[i];
    if (start.charge > pruning->budget || !isfinite(handicap)) continue;
    pruning->cost[forwards ? start.node : mirror_node(graph, start.node)] =
        deflate(forwards ? handicap : -handicap) + pruning->price * start.charge / 2;
  }
}

static void pass_forwards(const Pruning *pruning) {
  const EdgeGraph *graph = pruning->graph;
  reset_costs(pruning, true);
  for (int32_t i = 0; i < graph->edge_count; i++) {
    const Edge edge = graph->edges[i];
    workspace_tick(graph->workspace, 1);
    if (edge.depth > pruning->budget) continue;
    pruning->arrival[i] = pruning->cost[edge.from] + edge_cost(pruning, i);
    pruning->cost[edge.to] = lesser(pruning->cost[edge.to], pruning->arrival[i]);
  }
}

/* Also marks the edges that are on a path within `limit`. */
static void pass_backwards(const Pruning *pruning, double limit) {
  const EdgeGraph *graph = pruning->graph;
  reset_costs(pruning, false);
  for (int32_t i = graph->edge_count - 1; i >= 0; i--) {
    const Edge edge = graph->edges[i];
    workspace_tick(graph->workspace, 1);
    if (edge.depth > pruning->budget) continue;
    const double onward = pruning->cost[edge.to];
    pruning->useful_edge[i] |= pruning->arrival[i] + onward <= limit;
    pruning->cost[edge.from] = lesser(pruning->cost[edge.from], edge_cost(pruning, i) + onward);
  }
}

/* The passes serve all the starts at once, so a path may end at another start
 * than its own, and skip the area between. Handicaps close that gap. They cancel
 * on a true polygon, so any are valid; good ones come from a trial lap each way. */
static void set_handicaps(const Pruning *pruning, double *arrivals) {
  const EdgeGraph *graph = pruning->graph;
  for (int32_t i = 0; i < graph->start_count; i++) pruning->handicap[i] = 0;
  pass_forwards(pruning);
  for (int32_t i = 0; i < graph->start_count; i++) {
    arrivals[i] = pruning->cost[mirror_node(graph, graph->starts[i].node)];
  }
  pass_backwards(pruning, -INFINITY);
  for (int32_t i = 0; i < graph->start_count; i++) {
    pruning->handicap[i] = (arrivals[i] - pruning->cost[graph->starts[i].node]) / 2;
  }
}

static void mark_useful(const Pruning *pruning, double limit) {
  const EdgeGraph *graph = pruning->graph;
  pass_forwards(pruning);
  pass_backwards(pruning, limit);
  for (int32_t i = 0; i < graph->start_count; i++) {
    const Start start = graph->starts[i];
    const double opening = deflate(pruning->handicap[i]) + pruning->price * start.charge / 2;
    pruning->useful_start[i] |= opening + pruning->cost[start.node] <= limit;
  }
}

static void drop_useless(EdgeGraph *graph, const Pruning *pruning) {
  int32_t edges = 0, starts = 0;
  for (int32_t i = 0; i < graph->edge_count; i++) {
    if (pruning->useful_edge[i]) graph->edges[edges++] = graph->edges[i];
    workspace_tick(graph->workspace, 1);
  }
  for (int32_t i = 0; i < graph->start_count; i++) {
    if (pruning->useful_start[i]) graph->starts[starts++] = graph->starts[i];
  }
  graph->edge_count = edges;
  graph->start_count = starts;
}

/* Returns false if the areas are so large that their sums could overflow. */
static bool measure_edges(const Pruning *pruning, Point origin) {
  const EdgeGraph *graph = pruning->graph;
  for (int32_t i = 0; i < graph->edge_count; i++) {
    const Edge edge = graph->edges[i];
    const Estimate twice = estimate_cross(origin, graph->at[edge.from], graph->at[edge.to]);
    if (!(twice.error < 1e260)) return false;
    pruning->area[i] = deflate(twice.value / 2) - twice.error;
    workspace_tick(graph->workspace, 1);
  }
  return true;
}

void prune_edges(EdgeGraph *graph, const double *known, int32_t first_budget, Point origin) {
  Workspace *workspace = graph->workspace;
  const uint64_t mark = workspace_mark(workspace);
  Pruning pruning = {.graph = graph};
  pruning.area = workspace_alloc(workspace, graph->edge_count, sizeof(double));
  pruning.cost = workspace_alloc(workspace, graph->nodes, sizeof(double));
  pruning.arrival = workspace_alloc(workspace, graph->edge_count, sizeof(double));
  pruning.handicap = workspace_alloc(workspace, graph->start_count, sizeof(double));
  pruning.useful_edge = workspace_zeroed(workspace, graph->edge_count, sizeof(bool));
  pruning.useful_start = workspace_zeroed(workspace, graph->start_count, sizeof(bool));
  double *arrivals = workspace_alloc(workspace, graph->start_count, sizeof(double));

  if (measure_edges(&pruning, origin)) {
    for (int32_t high = graph->k; high >= first_budget;) {
      const int32_t low = max_int(high - (int32_t)(2 * sqrt(high)), 0);
      pruning.budget = high;
      pruning.price = fmax(known[low] - known[high], 0) / max_int(high - low, 1);
      double limit = 0;
      for (int32_t j = max_int(low, first_budget); j <= high; j++) {
        limit = fmax(limit, known[j] + pruning.price * j);
      }
      set_handicaps(&pruning, arrivals);
      mark_useful(&pruning, limit * (1 + 1e-8) + 1e-300);
      high = low - 1;
    }
    drop_useless(graph, &pruning);
  }
  workspace_release(workspace, mark);
}
