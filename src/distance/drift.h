/* Follows a metric (metric.h) in plain doubles while rows leave, which is far quicker
 * than working it out from the exact sums again.
 *
 * It works in the coordinates of the metric that it started from, where the mean is 0
 * and the scatter matrix is the identity. It gives up before a quarter of the scatter has
 * gone, so nothing cancels, and its distances stay within DRIFT_ERROR of the metric's,
 * relative to the greatest.
 *
 * It also bounds how far any distance can have grown. A distance is stored as a "key",
 * and drift_bound() of that key holds at every later step. */
#ifndef AWPEEL_DRIFT_H
#define AWPEEL_DRIFT_H

#include "distance/metric.h"

static const double DRIFT_ERROR = 1e-9;

typedef struct {
  Metric start;
  int32_t start_rows, rows;
  Point mean;
  double xx, xy, yy, inverse_determinant; /* of the scatter matrix, as far as the kind uses it */
  double spent;                           /* the scatter that has gone */
  double stretch, shift;                  /* of the bound */
} Drift;

Drift drift_from(Moments *moments);

/* Returns false if the drift is used up, and a new one is needed. */
bool drift_remove(Drift *drift, Point point);

/* Times a factor that is the same for every point. */
static inline double drift_distance(const Drift *drift, Point point) {
  const Point at = metric_offset(&drift->start, point);
  const double dx = at.x - drift->mean.x, dy = at.y - drift->mean.y;
  return sqrt((drift->yy * dx * dx - 2 * drift->xy * dx * dy + drift->xx * dy * dy) *
              drift->inverse_determinant);
}

static inline double drift_key(const Drift *drift, double distance) {
  return distance / drift->stretch - drift->shift;
}

static inline double drift_bound(const Drift *drift, double key) {
  return (key + drift->shift) * drift->stretch;
}

#endif
