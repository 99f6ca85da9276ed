/* cross_sign() against rational arithmetic, on pairs of segments that are parallel or
 * within a few bits of it. Random points would hardly ever reach its later stages. */
#include <float.h>
#include <gmp.h>

#include "base/predicates.h"
#include "harness.h"

static uint64_t state = 1;

/* A whole number from 0 to `count` - 1. */
static int32_t below(int32_t count) { return (int32_t)(next_random(&state) % (uint32_t)count); }

/* A whole number of up to 27 bits, so that a product of two is mostly exact and may fill a double.
 */
static double factor(void) {
  const int32_t size = 1 + below(below(2) ? 1 << 27 : 1 << 7);
  return below(2) ? size : -size;
}

/* Mostly an ordinary power of two, but also those at which products overflow or underflow. */
static int32_t exponent(void) { return below(2) ? below(60) - 80 : below(2040) - 1074; }

static double nudge(double value) {
  return below(8) ? value : nextafter(value, below(2) ? DBL_MAX : -DBL_MAX);
}

static void draw_segment(Point direction, Point *ends) {
  const double length = factor(), start = below(2) ? 0 : ldexp(factor(), -below(30));
  ends[0].x = times(start, direction.x);
  ends[0].y = times(start, direction.y);
  ends[1].x = nudge(times(start + length, direction.x));
  ends[1].y = nudge(times(start + length, direction.y));
}

/* (a1 - a0) (b1 - b0) */
static void multiply_differences(mpq_t product, double a0, double a1, double b0, double b1) {
  mpq_t from, to;
  mpq_inits(from, to, NULL);
  mpq_set_d(from, a0);
  mpq_set_d(to, a1);
  mpq_sub(product, to, from);
  mpq_set_d(from, b0);
  mpq_set_d(to, b1);
  mpq_sub(to, to, from);
  mpq_mul(product, product, to);
  mpq_clears(from, to, NULL);
}

void check_signs(void) {
  mpq_t left, right;
  mpq_inits(left, right, NULL);
  int32_t seen[3] = {0, 0, 0};
  for (int32_t trial = 0; trial < 60000; trial++) {
    Point direction, p[4];
    direction.x = factor();
    direction.x = ldexp(direction.x, exponent());
    direction.y = factor();
    direction.y = ldexp(direction.y, exponent());
    draw_segment(direction, p);
    draw_segment(direction, p + 2);
    multiply_differences(left, p[0].x, p[1].x, p[2].y, p[3].y);
    multiply_differences(right, p[0].y, p[1].y, p[2].x, p[3].x);
    const int32_t order = mpq_cmp(left, right), sign = (order > 0) - (order < 0);
    REQUIRE(cross_sign(&p[0], &p[1], &p[2], &p[3]) == sign);
    seen[sign + 1]++;
  }
  REQUIRE(seen[0] > 5000 && seen[1] > 5000 && seen[2] > 5000);
  mpq_clears(left, right, NULL);
}
