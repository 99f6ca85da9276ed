#include "outliers/outliers.h"

#include <string.h>

#include "outliers/cap.h"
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
  return view_of_values(workspace, x, y, size);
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
  const Locations ranked = rank_outliers(workspace, own, is_out, size);
  const double *const columns[] = {view.x.values, view.y.values};
  apply_cap(workspace, &ranked, columns, 2, most, is_out);
  lift_scores(workspace, own, is_out, size);
  for (int32_t i = 0; i < size; i++) {
    score[rows[i]] = own[i];
    workspace_tick(workspace, 1);
  }
  int32_t *flagged = workspace_alloc(workspace, verdict.wanted, sizeof(int32_t));
  for (int32_t i = 0; i < verdict.wanted; i++) {
    if (is_out[ranked.entries[i].row]) flagged[verdict.count++] = rows[ranked.entries[i].row];
    workspace_tick(workspace, 1);
  }
  memcpy(rows, flagged, (size_t)verdict.count * sizeof(int32_t));
  workspace_release(workspace, mark);
  return verdict;
}
