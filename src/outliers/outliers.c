#include "outliers/outliers.h"

#include "base/unfused.h"
#include "outliers/search.h"

/* Sorts `rows` by x and then y, and makes them a view. */
static View sorted_view(Workspace *workspace, const Cloud *cloud, int32_t *rows, int32_t size) {
  double *x = workspace_alloc(workspace, size, sizeof(double));
  double *y = workspace_alloc(workspace, size, sizeof(double));
  const uint64_t mark = workspace_mark(workspace);
  Locations sorted = locations_open(workspace, size);
  for (int32_t i = 0; i < size; i++) {
    locations_add(workspace, &sorted, cloud_point(cloud, rows[i]), rows[i]);
    workspace_tick(workspace, 1);
  }
  locations_sort(workspace, &sorted);
  for (int32_t i = 0; i < size; i++) {
    x[i] = sorted.entries[i].at.x;
    y[i] = sorted.entries[i].at.y;
    rows[i] = sorted.entries[i].row;
    workspace_tick(workspace, 1);
  }
  workspace_release(workspace, mark);
  const Axis x_axis = axis_of_values(workspace, x, size);
  return (View){x_axis, axis_of_values(workspace, y, size), size};
}

/* A row just past a sharp edge can be an outlier with a modest score. This lifts it over the
 * rest. */
static void rank_first(Workspace *workspace, double *score, const bool *is_out, int32_t size) {
  double highest_kept = 0, lowest_out = INFINITY;
  for (int32_t i = 0; i < size; i++) {
    if (is_out[i]) lowest_out = lesser(lowest_out, score[i]);
    if (!is_out[i]) highest_kept = greater(highest_kept, score[i]);
    workspace_tick(workspace, 1);
  }
  const double lift = times(highest_kept, 1 + 1e-6) - lowest_out;
  for (int32_t i = 0; lift > 0 && i < size; i++) {
    if (is_out[i]) score[i] += lift;
    workspace_tick(workspace, 1);
  }
}

Verdict find_outliers(Workspace *workspace, const Cloud *cloud, int32_t *rows, int32_t size,
                      double alpha, int32_t most, double *score) {
  if (size < 3) {
    for (int32_t i = 0; i < size; i++) score[rows[i]] = 0;
    return (Verdict){0, 0};
  }
  const uint64_t mark = workspace_mark(workspace);
  const View view = sorted_view(workspace, cloud, rows, size);
  double *own = workspace_alloc(workspace, size, sizeof(double));
  bool *is_out = workspace_alloc(workspace, size, sizeof(bool));
  Verdict verdict = {.wanted = search_view(workspace, &view, alpha, most, own, is_out)};

  Locations found = {0};
  for (int32_t i = 0; i < size; i++) {
    if (is_out[i]) locations_add(workspace, &found, (Point){-own[i], 0}, i);
    workspace_tick(workspace, 1);
  }
  locations_sort(workspace, &found);
  verdict.count = min_int(verdict.wanted, most);
  while (verdict.count > 0 && verdict.count < verdict.wanted &&
         found.entries[verdict.count - 1].at.x == found.entries[verdict.count].at.x) {
    verdict.count--;
  }
  for (int32_t i = verdict.count; i < verdict.wanted; i++) is_out[found.entries[i].row] = false;
  rank_first(workspace, own, is_out, size);
  for (int32_t i = 0; i < size; i++) {
    score[rows[i]] = own[i];
    workspace_tick(workspace, 1);
  }
  for (int32_t i = 0; i < verdict.count; i++) found.entries[i].row = rows[found.entries[i].row];
  for (int32_t i = 0; i < verdict.count; i++) rows[i] = found.entries[i].row;
  workspace_release(workspace, mark);
  return verdict;
}
