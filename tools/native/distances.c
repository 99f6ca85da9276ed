/* The rule of distpeel(), in exact rationals. */
#include "distance/metric.h"
#include "rules.h"

typedef struct {
  mpq_t dx[MOST_BRUTE_ROWS], dy[MOST_BRUTE_ROWS], xx, xy, yy, a, b;
} Spread;

static void center_axis(mpq_t *offsets, mpq_t *values, const int32_t *rows, Spread *spread) {
  int32_t total = 0;
  mpq_set_si(spread->a, 0, 1);
  for (int32_t i = 0; i < brute.count; i++) {
    for (int32_t j = 0; j < rows[i]; j++) mpq_add(spread->a, spread->a, values[i]);
    total += rows[i];
  }
  mpq_set_si(spread->b, total, 1);
  for (int32_t i = 0; i < brute.count; i++) {
    mpq_mul(offsets[i], values[i], spread->b); /* all times `total`, which no metric minds */
    mpq_sub(offsets[i], offsets[i], spread->a);
  }
}

static void add_product(mpq_t sum, const mpq_t a, const mpq_t b, const mpq_t c, mpq_t scratch) {
  mpq_mul(scratch, a, b);
  mpq_mul(scratch, scratch, c);
  mpq_add(sum, sum, scratch);
}

/* Leaves weights such that the squared distance is yy dx^2 + xy dx dy + xx dy^2.
 * Returns false if the covariance is too near the singular threshold to call. */
static bool find_weights(Spread *spread, const int32_t *rows, int32_t metric) {
  for (int32_t i = 0; i < brute.count; i++) {
    mpq_set_si(spread->b, rows[i], 1);
    add_product(spread->xx, spread->dx[i], spread->dx[i], spread->b, spread->a);
    add_product(spread->xy, spread->dx[i], spread->dy[i], spread->b, spread->a);
    add_product(spread->yy, spread->dy[i], spread->dy[i], spread->b, spread->a);
  }
  double unexplained = 0;
  if (metric == METRIC_EUCLIDEAN || mpq_sgn(spread->xx) == 0 || mpq_sgn(spread->yy) == 0) {
    mpq_set_si(spread->xx, 1, 1);
    mpq_set_si(spread->yy, 1, 1);
  } else if (metric == METRIC_MAHALANOBIS) {
    mpq_mul(spread->a, spread->xx, spread->yy);
    mpq_mul(spread->b, spread->xy, spread->xy);
    mpq_div(spread->b, spread->b, spread->a);
    unexplained = 1 - mpq_get_d(spread->b);
  }
  mpq_set_si(spread->a, unexplained < 1e-12 ? 0 : -2, 1);
  mpq_mul(spread->xy, spread->xy, spread->a);
  return fabs(unexplained - 1e-12) > 1e-14;
}

static void check_distances(Spread *spread, const int32_t *rows, int32_t chosen) {
  mpq_set_si(spread->b, 0, 1);
  for (int32_t i = 0; i < brute.count; i++) {
    mpq_t square;
    mpq_init(square);
    add_product(square, spread->dx[i], spread->dx[i], spread->yy, spread->a);
    add_product(square, spread->dx[i], spread->dy[i], spread->xy, spread->a);
    add_product(square, spread->dy[i], spread->dy[i], spread->xx, spread->a);
    if (rows[i] > 0 && mpq_cmp(square, spread->b) > 0) mpq_set(spread->b, square);
    mpq_swap(spread->dx[i], square);
    mpq_clear(square);
  }
  /* Rounding may move the edge of a tie, at 1 - 2e-9 for squares, a little. */
  for (int32_t i = 0; mpq_sgn(spread->b) > 0 && i <= chosen; i++) {
    if (rows[i] == 0) continue;
    mpq_div(spread->a, spread->dx[i], spread->b);
    REQUIRE(i == chosen ? mpq_get_d(spread->a) > 1 - 2.5e-9 : mpq_get_d(spread->a) < 1 - 1.5e-9);
  }
}

void check_farthest(const int32_t *rows, int32_t metric, int32_t chosen) {
  Spread spread;
  mpq_inits(spread.xx, spread.xy, spread.yy, spread.a, spread.b, NULL);
  for (int32_t i = 0; i < brute.count; i++) mpq_inits(spread.dx[i], spread.dy[i], NULL);
  center_axis(spread.dx, brute.x, rows, &spread);
  center_axis(spread.dy, brute.y, rows, &spread);
  if (find_weights(&spread, rows, metric)) check_distances(&spread, rows, chosen);
  for (int32_t i = 0; i < brute.count; i++) mpq_clears(spread.dx[i], spread.dy[i], NULL);
  mpq_clears(spread.xx, spread.xy, spread.yy, spread.a, spread.b, NULL);
}
