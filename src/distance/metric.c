#include "distance/metric.h"

#include <float.h>

const char *const metric_names[METRIC_KINDS] = {"euclidean", "standardized", "mahalanobis"};

/* The covariance counts as singular when 1 - correlation^2 is below this. */
static const double SINGULAR = 1e-12;

enum { LEAST_EXPONENT = -1000 };

void moments_add(Moments *moments, Point point, int32_t sign) {
  moments->rows += sign;
  exact_add(&moments->x, sign * point.x);
  exact_add(&moments->y, sign * point.y);
  exact_add_product(&moments->xx, point.x, sign * point.x);
  if (moments->kind == METRIC_MAHALANOBIS) exact_add_product(&moments->xy, point.x, sign * point.y);
  exact_add_product(&moments->yy, point.y, sign * point.y);
}

/* The covariance times rows^2. */
static Digest scatter(ExactSum *products, ExactSum *a, ExactSum *b, int32_t rows) {
  ExactSum sum;
  exact_clear(&sum);
  exact_add_multiple(&sum, products, rows);
  exact_subtract_product(&sum, a, b);
  return exact_digest(&sum);
}

/* About the exponent of the square root, but such that 2^-exponent is finite. */
static int32_t root_exponent(Digest square) {
  if (square.part[0] == 0) return LEAST_EXPONENT;
  return max_int((ilogb(square.part[0]) + square.exponent) / 2, LEAST_EXPONENT);
}

static Axis find_axis(ExactSum *total, int32_t rows, Digest spread) {
  if (spread.part[0] == 0) return (Axis){0, 0, 0};
  const int32_t exponent = root_exponent(spread);
  const double mean = fmax(fmin(digest_value(exact_digest(total), rows, 0), DBL_MAX), -DBL_MAX);
  ExactSum rest;
  exact_clear(&rest);
  exact_add_multiple(&rest, total, 1);
  exact_add_product(&rest, mean, -rows);
  return (Axis){ldexp(1, -exponent), ldexp(mean, -exponent),
                digest_value(exact_digest(&rest), rows, -exponent)};
}

/* Adds a * b * 2^scale * sign. */
static void add_digest_product(ExactSum *sum, Digest a, Digest b, int32_t scale, int32_t sign) {
  for (int32_t i = 0; i < DIGEST_PARTS; i++) {
    const double part = sign * ldexp(a.part[i], a.exponent + b.exponent + scale);
    for (int32_t j = 0; j < DIGEST_PARTS; j++) exact_add_product(sum, part, b.part[j]);
  }
}

Metric metric_from(Moments *moments) {
  const MetricKind kind = moments->kind;
  const int32_t rows = moments->rows;
  const Digest xx = scatter(&moments->xx, &moments->x, &moments->x, rows);
  const Digest yy = scatter(&moments->yy, &moments->y, &moments->y, rows);
  const int32_t x_exponent = root_exponent(xx), y_exponent = root_exponent(yy);
  Metric metric = {.x = find_axis(&moments->x, rows, xx),
                   .y = find_axis(&moments->y, rows, yy),
                   .kind = kind == METRIC_EUCLIDEAN ? kind : METRIC_STANDARDIZED,
                   .is_steady = max_int(x_exponent, y_exponent) > LEAST_EXPONENT};
  if (kind == METRIC_EUCLIDEAN) {
    metric.x_weight = ldexp(1, min_int(x_exponent - y_exponent, 0));
    metric.y_weight = ldexp(1, min_int(y_exponent - x_exponent, 0));
    return metric;
  }

  const double x_variance = digest_value(xx, 1, -2 * x_exponent);
  const double y_variance = digest_value(yy, 1, -2 * y_exponent);
  if (x_variance > 0) metric.x_weight = 1 / sqrt(x_variance);
  if (y_variance > 0) metric.y_weight = 1 / sqrt(y_variance);
  if (kind == METRIC_STANDARDIZED || x_variance == 0 || y_variance == 0) return metric;

  /* Mahalanobis: standardize x, and what is left of y after regression on x. */
  const Digest xy = scatter(&moments->xy, &moments->x, &moments->y, rows);
  const int32_t scale = -(x_exponent + y_exponent);
  ExactSum determinant;
  exact_clear(&determinant);
  add_digest_product(&determinant, xx, yy, 2 * scale, 1);
  add_digest_product(&determinant, xy, xy, 2 * scale, -1);
  const double residual_variance = digest_value(exact_digest(&determinant), x_variance, 0);
  /* A steady metric is safely singular, or loses few digits to the shear. */
  metric.is_steady &=
      residual_variance < SINGULAR / 4 * y_variance || residual_variance > 1e-8 * y_variance;
  if (residual_variance >= SINGULAR * y_variance) {
    metric.kind = METRIC_MAHALANOBIS;
    metric.shear = digest_value(xy, x_variance, scale);
    metric.y_weight = 1 / sqrt(residual_variance);
  }
  return metric;
}
