#include "greedy/peel.h"

#include "base/bits.h"
#include "base/heap.h"
#include "greedy/sensitivity.h"

typedef struct {
  FirstLayer layer;
  Heap heap;
  const uint64_t *pinned;
  Record *record;
  int32_t removed;
} Peel;

static inline bool is_pinned(const Peel *peel, const Location *location) {
  return peel->pinned && bits_get(peel->pinned, peel->layer.center->taken[location->first]);
}

/* Removes a location's rows, as far as k allows. Returns whether all went. */
static bool remove_rows(Peel *peel, Location *location, double sensitivity, double area_fall) {
  Record *record = peel->record;
  const Center *center = peel->layer.center;
  while (location->rows > 0 && peel->removed < record->k) {
    record->index[peel->removed] = center->taken[location->first++];
    record->sensitivity[peel->removed] = sensitivity > 0 ? sensitivity : 0;
    record->area[peel->removed++] = --location->rows == 0 ? area_fall : 0;
    workspace_tick(center->workspace, 1);
  }
  return location->rows == 0;
}

/* Queues `count` vertices in a row, from `at`, by their sensitivities. */
static void enqueue(Peel *peel, int32_t at, int32_t count) {
  FirstLayer *layer = &peel->layer;
  for (; count > 0 && layer->size > 2; count--, at = layer->vertices[at].next) {
    Vertex *vertex = &layer->vertices[at];
    if (is_pinned(peel, &vertex->location)) continue;
    vertex->sensitivity = vertex_fall(layer, at, layer->objective, vertex->location.rows);
    heap_set(&peel->heap, at, vertex->sensitivity);
    workspace_tick(layer->center->workspace, 1);
  }
}

static void peel_polygon(Peel *peel) {
  FirstLayer *layer = &peel->layer;
  Heap *heap = &peel->heap;
  const Objective *area = &objectives[OBJECTIVE_AREA];
  enqueue(peel, layer->any, layer->size);

  while (peel->removed < peel->record->k && layer->size > 2) {
    check_step(layer, heap);
    const int32_t top = heap_top(heap);
    Vertex *vertex = &layer->vertices[top];
    const int32_t prev = vertex->prev, active = vertex->active;
    const int32_t rows = vertex->location.rows;
    const double sensitivity = vertex->sensitivity;
    const bool same = layer->objective == area && rows == 1;
    const double area_fall = same ? sensitivity : vertex_fall(layer, top, area, 1);

    /* The first active point takes over the slot, and is then queued in its place. */
    if (active == 0 || peel->pinned) heap_remove(heap, top);
    if (!remove_rows(peel, &vertex->location, sensitivity, area_fall)) break;
    first_layer_remove(layer, top);
    enqueue(peel, prev, active + 2);
  }
}

/* Which end of a line goes: the one with the greater gap to `inner`, per row.
 * Gaps along one line compare as their shadows on an axis do. */
static int32_t choose_end(const Peel *peel, const Location *ends, const Point *inner) {
  if (is_pinned(peel, &ends[LOWER])) return UPPER;
  if (is_pinned(peel, &ends[UPPER])) return LOWER;
  const bool vertical = ends[LOWER].at.x == ends[UPPER].at.x;
  ExactSum lead;
  exact_clear(&lead);
  for (int32_t side = 0; side < SIDES; side++) {
    const double other_rows = ends[1 - side].rows;
    exact_add_product(&lead, vertical ? inner[side].y : inner[side].x, other_rows);
    exact_add_product(&lead, vertical ? ends[side].at.y : ends[side].at.x, -other_rows);
  }
  return exact_sign(&lead) >= 0 ? LOWER : UPPER;
}

/* Peels once all is on one line. `ends` holds the first layer, left end first.
 * Returns how many ends are left. */
static int32_t peel_line(Peel *peel, Location *ends, int32_t count) {
  Center *center = peel->layer.center;
  while (peel->removed < peel->record->k) {
    const bool has_inner = center->rows > 0;
    int32_t sites[SIDES];
    Point inner[SIDES];
    for (int32_t side = 0; side < SIDES; side++) {
      sites[side] = hull_end(&center->hull, side);
      inner[side] =
          has_inner ? center->hull.sites[sites[side]].location.at : ends[(1 - side) % count].at;
    }
    const int32_t side = count == 2 ? choose_end(peel, ends, inner) : LOWER;
    const double fall = peel->layer.objective->line_fall(ends[side].at, inner[side], has_inner);
    if (!remove_rows(peel, &ends[side], fall / ends[side].rows, 0)) break;
    if (has_inner) {
      center_take(center, &sites[side], 1, &ends[side]);
    } else {
      ends[LOWER] = ends[1 - side];
      count--;
    }
  }
  return count;
}

/* The first layer, counter-clockwise from the leftmost. */
static Location *list_layer(FirstLayer *layer) {
  Workspace *workspace = layer->center->workspace;
  const Vertex *vertices = layer->vertices;
  int32_t start = layer->any;
  for (int32_t i = 0, at = start; i < layer->size; i++, at = vertices[at].next) {
    if (point_before(vertices[at].location.at, vertices[start].location.at)) start = at;
    workspace_tick(workspace, 1);
  }
  Location *list = workspace_zeroed(workspace, max_int(layer->size, SIDES), sizeof(Location));
  for (int32_t i = 0, at = start; i < layer->size; i++, at = vertices[at].next) {
    list[i] = vertices[at].location;
    workspace_tick(workspace, 1);
  }
  return list;
}

int64_t peel_greedily(Center *center, const Objective *objective, const uint64_t *pinned,
                      Record *record) {
  Peel peel = {.pinned = pinned, .record = record};
  peel.heap = (Heap){center->workspace, vertex_precedes, .owner = &peel.layer};
  first_layer_open(&peel.layer, center, objective);
  peel_polygon(&peel);

  Location *hull = list_layer(&peel.layer);
  record->hull_size = peel.layer.size;
  if (record->hull_size <= 2) record->hull_size = peel_line(&peel, hull, record->hull_size);
  record->hull = workspace_alloc(center->workspace, record->hull_size, sizeof(int32_t));
  for (int32_t i = 0; i < record->hull_size; i++) record->hull[i] = center->taken[hull[i].first];
  return peel.layer.activations;
}
