#include "greedy/first_layer.h"

static inline const Point *site_point(const FirstLayer *layer, int32_t site) {
  return &layer->center->hull.sites[site].location.at;
}

static inline const Point *vertex_point(const FirstLayer *layer, int32_t vertex) {
  return &layer->vertices[vertex].location.at;
}

static inline void tally_edge(const FirstLayer *layer, Vertex *vertex, int32_t from, int32_t to,
                              int32_t sign) {
  if (!vertex->run_sum) return;
  layer->objective->add(vertex->run_sum, &vertex->location.at, site_point(layer, from),
                        site_point(layer, to), sign);
  workspace_tick(layer->center->workspace, 1);
}

static void start_run_sum(const FirstLayer *layer, Vertex *vertex) {
  const Site *sites = layer->center->hull.sites;
  vertex->run_sum = workspace_alloc(layer->center->workspace, 1, sizeof(ExactSum));
  exact_clear(vertex->run_sum);
  for (int32_t site = vertex->first; site != vertex->last; site = sites[site].next) {
    tally_edge(layer, vertex, site, sites[site].next, 1);
  }
}

/* Extends a run at both ends. An empty one starts at the tangent from the
 * previous vertex, if that point sticks out past the two neighbours. */
static void extend_run(FirstLayer *layer, Vertex *vertex) {
  const Hull *hull = &layer->center->hull;
  const Site *sites = hull->sites;
  const Point *prev = vertex_point(layer, vertex->prev), *next = vertex_point(layer, vertex->next);
  const int32_t were_active = vertex->active;
  vertex->has_fine_sum = vertex->has_digest = false;

  if (were_active == 0) {
    vertex->first = vertex->last = hull_tangent(hull, prev, vertex->first);
    if (vertex->first == NONE || turn(prev, &sites[vertex->first].location.at, next) <= 0) return;
    vertex->active = 1;
  } else {
    for (int32_t site = sites[vertex->first].prev;
         turn(prev, &sites[site].location.at, &sites[vertex->first].location.at) > 0;
         site = sites[site].prev) {
      tally_edge(layer, vertex, site, vertex->first, 1);
      vertex->first = site;
      vertex->active++;
    }
  }
  for (int32_t site = sites[vertex->last].next;
       turn(&sites[vertex->last].location.at, &sites[site].location.at, next) > 0;
       site = sites[site].next) {
    tally_edge(layer, vertex, vertex->last, site, 1);
    vertex->last = site;
    vertex->active++;
  }
  layer->activations += vertex->active - were_active;
  if (vertex->active > SHORT_RUN && !vertex->run_sum) start_run_sum(layer, vertex);
}

/* Neighbouring runs share at most their ends. Drops from a run the points that
 * are about to join the first layer in place of `leaving`. */
static void trim_run(const FirstLayer *layer, Vertex *vertex, const Vertex *leaving) {
  const Site *sites = layer->center->hull.sites;
  if (vertex->active > 0 && vertex->last == leaving->first && --vertex->active > 0) {
    vertex->last = sites[vertex->last].prev;
    tally_edge(layer, vertex, vertex->last, leaving->first, -1);
  }
  if (vertex->active > 0 && vertex->first == leaving->last && --vertex->active > 0) {
    vertex->first = sites[vertex->first].next;
    tally_edge(layer, vertex, leaving->last, vertex->first, -1);
  }
}

/* A new shell renumbers the sites, so every run must be found again. */
static void forget_runs(FirstLayer *layer) {
  for (int32_t i = 0, at = layer->any; i < layer->size; i++, at = layer->vertices[at].next) {
    Vertex *vertex = &layer->vertices[at];
    layer->activations -= vertex->active;
    vertex->active = 0;
    vertex->first = vertex->last = NONE;
    if (vertex->run_sum) exact_clear(vertex->run_sum);
    workspace_tick(layer->center->workspace, 1);
  }
}

/* The cached sums are left unset: clearing them too would slow a whole peel by 3%. */
static inline void start_vertex(Vertex *vertex, Location location, int32_t prev, int32_t next) {
  vertex->location = location;
  vertex->prev = prev;
  vertex->next = next;
  vertex->first = vertex->last = NONE;
  vertex->active = 0;
  vertex->has_fine_sum = vertex->has_digest = false;
  vertex->run_sum = NULL;
}

/* Extends the runs of `count` vertices in a row, each a hint for the next. */
static void extend_runs(FirstLayer *layer, int32_t at, int32_t count) {
  int32_t hint = NONE;
  for (; count > 0 && layer->size > 2; count--) {
    Vertex *vertex = &layer->vertices[at];
    if (vertex->first == NONE) vertex->first = hint;
    extend_run(layer, vertex);
    hint = vertex->last;
    at = vertex->next;
    workspace_tick(layer->center->workspace, 1);
  }
}

void first_layer_open(FirstLayer *layer, Center *center, const Objective *objective) {
  *layer = (FirstLayer){.center = center, .objective = objective, .free_slot = NONE};
  center_take_layer(center, &layer->joining, &layer->size);
  const int32_t size = layer->slots = layer->size;
  layer->vertices = workspace_alloc(center->workspace, size, sizeof(Vertex));
  for (int32_t i = 0; i < size; i++) {
    start_vertex(&layer->vertices[i], layer->joining[i], (i + size - 1) % size, (i + 1) % size);
    workspace_tick(center->workspace, 1);
  }
  extend_runs(layer, 0, size);
}

static int32_t insert_after(FirstLayer *layer, int32_t prev, Location location) {
  int32_t slot = layer->free_slot;
  if (slot == NONE) {
    slot = layer->slots++;
    layer->vertices =
        workspace_reserve(layer->center->workspace, layer->vertices, layer->slots, sizeof(Vertex));
  } else {
    layer->free_slot = layer->vertices[slot].next;
  }
  Vertex *vertices = layer->vertices;
  const int32_t next = vertices[prev].next;
  start_vertex(&vertices[slot], location, prev, next);
  vertices[prev].next = vertices[next].prev = slot;
  layer->size++;
  workspace_tick(layer->center->workspace, 1);
  return slot;
}

/* Moves a vertex's run from the center to `joining`; see center_take(). */
static bool take_run(FirstLayer *layer, const Vertex *leaving) {
  Center *center = layer->center;
  const int32_t count = leaving->active;
  trim_run(layer, &layer->vertices[leaving->prev], leaving);
  trim_run(layer, &layer->vertices[leaving->next], leaving);
  layer->run = workspace_reserve(center->workspace, layer->run, count, sizeof(int32_t));
  layer->joining = workspace_reserve(center->workspace, layer->joining, count, sizeof(Location));
  for (int32_t i = 0, site = leaving->first; i < count; i++, site = center->hull.sites[site].next) {
    layer->run[i] = site;
  }
  return center_take(center, layer->run, count, layer->joining);
}

void first_layer_remove(FirstLayer *layer, int32_t vertex) {
  Vertex *leaving = &layer->vertices[vertex];
  const int32_t prev = leaving->prev, next = leaving->next, count = leaving->active;
  const bool renumbered = count > 0 && take_run(layer, leaving);

  layer->vertices[prev].next = next;
  layer->vertices[next].prev = prev;
  leaving->next = layer->free_slot;
  layer->free_slot = vertex;
  layer->size--;
  layer->any = prev;
  for (int32_t i = 0, at = prev; i < count; i++) at = insert_after(layer, at, layer->joining[i]);
  if (renumbered) forget_runs(layer);
  extend_runs(layer, prev, renumbered ? layer->size : count + 2);
}
