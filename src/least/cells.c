#include "least/cells.h"

#include "base/checked.h"

/* A larger sample has little noise in any case, and its cells would be slow to cut. So it is drawn
 * from the locations as they stand, left to right. */
enum { MOST_CELLS_TO_THIN = CHECKED_BUILD ? 16 : 4096 };

Bounds bounds_of_entries(Workspace *workspace, const Sample *sample, const Ranked *entries,
                         int32_t count) {
  Bounds box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
  for (int32_t i = 0; i < count; i++) {
    const Point at = sample->items[entries[i].item].at;
    box.low = (Point){lesser(box.low.x, at.x), lesser(box.low.y, at.y)};
    box.high = (Point){greater(box.high.x, at.x), greater(box.high.y, at.y)};
    workspace_tick(workspace, 1);
  }
  return box;
}

/* Halves the rows across the longer side of their box. A location too full to be halved is cut
 * off within three steps, so the depth is O(log n). */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void split_cell(Workspace *workspace, const Sample *sample, Ranked *entries, int32_t count,
                       int32_t rows, int32_t cell_rows) {
  if (rows <= cell_rows || count < 2) return;
  const Bounds box = bounds_of_entries(workspace, sample, entries, count);
  const bool is_tall = box.high.y - box.low.y > box.high.x - box.low.x;
  for (int32_t i = 0; i < count; i++) {
    const Point at = sample->items[entries[i].item].at;
    entries[i].key = is_tall ? at.y : at.x;
  }
  const int64_t cells = (rows - 1) / cell_rows + 1;
  const int32_t first =
      min_int(select_by_weight(workspace, entries, count, cells / 2 * cell_rows), count - 1);
  int32_t first_rows = 0;
  for (int32_t i = 0; i < first; i++) first_rows += entries[i].weight;
  split_cell(workspace, sample, entries, first, first_rows, cell_rows);
  split_cell(workspace, sample, entries + first, count - first, rows - first_rows, cell_rows);
}

Ranked *list_by_cells(Workspace *workspace, const Sample *sample, int32_t cell_rows) {
  Ranked *entries = workspace_alloc(workspace, sample->count, sizeof(Ranked));
  for (int32_t i = 0; i < sample->count; i++) {
    entries[i] = (Ranked){0, i, sample->items[i].rows};
    workspace_tick(workspace, 1);
  }
  split_cell(workspace, sample, entries, sample->count, sample->rows, cell_rows);
  return entries;
}

Sample sample_thinned(Workspace *workspace, const Sample *all, int32_t stride) {
  if (stride <= 1) return *all;
  const int32_t most = min_int(all->rows / stride + 1, all->count);
  Sample thin = {.items = workspace_alloc(workspace, most, sizeof(Location))};
  const uint64_t mark = workspace_mark(workspace);
  const Ranked *entries =
      list_by_cells(workspace, all, most <= MOST_CELLS_TO_THIN ? stride : all->rows);
  int32_t *drawn_rows = workspace_zeroed(workspace, all->count, sizeof(int32_t));
  uint64_t state = (uint64_t)stride;
  int64_t passed = 0, drawn = next_draw(&state, stride);
  for (int32_t i = 0; i < all->count; i++) {
    for (passed += entries[i].weight; drawn < passed; drawn_rows[entries[i].item]++) {
      drawn = (int64_t)++thin.rows * stride + next_draw(&state, stride);
      workspace_tick(workspace, 1);
    }
    workspace_tick(workspace, 1);
  }
  for (int32_t i = 0; i < all->count; i++) {
    const Location item = all->items[i];
    if (drawn_rows[i] > 0)
      thin.items[thin.count++] = (Location){item.at, item.first, drawn_rows[i]};
    workspace_tick(workspace, 1);
  }
  workspace_release(workspace, mark);
  thin.keep = max_int((int32_t)((int64_t)thin.rows * all->keep / all->rows), 1);
  return thin;
}
