#include "predicates.h"

#include "bits.h"
#include "exact.h"

/* Doubles with 26 significant bits multiply exactly, barring range trouble. */
static bool products_are_exact(Point u, Point v, double product) {
  const uint64_t bits = double_bits(u.x) | double_bits(u.y) | double_bits(v.x) | double_bits(v.y);
  return (bits & 0x7FFFFFFU) == 0 && fabs(product) > 0x1p-900 && fabs(product) < 0x1p900;
}

int32_t cross_sign(const Point *a, const Point *b, const Point *c, const Point *d) {
  /* Rounded data is full of collinear points, so ties get a short cut. */
  if (difference_is_exact(a->x, b->x) && difference_is_exact(a->y, b->y) &&
      difference_is_exact(c->x, d->x) && difference_is_exact(c->y, d->y)) {
    const Point u = {b->x - a->x, b->y - a->y}, v = {d->x - c->x, d->y - c->y};
    const double left = u.x * v.y, right = u.y * v.x;
    if (left != right) return left > right ? 1 : -1; /* rounding keeps order */
    if (products_are_exact(u, v, left)) return 0;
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
