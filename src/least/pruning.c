#include "least/pruning.h"

#include "base/checked.h"
#include "base/predicates.h"
#include "base/select.h"
#include "least/least_polygon.h"

enum { ROUNDS = 4, MOST_PRICE_STEPS = 16, FEW_EDGES = CHECKED_BUILD ? 4 : 400 };

/* A useful edge may be on a least polygon, and must stay. A promising one is on a
 * nearly cheapest path, and so worth trying first. */
enum { USEFUL = 1, PROMISING = 2 };

typedef struct {
  const EdgeGraph *graph;
  int32_t budget;                     /* the most rows outside, in the band at hand */
  double price;                       /* of one row outside, as an area */
  double useful_cost, promising_cost; /* the most that a path may cost to earn each mark */
  double *area;                       /* per edge: its signed triangle with the origin */
  double *cost;                       /* per node: from any start, or to any end */
  double *through;  /* per edge: the cheapest path up to it, and then through it */
  double *handicap; /* per start: see set_handicaps() */
  double *lap;      /* per start: the cost of a trial lap that ends there */
  uint8_t *edge_marks, *start_marks;
} Pruning;

/* A cost must never come out too high, or a needed edge would go. So each term is
 * lowered by more than rounding can add to a path's sum. */
static inline double deflate(double term) { return term - times(1e-8, fabs(term)); }

static inline double edge_cost(const Pruning *pruning, int32_t i) {
  return pruning->area[i] + times(pruning->price, pruning->graph->edges[i].charge);
}

static inline uint8_t marks_for(const Pruning *pruning, double cost) {
  return (uint8_t)((cost <= pruning->useful_cost) * USEFUL +
                   (cost <= pruning->promising_cost) * PROMISING);
}

/* What a path pays to open, or to close, at a start: the handicap or its opposite,
 * and half the price of the rows that lie left of that start. */
static double end_cost(const Pruning *pruning, int32_t start, bool opens) {
  const double handicap = pruning->handicap[start];
  return deflate(opens ? handicap : -handicap) +
         times(pruning->price / 2, pruning->graph->starts[start].charge);
}

/* Before a pass, only the nodes at which paths begin have a cost. */
static void reset_costs(const Pruning *pruning, bool forwards) {
  const EdgeGraph *graph = pruning->graph;
  for (int32_t node = 0; node < graph->nodes; node++) pruning->cost[node] = INFINITY;
  workspace_tick(graph->workspace, graph->nodes);
  for (int32_t i = 0; i < graph->start_count; i++) {
    const Start start = graph->starts[i];
    if (start.charge > pruning->budget || !isfinite(pruning->handicap[i])) continue;
    pruning->cost[forwards ? start.node : mirror_node(graph, start.node)] =
        end_cost(pruning, i, forwards);
  }
}

/* Finds the cheapest way from any start to each edge. The edges are in order of
 * direction, so one pass does it, and every path is convex. */
static void pass_forwards(const Pruning *pruning) {
  const EdgeGraph *graph = pruning->graph;
  reset_costs(pruning, true);
  for (int32_t i = 0; i < graph->edge_count; i++) {
    const Edge edge = graph->edges[i];
    workspace_tick(graph->workspace, 1);
    if (edge.depth > pruning->budget) continue;
    pruning->through[i] = pruning->cost[edge.from] + edge_cost(pruning, i);
    pruning->cost[edge.to] = lesser(pruning->cost[edge.to], pruning->through[i]);
  }
}

/* Finds the cheapest way onward from each edge. Added to the forward pass's cost, that
 * is the cheapest whole path through the edge, which decides its marks. */
static void pass_backwards(const Pruning *pruning) {
  const EdgeGraph *graph = pruning->graph;
  reset_costs(pruning, false);
  for (int32_t i = graph->edge_count - 1; i >= 0; i--) {
    const Edge edge = graph->edges[i];
    workspace_tick(graph->workspace, 1);
    if (edge.depth > pruning->budget) continue;
    const double onward = pruning->cost[edge.to];
    pruning->through[i] += onward;
    pruning->cost[edge.from] = lesser(pruning->cost[edge.from], edge_cost(pruning, i) + onward);
  }
}

/* A pass serves all the starts at once, so a path may open at one start and close
 * at another. Such a path is no polygon, and its low cost weakens the bound.
 *
 * So each start gets a "handicap", added when a path opens there and taken off when
 * one closes there. On a true polygon the two cancel, so any values are safe. Good
 * ones take away the gain from changing starts, and come from a trial pass each way. */
