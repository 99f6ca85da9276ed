#include "distance/drift.h"

/* Each step adds a rounding error or two, and this many stay well within DRIFT_ERROR. */
enum { MOST_STEPS = 1 << 18 };

Drift drift_from(Moments *moments) {
  return (Drift){.start = metric_from(moments),
                 .start_rows = moments->rows,
                 .rows = moments->rows,
                 .xx = 1,
                 .yy = 1,
                 .inverse_determinant = 1,
                 .stretch = 1};
}

bool drift_remove(Drift *drift, Point point) {
  const int32_t rows = --drift->rows;
  if (!drift->start.is_steady || rows == 0 || drift->start_rows - rows > MOST_STEPS) return false;

  /* Welford's update, run backwards. */
  const Point at = metric_offset(&drift->start, point);
  const double dx = at.x - drift->mean.x, dy = at.y - drift->mean.y;
  const double share = 1.0 / rows, weight = drift->start_rows * (1 + share);
  drift->spent += weight * (dx * dx + dy * dy);
  if (drift->spent > 0.25) return false;

  /* The mean moves by a share of the row's own distance. */
  const double distance = drift_distance(drift, point);
  drift->mean.x -= share * dx;
  drift->mean.y -= share * dy;
  drift->shift += share * distance / drift->stretch;
  if (drift->start.kind == METRIC_EUCLIDEAN) return true;

  /* No direction loses more of its scatter than the row's own does. */
  drift->stretch /= sqrt(1 - weight * distance * distance);
  drift->xx -= weight * dx * dx;
  drift->yy -= weight * dy * dy;
  if (drift->start.kind == METRIC_MAHALANOBIS) drift->xy -= weight * dx * dy;
  drift->inverse_determinant = 1 / (drift->xx * drift->yy - drift->xy * drift->xy);
  return true;
}
