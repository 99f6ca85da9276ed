/* Distance from the mean of a changing set of rows.
 *
 * The sums behind the mean and the covariance are exact, so a huge value leaves
 * no trace once it has gone. */
#ifndef AWPEEL_METRIC_H
#define AWPEEL_METRIC_H

#include "base/exact.h"
#include "base/unfused.h"

typedef enum { METRIC_EUCLIDEAN, METRIC_STANDARDIZED, METRIC_MAHALANOBIS, METRIC_KINDS } MetricKind;
extern const char *const metric_names[METRIC_KINDS];

/* Set `kind` and zero the rest. */
typedef struct {
  MetricKind kind;
  int32_t rows;
  ExactSum x, y, xx, xy, yy;
} Moments;

/* `sign` is 1 to add a row and -1 to take it away. */
void moments_add(Moments *moments, Point point, int32_t sign);

/* Coordinates are scaled by a power of two, which brings their spread near 1.
 * The scaled mean is `mean` + `mean_rest`. */
typedef struct {
  double scale, mean, mean_rest;
} Axis;

typedef struct {
  Axis x, y;
  double x_weight, shear, y_weight;
  MetricKind kind; /* the one in force, given a singular covariance */
  bool is_steady;  /* far enough from singular, and from underflow, for drift.h */
} Metric;

/* Needs a row or more. ?distpeel says what a singular covariance gives. */
Metric metric_from(Moments *moments);

static inline double axis_offset(const Axis *axis, double value) {
  return (times(value, axis->scale) - axis->mean) - axis->mean_rest;
}

/* The point in coordinates where the metric is Euclidean and the mean is 0. Their sums of
 * squares are near 1 / rows, and exactly that along an axis that is standardized. */
static inline Point metric_offset(const Metric *metric, Point point) {
  const double dx = axis_offset(&metric->x, point.x), dy = axis_offset(&metric->y, point.y);
  return (Point){metric->x_weight * dx, metric->y_weight * (dy - times(metric->shear, dx))};
}

/* The squared distance, times a factor that is the same for every point. */
static inline double metric_square(const Metric *metric, Point point) {
  const Point offset = metric_offset(metric, point);
  return times(offset.x, offset.x) + times(offset.y, offset.y);
}

#endif
