#include "least/near_least.h"

#include <string.h>

#include "base/bits.h"
#include "base/polygon.h"
#include "greedy/peel.h"
#include "hull/candidates.h"
#include "least/kpeel.h"
#include "least/search.h"

/* With fewer than one row in FEW to remove, it pays to search only the candidates. */
enum { FEW = CHECKED_BUILD ? 4 : 64 };

/* The exact search is quick within these limits on its table and on its work. Finding
 * that out takes rows from the center. */
static bool is_quick(Center *center, int32_t k) {
  const int32_t most = most_locations(k, fmin(3e5 + center->rows, MOST_CELLS), 2e9);
  return take_candidates(center, k, most);
}

static Cloud with_own_mask(Workspace *workspace, const Cloud *cloud) {
  Cloud copy = *cloud;
  copy.hidden = workspace_alloc(workspace, bits_words(cloud->size), sizeof(uint64_t));
  memcpy(copy.hidden, cloud->hidden, (size_t)bits_words(cloud->size) * sizeof(uint64_t));
  return copy;
}

static void hide_all_but_candidates(Workspace *workspace, const Cloud *cloud, int32_t k) {
  const uint64_t mark = workspace_mark(workspace);
  Center *center = center_open(workspace, cloud, k, true);
  take_candidates(center, k, MAX_ROWS);
  /* The center has hidden the candidates too, so they are where the two masks differ. */
  for (int64_t i = 0; i < bits_words(cloud->size); i++)
    cloud->hidden[i] |= ~center->cloud.hidden[i];
  workspace_release(workspace, mark);
}

static bool has_less_area(Workspace *workspace, const Cloud *cloud, const Record *a,
                          const Record *b) {
  ExactSum difference;
  exact_clear(&difference);
  record_add_hull_area(workspace, a, cloud, &difference, 1);
  record_add_hull_area(workspace, b, cloud, &difference, -1);
  return exact_sign(&difference) < 0;
}

/* Removes the rows outside the hull of `found`, and then as many more as k asks for. */
static void peel_down_to(Workspace *workspace, const Cloud *cloud, const Record *found,
                         Record *record) {
  const Polygon polygon = record_polygon(workspace, found, cloud);
  uint64_t *pinned = workspace_zeroed(workspace, bits_words(cloud->size), sizeof(uint64_t));
  int32_t outside = 0;
  for (int32_t row = 0; row < cloud->size; row++) {
    if (bits_get(cloud->hidden, row)) continue;
    if (polygon_contains(&polygon, cloud_point(cloud, row))) {
      bits_set(pinned, row);
    } else {
      outside++;
    }
    workspace_tick(workspace, 8);
  }
  peel_unpinned_first(workspace, cloud, pinned, outside, record);
}

bool peel_nearly_least(Center *center, Record *record, bool may_solve) {
  Workspace *workspace = center->workspace;
  const int32_t k = record->k, rows = center->rows;
  const bool solves = k == 0 || (may_solve && is_quick(center, k));
  for (int32_t i = 0; i < center->taken_count; i++)
    bits_clear(center->cloud.hidden, center->taken[i]);
  const Cloud usable = center_close(center), *cloud = &usable;
  if (solves) {
    peel_exactly(center_open(workspace, cloud, 0, true), k, record, NULL);
    return true;
  }

  /* The greedy peel is both a start for the search and the answer to beat. */
  const Cloud left = with_own_mask(workspace, cloud), searched = with_own_mask(workspace, cloud);
  peel_unpinned_first(workspace, &left, NULL, 0, record);
  record_find_hull(workspace, record, &left);
  workspace->progress = 0.35;
  if (record->hull_size > 2) {
    if (k < rows / FEW) hide_all_but_candidates(workspace, &searched, k);
    search_least_polygon(workspace, &searched, k, record->hull, record->hull_size, 0.3);
    Record found;
    record_find_hull(workspace, &found, &searched);
    if (has_less_area(workspace, cloud, &found, record)) {
      peel_down_to(workspace, cloud, &found, record);
      record_find_hull(workspace, record, cloud);
    }
  }
  record_sum_areas(workspace, record, cloud);
  return record->hull_size <= 2;
}
