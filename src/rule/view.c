#include "rule/view.h"

View view_of_values(Workspace *workspace, double *x, double *y, int32_t size) {
  const Axis first = axis_of_values(workspace, x, size);
  return (View){first, axis_of_values(workspace, y, size), size};
}

View view_of_line(Workspace *workspace, const Axis *axis, int32_t size) {
  double *zeros = workspace_zeroed(workspace, size, sizeof(double));
  return (View){*axis, {.values = zeros, .noise = 1e-9, .fullest = size}, size};
}

static Axis axis_of_rows(Workspace *workspace, const Axis *axis, const int32_t *rows,
                         int32_t count) {
  Axis part = *axis;
  part.values = workspace_alloc(workspace, count, sizeof(double));
  if (axis->steps) part.steps = workspace_alloc(workspace, count, sizeof(float));
  for (int32_t i = 0; i < count; i++) {
    part.values[i] = axis->values[rows[i]];
    if (axis->steps) part.steps[i] = axis->steps[rows[i]];
    workspace_tick(workspace, 1);
  }
  return part;
}

View view_of_rows(Workspace *workspace, const View *view, const int32_t *rows, int32_t count) {
  const Axis x = axis_of_rows(workspace, &view->x, rows, count);
  return (View){x, axis_of_rows(workspace, &view->y, rows, count), count};
}

Locations view_locations(Workspace *workspace, const View *view) {
  Locations locations = locations_open(workspace, view->size);
  for (int32_t row = 0; row < view->size; row++) {
    locations_add(workspace, &locations, view_point(view, row), row);
    workspace_tick(workspace, 1);
  }
  locations_merge(workspace, &locations);
  return locations;
}
