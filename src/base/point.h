/* The value types that every stage shares. */
#ifndef AWPEEL_POINT_H
#define AWPEEL_POINT_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

enum { NONE = -1, MAX_ROWS = 1000000000 };

typedef struct {
  double x, y;
} Point;

/* The rows that share one point: entries [first, first + rows) of a row list
 * that the owner keeps, in increasing order. */
typedef struct {
  Point at;
  int32_t first, rows;
} Location;

/* The input, borrowed. A row counts unless it is NaN or its bit in `hidden`,
 * which may be NULL, is set. */
typedef struct {
  const double *x, *y;
  int32_t size;
  uint64_t *hidden;
} Cloud;

/* Least x, then least y. "Left" and "right" always mean this order, which acts
 * like a slight shear: no two locations are ever vertically aligned. */
static inline bool point_before(Point a, Point b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }
static inline bool point_equal(Point a, Point b) { return a.x == b.x && a.y == b.y; }
static inline bool point_is_finite(Point point) { return isfinite(point.x) && isfinite(point.y); }

static inline Point cloud_point(const Cloud *cloud, int32_t row) {
  return (Point){cloud->x[row], cloud->y[row]};
}

static inline int32_t min_int(int32_t a, int32_t b) { return a < b ? a : b; }
static inline int32_t max_int(int32_t a, int32_t b) { return a > b ? a : b; }

/* Quicker than fmin() and fmax(), which must look for NaN. */
static inline double lesser(double a, double b) { return a < b ? a : b; }
static inline double greater(double a, double b) { return a > b ? a : b; }

#endif
