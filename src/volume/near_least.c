#include "volume/near_least.h"

#include "base/bits.h"
#include "base/checked.h"
#include "volume/trials.h"

/* The search does about EFFORT times the work of the greedy peel. A table of up to 64 rows gets a
 * narrow beam too, and one of up to TINY a beam of BEAM_WORK, which is some tens of milliseconds.
 */
enum {
  EFFORT = CHECKED_BUILD ? 5 : 11,
  NARROW_BEAM = 20,
  TINY = 30,
  BEAM_WORK = CHECKED_BUILD ? 2000 : 1000000
};

/* The rows that are not hidden, in the order of their values. A stable sort by each pair of
 * columns does it, the last pair first. */
static Locations sort_rows(Workspace *workspace, const Table *table, const uint64_t *hidden) {
  Locations sorted = locations_open(workspace, table->size);
  for (int32_t row = 0; row < table->size; row++) {
    if (!bits_get(hidden, row)) locations_add(workspace, &sorted, (Point){0, 0}, row);
    workspace_tick(workspace, 1);
  }
  for (int32_t j = table->width - 1; j >= 0; j -= 2) {
    for (Entry *entry = sorted.entries; entry < sorted.entries + sorted.entry_count; entry++) {
      entry->at =
          (Point){table->columns[max_int(j - 1, 0)][entry->row], table->columns[j][entry->row]};
      workspace_tick(workspace, 4);
    }
    locations_sort(workspace, &sorted);
  }
  return sorted;
}

static Trials open_trials(Workspace *workspace, const Table *table, const Locations *sorted,
                          int32_t k) {
  const int32_t size = sorted->entry_count;
  Trials trials = {workspace, {.width = table->width, .size = size}, k, .volume = NAN};
  for (int32_t j = 0; j < table->width; j++) {
    double *column = workspace_alloc(workspace, size, sizeof(double));
    for (int32_t i = 0; i < size; i++) {
      column[i] = table->columns[j][sorted->entries[i].row];
      workspace_tick(workspace, 4);
    }
    trials.table.columns[j] = column;
  }
  trials.removed = workspace_zeroed(workspace, bits_words(size), sizeof(uint64_t));
  trials.hidden = workspace_zeroed(workspace, bits_words(size), sizeof(uint64_t));
  trials.outside = workspace_alloc(workspace, k, sizeof(Ranked));
  trials.ranked = workspace_alloc(workspace, size, sizeof(Ranked));
  return trials;
}

/* Puts back the nearest of the removed rows, in several amounts, for as long as one helps. */
static void try_swaps(Trials *trials, int64_t work_limit, double progress_per_work) {
  static const double shares[] = {0.3, 0.12, 0.55, 0.05, 0.2, 0.8, 0.02};
  const int32_t kinds = sizeof shares / sizeof *shares, k = trials->k;
  const int32_t scale = min_int(k, 2 * (trials->table.size - k));
  for (int32_t i = 0, idle = 0; idle < kinds && trials->work < work_limit && trials->volume > 0;
       i++) {
    const int32_t back = min_int((int32_t)(shares[i % kinds] * scale) + 1 + (scale > 4), k);
    hide_farthest(trials, trials->outside, k, k - back);
    idle = finish_trial(trials) ? 0 : idle + 1;
    trials->workspace->progress = lesser((double)trials->work * progress_per_work, 0.9);
  }
}

/* Sets `pinned` for the rows of the best hull found. */
static void search(Workspace *workspace, const Table *table, const uint64_t *hidden, int32_t k,
                   uint64_t *pinned) {
  const Locations sorted = sort_rows(workspace, table, hidden);
  Trials trials = open_trials(workspace, table, &sorted, k);
  trials.progress = 0.07;
  finish_trial(&trials);
  const int64_t greedy_work = trials.work, limit = EFFORT * greedy_work;
  trials.progress = 0;
  if (trials.volume > 0) try_trims(&trials);
  if (trials.volume > 0) try_robust_trims(&trials, limit * 2 / 3);
  const int32_t size = trials.table.size;
  if (trials.volume > 0 && size <= 64 && (size <= TINY || 2 * k <= NARROW_BEAM)) {
    try_beam(&trials, size <= TINY ? BEAM_WORK / greedy_work : NARROW_BEAM);
  }
  try_swaps(&trials, limit, 0.9 / (double)limit);
  for (int32_t i = 0; i < trials.table.size; i++) {
    if (!bits_get(trials.removed, i)) bits_set(pinned, sorted.entries[i].row);
    workspace_tick(workspace, 1);
  }
}

void peel_nearly_least_volume(Workspace *workspace, const Table *table, uint64_t *hidden,
                              Record *record) {
  uint64_t *pinned = workspace_zeroed(workspace, bits_words(table->size), sizeof(uint64_t));
  const uint64_t mark = workspace_mark(workspace);
  if (record->k > 0) search(workspace, table, hidden, record->k, pinned);
  workspace_release(workspace, mark);
  /* The greedy peel puts the rows outside in order, and picks any more that k asks for. */
  VolumePeel peel = {pinned, .progress = 1 - workspace->progress};
  peel_by_volume(workspace, table, hidden, record, &peel);
}
