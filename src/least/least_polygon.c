#include "least/least_polygon.h"

#include "base/bits.h"
#include "base/predicates.h"

enum { SMALL_TABLE = 15000 };

/* A node's least fan areas, by rows charged. Only [low, high) is filled in. */
typedef struct {
  double *area;
  int32_t low, high;
} Fans;

typedef struct {
  const EdgeGraph *graph;
  int32_t scale; /* areas are times 2^scale */
  Fans *fans;
  uint64_t *improved; /* per edge and rows charged, or NULL when not tracing */
} Table;

typedef struct {
  Start start;
  int32_t charged;
  double area;
} Choice;

static void widen(const Table *table, Fans *fans, int32_t low, int32_t high) {
  const EdgeGraph *graph = table->graph;
  if (!fans->area) fans->area = workspace_alloc(graph->workspace, graph->k + 1, sizeof(double));
  if (fans->low == fans->high) fans->low = fans->high = low;
  while (fans->low > low) fans->area[--fans->low] = INFINITY;
  while (fans->high < high) fans->area[fans->high++] = INFINITY;
}

static void extend_fans(const Table *table, Point apex, int32_t index) {
  const EdgeGraph *graph = table->graph;
  const Edge edge = graph->edges[index];
  const Fans *from = &table->fans[edge.from];
  const int32_t low = from->low + edge.charge,
                high = min_int(from->high + edge.charge, graph->k + 1);
  if (low >= high) return;
  /* An edge from the apex has no area, which triangle_area() would be slow to prove. */
  const bool is_flat = point_equal(apex, graph->at[edge.from]) ||
                       point_equal(apex, graph->at[edge.to]) ||
                       point_equal(graph->at[edge.from], graph->at[edge.to]);
  const double triangle =
      is_flat ? 0 : triangle_area(apex, graph->at[edge.from], graph->at[edge.to], table->scale);
  if (triangle < 0) return;

  widen(table, &table->fans[edge.to], low, high);
  const double *source = from->area;
  double *target = table->fans[edge.to].area;
  for (int32_t j = low; table->improved && j < high; j++) {
    if (source[j - edge.charge] + triangle < target[j]) {
      bits_set(table->improved, (int64_t)index * (graph->k + 1) + j);
    }
  }
  for (int32_t j = low; j < high; j++) {
    const double area = source[j - edge.charge] + triangle;
    target[j] = area < target[j] ? area : target[j];
  }
  workspace_tick(graph->workspace, (high - low) / 4);
}

/* Returns the fans that close into polygons. */
static const Fans *fill_table(const Table *table, Start start) {
  const EdgeGraph *graph = table->graph;
  for (int32_t node = 0; node < graph->nodes; node++) {
    table->fans[node].low = table->fans[node].high = 0;
    workspace_tick(graph->workspace, 1);
  }
  widen(table, &table->fans[start.node], start.charge, start.charge + 1);
  table->fans[start.node].area[start.charge] = 0;
  const int32_t end = mirror_node(graph, start.node);
  for (int32_t i = 0; i < graph->edge_count; i++) {
    if (graph->edges[i].to <= end) extend_fans(table, graph->at[start.node], i);
    workspace_tick(graph->workspace, 1);
  }
  return &table->fans[end];
}

/* `areas` may be NULL. Of equal polygons, the first found is kept. */
static Choice try_starts(const Table *table, double *areas, double progress) {
  const EdgeGraph *graph = table->graph;
  Choice best = {.area = INFINITY};
  for (int32_t i = 0; i < graph->start_count; i++) {
    const Fans *closed = fill_table(table, graph->starts[i]);
    for (int32_t j = closed->low; j < closed->high; j++) {
      if (closed->area[j] < best.area) best = (Choice){graph->starts[i], j, closed->area[j]};
      if (areas) areas[j] = fmin(areas[j], closed->area[j]);
    }
    graph->workspace->progress += progress / graph->start_count;
  }
  for (int32_t j = 1; areas && j <= graph->k; j++) areas[j] = fmin(areas[j], areas[j - 1]);
  return best;
}

static void mark_outside(const EdgeGraph *graph, Edge edge, bool *outside) {
  const bool is_turn = edge.to == mirror_node(graph, edge.from);
  for (int32_t node = edge.from + 1; node < edge.to; node++) {
    if (is_turn || turn(&graph->at[edge.from], &graph->at[edge.to], &graph->at[node]) < 0) {
      outside[min_int(node, mirror_node(graph, node))] = true;
    }
    workspace_tick(graph->workspace, 1);
  }
}

/* Fills the table again, and follows each cell's last improvement backwards. */
static void trace_polygon(Table *table, Choice choice, bool *outside) {
  const EdgeGraph *graph = table->graph;
  const int64_t width = graph->k + 1;
  table->improved =
      workspace_zeroed(graph->workspace, bits_words(graph->edge_count * width), sizeof(uint64_t));
  fill_table(table, choice.start);
  int32_t node = mirror_node(graph, choice.start.node), charged = choice.charged;
  for (int32_t i = graph->edge_count - 1; i >= 0; i--) {
    const Edge edge = graph->edges[i];
    workspace_tick(graph->workspace, 1);
    if (edge.to != node || !bits_get(table->improved, i * width + charged)) continue;
    mark_outside(graph, edge, outside);
    node = edge.from;
    charged -= edge.charge;
  }
  for (int32_t before = 0; before < choice.start.node; before++) outside[before] = true;
}

static Table open_table(const EdgeGraph *graph) {
  const Table table = {graph,
                       .fans = workspace_zeroed(graph->workspace, graph->nodes, sizeof(Fans))};
  /* A small table is quicker in one block. Of a large one, few nodes ever get their part. */
  const int64_t width = graph->k + 1;
  if (graph->nodes * width <= SMALL_TABLE) {
    double *areas = workspace_alloc(graph->workspace, graph->nodes * width, sizeof(double));
    for (int32_t node = 0; node < graph->nodes; node++)
      table.fans[node].area = areas + node * width;
  }
  return table;
}

void lower_to_least_areas(const EdgeGraph *graph, double *areas) {
  const Table table = open_table(graph);
  try_starts(&table, areas, 0);
}

void find_least_polygon(const EdgeGraph *graph, double *areas, bool *outside, double progress) {
  Table table = open_table(graph);
  Choice best = try_starts(&table, areas, progress);

  /* Areas past the range of doubles all look alike, so compare them rescaled. */
  if (best.area == INFINITY || best.area < 1e-290) {
    table.scale = best.area == INFINITY ? -1100 : 1200;
    best = try_starts(&table, NULL, 0);
  }
  trace_polygon(&table, best, outside);
}
