#include "greedy/objective.h"

#include <stddef.h>

#include "base/unfused.h"

static inline void accumulate(Estimate *sum, Estimate term) {
  sum->value += term.value;
  sum->error += term.error + times(0x1p-53, fabs(sum->value));
}

/* Area: a fan of triangles about the apex. None is negative, so the terms never
 * cancel, however far the data is from the origin. */

static Estimate area_estimate(const Path *path) {
  Estimate sum = {0, 0};
  for (int32_t i = 0; i < path->edges; i++) {
    accumulate(&sum, estimate_cross(*path->apex, *path->points[i + 1], *path->points[i]));
  }
  return sum;
}

static FineSum area_refine(const Path *path) {
  FineSum sum = {0, 0, 0};
  for (int32_t i = 0; i < path->edges; i++) {
    fine_add_cross(&sum, path->apex, path->points[i + 1], path->points[i]);
  }
  return sum;
}

static void area_add(ExactSum *sum, const Point *apex, const Point *a, const Point *b,
                     int32_t sign) {
  exact_add_cross(sum, *apex, sign > 0 ? *b : *a, *apex, sign > 0 ? *a : *b);
}

static double area_line_fall(Point end, Point inner, bool inner_is_new) {
  (void)end, (void)inner, (void)inner_is_new;
  return 0;
}

/* Perimeter: the sides are lost and the path is gained. Each length is rounded
 * once and then summed exactly, so the order depends on the points alone. */

static inline Estimate length_estimate(const Point *a, const Point *b, double sign) {
  const double value = distance_between(*a, *b);
  return (Estimate){sign * value, times(0x1p-51, value) + 0x1p-1000};
}

static Estimate perimeter_estimate(const Path *path) {
  const Point *const *points = path->points;
  Estimate sum = {0, 0};
  for (int32_t i = 0; i < path->edges; i++) {
    accumulate(&sum, length_estimate(points[i], points[i + 1], -1));
  }
  accumulate(&sum, length_estimate(points[0], path->apex, 1));
  accumulate(&sum, length_estimate(path->apex, points[path->edges], 1));
  return sum;
}

static void perimeter_add(ExactSum *sum, const Point *apex, const Point *a, const Point *b,
                          int32_t sign) {
  (void)apex;
  const double value = distance_between(*a, *b);
  if (isfinite(value)) {
    exact_add_product(sum, value, -sign);
  } else {
    const double quarter =
        distance_between((Point){a->x / 4, a->y / 4}, (Point){b->x / 4, b->y / 4});
    exact_add_product(sum, quarter, -4 * sign);
  }
}

static double perimeter_line_fall(Point end, Point inner, bool inner_is_new) {
  (void)inner_is_new;
  return 2 * distance_between(end, inner);
}

/* Count: a path has one more edge than it has active points. */

static Estimate count_estimate(const Path *path) { return (Estimate){path->edges, 0}; }

static FineSum count_refine(const Path *path) { return (FineSum){path->edges, 0, 0}; }

static void count_add(ExactSum *sum, const Point *apex, const Point *a, const Point *b,
                      int32_t sign) {
  (void)apex, (void)a, (void)b;
  exact_add_product(sum, 1, sign);
}

static double count_line_fall(Point end, Point inner, bool inner_is_new) {
  (void)end, (void)inner;
  return inner_is_new ? 2 : 1;
}

const char *const objective_names[OBJECTIVE_KINDS] = {"area", "perimeter", "count"};

const Objective objectives[OBJECTIVE_KINDS] = {
    {2, false, area_estimate, area_refine, area_add, area_line_fall},
    {1, true, perimeter_estimate, NULL, perimeter_add, perimeter_line_fall},
    {1, false, count_estimate, count_refine, count_add, count_line_fall}};
