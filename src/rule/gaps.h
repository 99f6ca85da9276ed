/* Outliers are the rows beyond a gap that is too wide for the tail inside it.
 *
 * In an exponential tail, the gap after the j-th row, times j, is itself exponential with the
 * tail's own scale (Renyi, 1953). So it can be tested against the scale of the next rows.
 * Lighter tails give smaller gaps, and so fewer false alarms. */
#ifndef AWPEEL_GAPS_H
#define AWPEEL_GAPS_H

#include "rule/tails.h"

typedef struct {
  double alpha;
  int32_t usual; /* a larger group than this is more likely a part of the cloud */
  int32_t depth; /* the most rows to cut off */
} Limits;

/* For `size` rows, of which `most` may be flagged. Gaps are sought past that too, so that a lot
 * of outliers cannot hide each other. */
Limits limits_for(double alpha, int32_t size, int32_t most);

/* The share of the rows that the core must leave out. */
static inline double trim_for(Limits limits, int32_t size) {
  return lesser(greater(0.25, (double)limits.depth / size + 0.05), 0.5);
}

/* Sets `is_out`, which starts all false, for the rows that are cut off. Returns how many. */
int32_t cut_at_gaps(Workspace *workspace, const View *view, const Frame *frame, Limits limits,
                    bool *is_out);

/* For each tail, the value past which one more row would be cut off. */
typedef struct {
  Frame frame;
  double limits[TAILS], nearest;
} Bounds;

/* All the rows of the view lie within its bounds. */
Bounds find_bounds(Workspace *workspace, const View *view, const Frame *frame, double alpha);

/* `at` is a point of the view. One with a missing value is not out. */
bool is_out_of_bounds(const Bounds *bounds, Point at);

#endif
