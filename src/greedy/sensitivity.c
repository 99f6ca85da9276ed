#include "greedy/sensitivity.h"

/* A fall is worked out in up to three stages, each slower than the last: an Estimate, a
 * FineSum, and an ExactSum. The first two are for short runs. */

static inline Path list_path(const FirstLayer *layer, const Vertex *vertex,
                             const Point *points[SHORT_RUN + 2]) {
  const Site *sites = layer->center->hull.sites;
  points[0] = &layer->vertices[vertex->prev].location.at;
  for (int32_t i = 1, site = vertex->first; i <= vertex->active; i++, site = sites[site].next) {
    points[i] = &sites[site].location.at;
  }
  points[vertex->active + 1] = &layer->vertices[vertex->next].location.at;
  return (Path){&vertex->location.at, points, vertex->active + 1};
}

static FineSum refine_fall(const FirstLayer *layer, const Vertex *vertex,
                           const Objective *objective) {
  if (vertex->active > SHORT_RUN || !objective->refine) return (FineSum){0, 0, INFINITY};
  const Point *points[SHORT_RUN + 2];
  const Path path = list_path(layer, vertex, points);
  return objective->refine(&path);
}

static inline const FineSum *own_fine_sum(const FirstLayer *layer, Vertex *vertex) {
  if (!vertex->has_fine_sum) vertex->fine_sum = refine_fall(layer, vertex, layer->objective);
  vertex->has_fine_sum = true;
  return &vertex->fine_sum;
}

static void sum_fall(const FirstLayer *layer, const Vertex *vertex, const Objective *objective,
                     ExactSum *sum) {
  const Site *sites = layer->center->hull.sites;
  const Point *apex = &vertex->location.at;
  const Point *prev = &layer->vertices[vertex->prev].location.at;
  const Point *next = &layer->vertices[vertex->next].location.at;
  exact_clear(sum);
  const Point *from = prev;
  if (vertex->run_sum && vertex->active > 0 && objective == layer->objective) {
    objective->add(sum, apex, prev, &sites[vertex->first].location.at, 1);
    exact_add_multiple(sum, vertex->run_sum, 1);
    from = &sites[vertex->last].location.at;
  } else {
    for (int32_t i = 0, site = vertex->first; i < vertex->active; i++, site = sites[site].next) {
      objective->add(sum, apex, from, &sites[site].location.at, 1);
      from = &sites[site].location.at;
      workspace_tick(layer->center->workspace, 1);
    }
  }
  objective->add(sum, apex, from, next, 1);
  if (objective->has_sides) {
    objective->add(sum, apex, prev, apex, -1);
    objective->add(sum, apex, apex, next, -1);
  }
}

static Digest digest_fall(const FirstLayer *layer, const Vertex *vertex,
                          const Objective *objective) {
  ExactSum sum;
  sum_fall(layer, vertex, objective, &sum);
  return exact_digest(&sum);
}

static inline const Digest *own_digest(const FirstLayer *layer, Vertex *vertex) {
  if (!vertex->has_digest) vertex->digest = digest_fall(layer, vertex, layer->objective);
  vertex->has_digest = true;
  return &vertex->digest;
}

double vertex_fall(FirstLayer *layer, int32_t vertex, const Objective *objective, int32_t share) {
  Vertex *apex = &layer->vertices[vertex];
  const double divisor = objective->divisor * share;
  if (apex->active <= SHORT_RUN) {
    const Point *points[SHORT_RUN + 2];
    const Path path = list_path(layer, apex, points);
    const Estimate estimate = objective->estimate(&path);
    if (estimate_is_sharp(estimate)) return estimate.value / divisor;
  }
  const bool own = objective == layer->objective;
  const FineSum fine = own ? *own_fine_sum(layer, apex) : refine_fall(layer, apex, objective);
  const double value = fine.head + fine.rest;
  if (estimate_is_sharp((Estimate){value, 2 * fine.error})) return value / divisor;
  return digest_value(own ? *own_digest(layer, apex) : digest_fall(layer, apex, objective), divisor,
                      0);
}

/* The sign of a's sensitivity less b's. */
static int32_t compare_exactly(const FirstLayer *layer, const Vertex *a, const Vertex *b) {
  ExactSum difference, fall;
  exact_clear(&difference);
  sum_fall(layer, a, layer->objective, &fall);
  exact_add_multiple(&difference, &fall, b->location.rows);
  sum_fall(layer, b, layer->objective, &fall);
  exact_add_multiple(&difference, &fall, -a->location.rows);
  return exact_sign(&difference);
}

bool vertex_precedes(void *owner, int32_t a, int32_t b) {
  const FirstLayer *layer = owner;
  Vertex *p = &layer->vertices[a], *q = &layer->vertices[b];
  int32_t order = 0;
  bool settled = false;
  if (p->location.rows == q->location.rows) {
    settled = fine_compare(own_fine_sum(layer, p), own_fine_sum(layer, q), &order);
    if (!settled) {
      order = digest_compare(own_digest(layer, p), own_digest(layer, q));
      settled = order != 0 || (p->digest.whole && q->digest.whole);
    }
  }
  if (!settled) order = compare_exactly(layer, p, q);
  return order != 0 ? order > 0 : point_before(p->location.at, q->location.at);
}