static void set_handicaps(const Pruning *pruning) {
  const EdgeGraph *graph = pruning->graph;
  for (int32_t i = 0; i < graph->start_count; i++) pruning->handicap[i] = 0;
  pass_forwards(pruning);
  for (int32_t i = 0; i < graph->start_count; i++) {
    pruning->lap[i] = pruning->cost[mirror_node(graph, graph->starts[i].node)];
  }
  pass_backwards(pruning);
  for (int32_t i = 0; i < graph->start_count; i++) {
    pruning->handicap[i] = (pruning->lap[i] - pruning->cost[graph->starts[i].node]) / 2;
  }
}

/* Makes the forward pass at one price, and sets `useful_cost` for the budgets from
 * `low` up. Returns by how much that exceeds the cheapest path of all. The less of
 * this "room" there is, the fewer edges stay. */
static double try_price(Pruning *pruning, const double *known, int32_t low, double price) {
  const EdgeGraph *graph = pruning->graph;
  pruning->price = price;
  set_handicaps(pruning);
  pass_forwards(pruning);
  double limit = 0, cheapest = INFINITY;
  for (int32_t j = low; j <= pruning->budget; j++) limit = fmax(limit, known[j] + times(price, j));
  for (int32_t i = 0; i < graph->start_count; i++) {
    const double arrival = pruning->cost[mirror_node(graph, graph->starts[i].node)];
    cheapest = fmin(cheapest, arrival + end_cost(pruning, i, false));
  }
  pruning->useful_cost = times(limit, 1 + 1e-8) + 1e-300;
  return pruning->useful_cost - cheapest;
}

typedef struct {
  double price, room;
} Quote;

/* Multiplies a price by `factor` for as long as the room shrinks. Returns whether it did. */
static bool scale_price(Pruning *pruning, const double *known, Quote *quote, double factor) {
  int32_t steps = 0;
  for (; steps < MOST_PRICE_STEPS; steps++) {
    const double price = factor * quote->price,
                 room = try_price(pruning, known, pruning->budget, price);
    if (!(room < quote->room)) break;
    *quote = (Quote){price, room};
  }
  return steps > 0;
}

static void improve_price(Pruning *pruning, const double *known, Quote *quote, double factor) {
  if (!scale_price(pruning, known, quote, factor)) scale_price(pruning, known, quote, 1 / factor);
}

/* Marks the edges and starts that this band needs. Both passes must come first. */
static void mark_band(const Pruning *pruning) {
  const EdgeGraph *graph = pruning->graph;
  for (int32_t i = 0; i < graph->edge_count; i++) {
    if (graph->edges[i].depth <= pruning->budget)
      pruning->edge_marks[i] |= marks_for(pruning, pruning->through[i]);
    workspace_tick(graph->workspace, 1);
  }
  for (int32_t i = 0; i < graph->start_count; i++) {
    const double onward = pruning->cost[graph->starts[i].node];
    pruning->start_marks[i] |= marks_for(pruning, end_cost(pruning, i, true) + onward);
  }
}

/* Copies the edges and starts with `mark` to `kept`, which may be the graph itself. */
static void keep_marked(const Pruning *pruning, uint8_t mark, EdgeGraph *kept) {
  const EdgeGraph all = *pruning->graph;
  kept->edge_count = kept->start_count = 0;
  for (int32_t i = 0; i < all.edge_count; i++) {
    if (pruning->edge_marks[i] & mark) kept->edges[kept->edge_count++] = all.edges[i];
    workspace_tick(all.workspace, 1);
  }
  for (int32_t i = 0; i < all.start_count; i++) {
    if (pruning->start_marks[i] & mark) kept->starts[kept->start_count++] = all.starts[i];
  }
}

/* Fills in `area`. Returns false if the areas are so large that their sums could overflow. */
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

static Pruning open_pruning(const EdgeGraph *graph) {
  Workspace *workspace = graph->workspace;
  Pruning pruning = {.graph = graph, .budget = graph->k};
  pruning.area = workspace_alloc(workspace, graph->edge_count, sizeof(double));
  pruning.cost = workspace_alloc(workspace, graph->nodes, sizeof(double));
  pruning.through = workspace_alloc(workspace, graph->edge_count, sizeof(double));
  pruning.handicap = workspace_alloc(workspace, graph->start_count, sizeof(double));
  pruning.edge_marks = workspace_zeroed(workspace, graph->edge_count, sizeof(uint8_t));
  pruning.start_marks = workspace_zeroed(workspace, graph->start_count, sizeof(uint8_t));
  pruning.lap = workspace_alloc(workspace, graph->start_count, sizeof(double));
  return pruning;
}

