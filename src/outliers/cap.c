#include "outliers/cap.h"

#include "base/unfused.h"

Locations rank_outliers(Workspace *workspace, const double *score, const bool *is_out,
                        int32_t size) {
  Locations ranked = {0};
  for (int32_t row = 0; row < size; row++) {
    if (is_out[row]) locations_add(workspace, &ranked, (Point){-score[row], 0}, row);
    workspace_tick(workspace, 1);
  }
  locations_merge(workspace, &ranked);
  return ranked;
}

/* Sets `is_copy` for the ranks whose value in `column` would fill over half of the cap. */
static void mark_copies(Workspace *workspace, const Locations *ranked, const double *column,
                        int32_t most, bool *is_copy) {
  const uint64_t mark = workspace_mark(workspace);
  Locations values = {0};
  for (int32_t i = 0; i < ranked->entry_count; i++) {
    const double value = column[ranked->entries[i].row];
    /* 0 is the column's median, and no bad value. */
    if (fabs(value) > 0) locations_add(workspace, &values, (Point){value, 0}, i);
    workspace_tick(workspace, 1);
  }
  locations_merge(workspace, &values);
  for (int32_t i = 0; i < values.count; i++) {
    const Location value = values.items[i];
    for (int32_t j = 0; value.rows > max_int(most / 2, 1) && j < value.rows; j++) {
      is_copy[values.entries[value.first + j].row] = true;
    }
    workspace_tick(workspace, value.rows);
  }
  workspace_release(workspace, mark);
}

void apply_cap(Workspace *workspace, const Locations *ranked, const Axis *axes, int32_t width,
               int32_t most, bool *is_out) {
  if (ranked->entry_count <= most) return;
  bool *is_copy = workspace_zeroed(workspace, ranked->entry_count, sizeof(bool));
  for (int32_t i = 0; i < width; i++) mark_copies(workspace, ranked, axes[i].values, most, is_copy);
  for (int32_t copies = 0; copies <= 1; copies++) {
    for (int32_t i = 0; i < ranked->count; i++) {
      const Location tie = ranked->items[i];
      workspace_tick(workspace, tie.rows);
      if (is_copy[tie.first] != copies) continue;
      const bool fits = tie.rows <= most;
      if (fits) most -= tie.rows;
      for (int32_t j = 0; j < tie.rows; j++) is_out[ranked->entries[tie.first + j].row] = fits;
    }
  }
}

void lift_scores(Workspace *workspace, double *score, const bool *is_out, int32_t size) {
  double highest_kept = 1e-9, lowest_out = INFINITY;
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
