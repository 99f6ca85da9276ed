#include "volume/trials.h"

#include "base/bits.h"
#include "base/unfused.h"

void hide_farthest(Trials *trials, Ranked *ranked, int32_t size, int32_t count) {
  memset(trials->hidden, 0, (size_t)bits_words(trials->table.size) * sizeof(uint64_t));
  select_least(trials->workspace, ranked, size, size - count);
  for (int32_t i = size - count; i < size; i++) {
    bits_set(trials->hidden, ranked[i].item);
    workspace_tick(trials->workspace, 1);
  }
}

static Spot mean_vertex(const Solid *solid) {
  Spot sum = {{0}};
  int32_t count = 0;
  for (int32_t i = 0; i < solid->vertex_count; i++) {
    if (solid->vertices[i].slot == NONE) continue;
    const double *values = slot_values(&solid->boxes, solid->vertices[i].slot);
    for (int32_t j = 0; j < solid->dims; j++) sum.at[j] += values[j];
    count++;
  }
  for (int32_t j = 0; j < solid->dims; j++) sum.at[j] /= count;
  return sum;
}

/* Lists the hidden rows in `outside`, by the solid's gauge about its middle. The keys are floats,
 * whose rounding hides the last bits in which platforms differ. */
static void rank_outside(Trials *trials, Solid *solid) {
  Workspace *workspace = trials->workspace;
  const int32_t dims = solid->dims, k = trials->k;
  const Spot middle = mean_vertex(solid);
  double *offsets = workspace_alloc(workspace, (int64_t)k * dims, sizeof(double)),
         *offset = offsets;
  for (int32_t row = 0, i = 0; i < k; row++) {
    workspace_tick(workspace, 1);
    if (!bits_get(trials->hidden, row)) continue;
    trials->outside[i++] = (Ranked){0, row, 1};
    Spot spot = {{0}};
    for (int32_t j = 0; j < dims; j++) spot.at[j] = trials->table.columns[j][row];
    spot = boxes_place(&solid->boxes, spot);
    for (int32_t j = 0; j < dims; j++) *offset++ = spot.at[j] - middle.at[j];
  }
  for (FacetCursor cursor = {0}; solid_next_facet(solid, &cursor);) {
    RoughMinors minors;
    Spot spots[MOST_DIMS], normal;
    for (int32_t i = 0; i < dims; i++) spots[i] = slot_spot(&solid->boxes, cursor.slots[i]);
    const uint32_t all = first_columns(dims);
    rough_minors(&minors, spots, dims - 1, all);
    double reach = 0;
    for (int32_t j = 0; j < dims; j++) {
      normal.at[j] = term_sign(all, j) * minors.value[all ^ 1U << j];
      reach += times(normal.at[j], spots[0].at[j] - middle.at[j]);
    }
    for (int32_t j = 0; j < dims; j++) normal.at[j] /= reach;
    for (int32_t i = 0; i < k; i++) {
      double gauge = 0;
      for (int32_t j = 0; j < dims; j++)
        gauge += times(normal.at[j], offsets[(ptrdiff_t)i * dims + j]);
      if (gauge > trials->outside[i].key) trials->outside[i].key = (float)lesser(gauge, 1e38);
    }
    trials->work += 2 + k / 40;
    workspace_tick(workspace, 2 * (int64_t)k + 64);
  }
}

bool finish_trial(Trials *trials) {
  Workspace *workspace = trials->workspace;
  const int64_t words = bits_words(trials->table.size);
  Record record = {.k = trials->k};
  for (int64_t i = 0; i < words; i++) {
    for (uint64_t word = trials->hidden[i]; word; word &= word - 1) record.k--;
  }
  const uint64_t mark = workspace_mark(workspace);
  record.index = workspace_alloc(workspace, record.k, sizeof(int32_t));
  record.sensitivity = workspace_alloc(workspace, record.k, sizeof(double));
  record.area = workspace_alloc(workspace, record.k + 1, sizeof(double));
  VolumePeel peel = {.progress = trials->progress};
  peel_by_volume(workspace, &trials->table, trials->hidden, &record, &peel);
  trials->work += peel.work + 1;
  /* The first trial has no rival. A later one must win by more than the volumes' error. */
  const double volume = record.area[record.k];
  const bool is_best = isnan(trials->volume) || volume < trials->volume * (1 - 3e-10);
  if (is_best) {
    trials->volume = volume;
    memcpy(trials->removed, trials->hidden, (size_t)words * sizeof(uint64_t));
    if (peel.solid) rank_outside(trials, peel.solid);
  }
  workspace_release(workspace, mark);
  return is_best;
}