/* The greedy peel's price for a band of budgets: the area that one more row frees. */
static double greedy_price(const double *known, int32_t low, int32_t high) {
  return fmax(known[low] - known[high], 0) / max_int(high - low, 1);
}

static int32_t band_start(int32_t high) { return max_int(high - (int32_t)(2 * sqrt(high)), 0); }

/* The best price for the budget k alone. The greedy price is too low once an exact step has
 * taken the easy rows, so the search starts from the last step's, if that is plausible. */
static double find_price(const EdgeGraph *graph, const double *known, double last, Point origin) {
  Pruning pruning = open_pruning(graph);
  if (!measure_edges(&pruning, origin)) return 0;
  const double greedy = greedy_price(known, band_start(graph->k), graph->k);
  Quote quote = {.price = fmin(fmax(last, greedy), 32 * greedy)};
  quote.room = try_price(&pruning, known, graph->k, quote.price);
  improve_price(&pruning, known, &quote, 1.12);
  return quote.price;
}

/* Prunes once, then lowers `known` by a search of the promising edges: those within
 * `share` of the room from the cheapest path. Returns false if it skipped that search,
 * because few edges are left or too many of them are promising. */
static bool prune_and_try(EdgeGraph *graph, double *known, const double *price, Point origin,
                          double share) {
  const int32_t first_budget = price ? graph->k : 0;
  Workspace *workspace = graph->workspace;
  Pruning pruning = open_pruning(graph);
  if (!measure_edges(&pruning, origin)) return false;

  for (int32_t high = graph->k; high >= first_budget;) {
    const int32_t low = band_start(high);
    pruning.budget = high;
    const double room = try_price(&pruning, known, max_int(low, first_budget),
                                  price ? *price : greedy_price(known, low, high));
    pruning.promising_cost = pruning.useful_cost - (1 - share) * room;
    pass_backwards(&pruning);
    mark_band(&pruning);
    high = low - 1;
  }
  EdgeGraph trial = *graph;
  trial.edges = workspace_alloc(workspace, graph->edge_count, sizeof(Edge));
  trial.starts = workspace_alloc(workspace, graph->start_count, sizeof(Start));
  keep_marked(&pruning, PROMISING, &trial);
  keep_marked(&pruning, USEFUL, graph);
  if (graph->edge_count <= FEW_EDGES || trial.edge_count > graph->edge_count / 3) return false;
  lower_to_least_areas(&trial, known);
  return true;
}

void prune_edges(EdgeGraph *graph, double *known, double *price, Point origin) {
  const uint64_t mark = workspace_mark(graph->workspace);
  if (price) *price = find_price(graph, known, *price, origin);
  workspace_release(graph->workspace, mark);
  double share = 1.0 / 32;
  for (int32_t round = 0; round < ROUNDS; round++) {
    const bool tried = prune_and_try(graph, known, price, origin, share);
    workspace_release(graph->workspace, mark);
    if (!tried) break;
    share *= 3;
  }
}

void keep_promising_edges(EdgeGraph *graph, double *price, bool is_guess, Point origin,
                          int32_t most) {
  if (graph->edge_count <= most) return;
  Workspace *workspace = graph->workspace;
  Pruning pruning = open_pruning(graph);
  if (!measure_edges(&pruning, origin)) return;
  /* A known area would only shift the room, so any will do. */
  const double *known = workspace_zeroed(workspace, graph->k + 1, sizeof(double));
  Quote quote = {*price, try_price(&pruning, known, graph->k, *price)};
  if (is_guess) improve_price(&pruning, known, &quote, 2);
  improve_price(&pruning, known, &quote, 1.4);
  *price = quote.price;
  try_price(&pruning, known, graph->k, quote.price);
  pass_backwards(&pruning);

  Ranked *costs = workspace_alloc(workspace, graph->edge_count, sizeof(Ranked));
  for (int32_t i = 0; i < graph->edge_count; i++) costs[i] = (Ranked){.key = pruning.through[i]};
  select_least(workspace, costs, graph->edge_count, most);
  pruning.useful_cost = costs[most].key + times(1e-9, fabs(costs[most].key));
  mark_band(&pruning);
  keep_marked(&pruning, USEFUL, graph);
}
