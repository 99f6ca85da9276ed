/* Orientation and triangle area, right for every finite double.
 *
 * Each is tried in floating point with an error bound, and redone exactly when
 * the bound is too wide. Overflow makes the bound Inf or NaN, and underflow is
 * covered by its floor, so both end up on the exact path too. */
#ifndef AWPEEL_PREDICATES_H
#define AWPEEL_PREDICATES_H

#include <math.h>

#include "base/unfused.h"

typedef struct {
  double value, error;
} Estimate;

/* Two differences, a product and the final subtraction round by 2^-53 each. */
static inline double cross_error(double left, double right) {
  return times(0x1.1p-51, fabs(left) + fabs(right)) + 0x1p-1000;
}

/* Whether the relative error is under 2^-33, well within the promised 1e-9. */
static inline bool estimate_is_sharp(Estimate estimate) {
  return estimate.error * 0x1p33 < fabs(estimate.value);
}

/* (b - a) x (c - a), with the same bits on every platform. */
static inline Estimate estimate_cross(Point a, Point b, Point c) {
  const double left = times(b.x - a.x, c.y - a.y), right = times(b.y - a.y, c.x - a.x);
  return (Estimate){left - right, cross_error(left, right)};
}

/* A sum to about 75 bits, for when an Estimate is too rough. Its error is 0 if it is
 * exact, as it is for small whole numbers, and Inf if a term is out of range. */
typedef struct {
  double head, rest, error;
} FineSum;

/* Adds (b - a) x (c - a), with the same bits on every platform. */
void fine_add_cross(FineSum *sum, const Point *a, const Point *b, const Point *c);

/* Whether the sign of a - b is certain. If so, it is written to `sign`. */
static inline bool fine_compare(const FineSum *a, const FineSum *b, int32_t *sign) {
  const double heads = a->head - b->head, rests = a->rest - b->rest, lead = heads + rests;
  const double error = a->error + b->error + 0x1p-51 * (fabs(heads) + fabs(rests));
  *sign = (lead > 0) - (lead < 0);
  return fabs(lead) > error || (a->error + b->error == 0 && heads == 0);
}

/* The sign of (b - a) x (d - c). */
int32_t cross_sign(const Point *a, const Point *b, const Point *c, const Point *d);

/* 1 if the path a, b, c turns left, -1 if it turns right, 0 on a line. */
static inline int32_t turn(const Point *a, const Point *b, const Point *c) {
  const double left = (b->x - a->x) * (c->y - a->y), right = (b->y - a->y) * (c->x - a->x);
  if (fabs(left - right) > cross_error(left, right)) return left > right ? 1 : -1;
  return cross_sign(a, b, a, c);
}

/* The signed area times 2^scale, with a relative error under 2^-33. */
double triangle_area(Point a, Point b, Point c, int32_t scale);

#endif
