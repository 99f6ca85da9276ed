/* A "view" is a cloud in the plane of two axes. Its rows come in an order that depends on
 * their values alone, so a sample of them is free of the input's row order. */
#ifndef AWPEEL_VIEW_H
#define AWPEEL_VIEW_H

#include "hull/locations.h"
#include "rule/axis.h"

typedef struct {
  Axis x, y;
  int32_t size;
} View;

static inline Point view_point(const View *view, int32_t row) {
  return (Point){view->x.values[row], view->y.values[row]};
}

/* Takes over the two arrays, as axis_of_values() does. */
View view_of_values(Workspace *workspace, double *x, double *y, int32_t size);

/* One axis alone. Its y is all 0, and has no levels. */
View view_of_line(Workspace *workspace, const Axis *axis, int32_t size);

static inline bool is_line(const View *view) { return view->y.levels == 0; }

/* A copy of `count` rows, listed in rising order. */
View view_of_rows(Workspace *workspace, const View *view, const int32_t *rows, int32_t count);

Locations view_locations(Workspace *workspace, const View *view);

#endif
