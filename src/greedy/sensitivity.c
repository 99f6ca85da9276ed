#include "greedy/sensitivity.h"

static inline void accumulate(Estimate *sum, Estimate term, double sign) {
  sum->value += sign * term.value;
  sum->error += term.error + times(0x1p-53, fabs(sum->value));
}

static Estimate estimate_fall(const FirstLayer *layer, const Vertex *vertex,
                              const Objective *objective) {
  const Site *sites = layer->center->hull.sites;
  const Point *apex = &vertex->location.at;
  const Point *prev = &layer->vertices[vertex->prev].location.at;
  const Point *next = &layer->vertices[vertex->next].location.at;
  Estimate sum = {0, 0};
  const Point *from = prev;
  for (int32_t i = 0, site = vertex->first; i < vertex->active; i++, site = sites[site].next) {
    accumulate(&sum, objective->estimate(apex, from, &sites[site].location.at), 1);
    from = &sites[site].location.at;
  }
  accumulate(&sum, objective->estimate(apex, from, next), 1);
  if (objective->has_sides) {
    accumulate(&sum, objective->estimate(apex, prev, apex), -1);
    accumulate(&sum, objective->estimate(apex, apex, next), -1);
  }
  return sum;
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
    const Estimate estimate = estimate_fall(layer, apex, objective);
    if (estimate_is_sharp(estimate)) return estimate.value / divisor;
  }
  const bool own = objective == layer->objective;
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
    order = digest_compare(own_digest(layer, p), own_digest(layer, q));
    settled = order != 0 || (p->digest.whole && q->digest.whole);
  }
  if (!settled) order = compare_exactly(layer, p, q);
  return order != 0 ? order > 0 : point_before(p->location.at, q->location.at);
}
