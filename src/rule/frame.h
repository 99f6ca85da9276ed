/* The frame in which outliers are judged: one where the cloud's "core" has mean 0, no
 * correlation and standard deviation 1. The core is the least-area hull of most of the rows,
 * so outliers cannot pull it, and the axes' units do not matter. */
#ifndef AWPEEL_FRAME_H
#define AWPEEL_FRAME_H

#include "base/unfused.h"
#include "rule/tuning.h"
#include "rule/view.h"

typedef struct {
  Point centre;
  double slope; /* of y on x: what is left of y after that is uncorrelated with x */
  Point scale;  /* one over the standard deviations of x and of what is left */
  bool is_flat; /* whether the rows that it was fitted to lie on a line */
} Frame;

static inline Point frame_point(const Frame *frame, Point at) {
  const double x = at.x - frame->centre.x, y = at.y - frame->centre.y;
  return (Point){times(x, frame->scale.x), times(y - times(frame->slope, x), frame->scale.y)};
}

static inline double dot(Point a, Point b) { return times(a.x, b.x) + times(a.y, b.y); }
static inline double length_of(Point offset) { return sqrt(dot(offset, offset)); }

/* One unit of the view's x, and of its y, in the frame. */
static inline Point frame_x_unit(const Frame *frame) {
  return (Point){frame->scale.x, times(-frame->slope, frame->scale.y)};
}
static inline Point frame_y_unit(const Frame *frame) { return (Point){0, frame->scale.y}; }

/* The frame of the rows that are not `left_out`. Up to `most` of the others may be outliers. */
Frame frame_of_rows(Workspace *workspace, const View *view, const bool *left_out, int32_t most);

enum { LARGEST_SAMPLE = CHECKED_BUILD ? 12 : 200 };

/* The frame of a core that leaves out the share `trim`. Sets each row's `score`: how far the
 * core's hull must swell to reach it. O(size), and one exact k-peel of a `sample` of the rows.
 * With less than the largest sample, a long view gets a rougher and quicker frame and scores. */
Frame frame_of_core(Workspace *workspace, const View *view, double trim, int32_t most,
                    int32_t sample, double *score);

#endif
