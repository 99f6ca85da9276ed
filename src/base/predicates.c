#include "base/predicates.h"

#include <float.h>

#include "base/bits.h"
#include "base/exact.h"

/* A difference as its first 26 bits, which multiply exactly, and the rest. */
typedef struct {
  double head, rest;
} Split;

/* What rounding took from `difference`, which is b - a (Knuth's two-sum). */
static inline double lost_from(double difference, double a, double b) {
  const double rounded_a = b - difference;
  return (b - (difference + rounded_a)) + (rounded_a - a);
}

/* The double with these bits, cut to its first 26 significant ones. */
static inline double head_of(uint64_t bits) {
  bits = bits >> 27 << 27;
  double head = 0;
  memcpy(&head, &bits, sizeof head);
  return head;
}

static inline Split split_difference(double a, double b) {
  const double difference = b - a, lost = lost_from(difference, a, b);
  const double head = head_of(double_bits(difference));
  return (Split){head, (difference - head) + lost};
}

/* What the product of the heads leaves out. */
static inline double product_rest(Split p, Split q) {
  return times(p.head, q.rest) + times(p.rest, q.head + q.rest);
}

static inline double rest_size(Split p, Split q) {
  return fabs(times(p.head, q.rest)) + times(fabs(p.rest), fabs(q.head) + fabs(q.rest));
}

/* Whether the product of any two such heads is free of overflow and underflow. */
static inline bool is_moderate(Split split) {
  return (split.head == 0 || fabs(split.head) > 0x1p-450) && fabs(split.head) < 0x1p450;
}

void fine_add_cross(FineSum *sum, const Point *a, const Point *b, const Point *c) {
  const Split ux = split_difference(a->x, b->x), uy = split_difference(a->y, b->y);
  const Split vx = split_difference(a->x, c->x), vy = split_difference(a->y, c->y);
  if (FLT_EVAL_METHOD == 2 ||
      !(is_moderate(ux) && is_moderate(uy) && is_moderate(vx) && is_moderate(vy))) {
    sum->error = INFINITY;
    return;
  }
  const double left = ux.head * vy.head, right = uy.head * vx.head;
  const double term = left - right, head = sum->head + term;
  const double lost[] = {lost_from(term, right, left), lost_from(head, -term, sum->head)};
  const double doubt =
      rest_size(ux, vy) + rest_size(uy, vx) + fabs(lost[0]) + fabs(lost[1]) + fabs(sum->rest);
  const bool is_exact = doubt + fabs(ux.rest) + fabs(uy.rest) + fabs(vx.rest) + fabs(vy.rest) == 0;
  sum->head = head;
  sum->rest += (product_rest(ux, vy) - product_rest(uy, vx)) + (lost[0] + lost[1]);
  if (!is_exact) sum->error += times(0x1p-49, doubt) + 0x1p-1000;
}

/* The nearest number of 26 bits, which leaves a rest of 26 bits too. */
static inline double upper_half(double value) {
  return head_of(double_bits(value) + (UINT64_C(1) << 26));
}

/* What rounding took from `product`, which is p q (Dekker's two-product). */
static inline double lost_from_product(double product, double p, double q) {
  const double p_head = upper_half(p), p_rest = p - p_head;
  const double q_head = upper_half(q), q_rest = q - q_head;
  return ((p_head * q_head - product) + p_head * q_rest + p_rest * q_head) + p_rest * q_rest;
}

/* Differences between near points are exact, and then two doubles hold each product in
 * full. Returns whether that is so, and if it is, writes the sign of the cross product. */
static inline bool sign_if_near(const Point *a, const Point *b, const Point *c, const Point *d,
                                int32_t *sign) {
  const Point u = {b->x - a->x, b->y - a->y}, v = {d->x - c->x, d->y - c->y};
  const double lost = fabs(lost_from(u.x, a->x, b->x)) + fabs(lost_from(u.y, a->y, b->y)) +
                      fabs(lost_from(v.x, c->x, d->x)) + fabs(lost_from(v.y, c->y, d->y));
  const double left = times(u.x, v.y), right = times(u.y, v.x);
  if (FLT_EVAL_METHOD == 2 || lost != 0 || !(fabs(left) > 0x1p-900)) return false;
  /* Rounding keeps the order of the products, so only a tie needs what it took. */
  const double lead = left != right
                          ? left - right
                          : lost_from_product(left, u.x, v.y) - lost_from_product(right, u.y, v.x);
  *sign = (lead > 0) - (lead < 0);
  return isfinite(lead);
}

int32_t cross_sign(const Point *a, const Point *b, const Point *c, const Point *d) {
  /* Rounded data is full of points on a line, or within rounding of one. */
  if ((a->x == b->x || c->y == d->y) && (a->y == b->y || c->x == d->x)) return 0;
  int32_t sign = 0;
  if (sign_if_near(a, b, c, d, &sign)) return sign;
  const Split ux = split_difference(a->x, b->x), uy = split_difference(a->y, b->y);
  const Split vx = split_difference(c->x, d->x), vy = split_difference(c->y, d->y);
  const double left = ux.head * vy.head, right = uy.head * vx.head, size = fabs(left) + fabs(right);
  if (FLT_EVAL_METHOD != 2 && size > 0x1p-900 && size < 0x1p900) {
    /* The rests round a few times each, which leaves some 75 bits in all. */
    const double rest = product_rest(ux, vy) - product_rest(uy, vx), value = (left - right) + rest;
    const double doubt = rest_size(ux, vy) + rest_size(uy, vx);
    if (fabs(value) > 0x1p-49 * doubt + 0x1p-1000) return value > 0 ? 1 : -1;
  }
  ExactSum sum;
  exact_clear(&sum);
  exact_add_cross(&sum, *a, *b, *c, *d);
  return exact_sign(&sum);
}

double triangle_area(Point a, Point b, Point c, int32_t scale) {
  const Estimate twice = estimate_cross(a, b, c);
  if (scale == 0 && estimate_is_sharp(twice)) return twice.value / 2;
  ExactSum sum;
  exact_clear(&sum);
  exact_add_cross(&sum, a, b, a, c);
  return digest_value(exact_digest(&sum), 2, scale);
}
