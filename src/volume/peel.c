#include "volume/peel.h"

#include "base/bits.h"
#include "base/heap.h"
#include "greedy/peel.h"

typedef struct {
  Solid *solid;
  Heap heap;
  uint64_t *hidden;
  const uint64_t *pinned;
  Record *record;
  int32_t removed;
  bool has_volume; /* whether the solid has all the table's dimensions */
  double progress; /* for each row */
} Peeler;

static bool may_go(const Peeler *peeler, int32_t index) {
  const Solid *solid = peeler->solid;
  const SolidVertex *vertex = &solid->vertices[index];
  bool may = vertex->slot != NONE;
  for (int32_t i = 0; may && peeler->pinned && i < vertex_rows(solid, index); i++) {
    may = !bits_get(peeler->pinned, solid->boxes.rows[vertex->slot + i]);
    workspace_tick(solid->workspace, 1);
  }
  return may;
}

/* Queues the listed vertices by their sensitivities, or with no list all of them. */
static void enqueue(Peeler *peeler, const int32_t *list, int32_t count) {
  const Solid *solid = peeler->solid;
  for (int32_t i = 0; i < count; i++) {
    if (!may_go(peeler, list ? list[i] : i)) heap_remove(&peeler->heap, list ? list[i] : i);
  }
  for (int32_t i = 0; i < count; i++) {
    const int32_t index = list ? list[i] : i;
    const Scaled fall = solid->vertices[index].fall;
    workspace_tick(solid->workspace, 16);
    if (!may_go(peeler, index)) continue;
    heap_set(&peeler->heap, index, ldexp(fall.value / vertex_rows(solid, index), fall.exponent));
  }
}

/* Removes a vertex's rows, as far as k allows. Returns whether all went. */
static bool remove_rows(Peeler *peeler, int32_t index) {
  const Solid *solid = peeler->solid;
  const SolidVertex *vertex = &solid->vertices[index];
  Record *record = peeler->record;
  const int32_t rows = vertex_rows(solid, index);
  const double sensitivity = peeler->has_volume ? solid_measure(solid, vertex->fall, rows) : 0;
  for (int32_t i = 0; i < rows; i++) {
    if (peeler->removed == record->k) return false;
    const int32_t row = record->index[peeler->removed] = solid->boxes.rows[vertex->slot + i];
    bits_set(peeler->hidden, row);
    record->sensitivity[peeler->removed] = sensitivity;
    record->area[peeler->removed++] =
        i == rows - 1 && peeler->has_volume ? solid_measure(solid, vertex->fall, 1) : 0;
    solid->workspace->progress += peeler->progress;
    workspace_tick(solid->workspace, 4);
  }
  return true;
}

/* Returns false if the rows that are left are flat. */
static bool peel_solid(Peeler *peeler) {
  Solid *solid = peeler->solid;
  Heap *heap = &peeler->heap;
  *heap = (Heap){solid->workspace, solid_precedes, .owner = solid};
  enqueue(peeler, NULL, solid->vertex_count);
  while (peeler->removed < peeler->record->k) {
    if (heap_top(heap) == NONE) {
      peeler->pinned = NULL;
      enqueue(peeler, NULL, solid->vertex_count);
    }
    const int32_t top = heap_top(heap);
    heap_remove(heap, top);
    if (!remove_rows(peeler, top)) break;
    if (!solid_remove(solid, top)) return false;
    solid_mend_caps(solid, 0);
    enqueue(peeler, solid->touched, solid->touched_count);
  }
  return true;
}

static void list_hull(const Peeler *peeler) {
  const Solid *solid = peeler->solid;
  Record *record = peeler->record;
  record->hull = workspace_alloc(solid->workspace, solid->vertex_count, sizeof(int32_t));
  for (int32_t i = 0; i < solid->vertex_count; i++) {
    const SolidVertex *vertex = &solid->vertices[i];
    if (vertex->slot == NONE) continue;
    const int32_t *row = &solid->boxes.rows[vertex->slot];
    for (; bits_get(peeler->hidden, *row); row++) workspace_tick(solid->workspace, 1);
    record->hull[record->hull_size++] = *row;
  }
}

static void peel_plane(Workspace *workspace, const Table *table, uint32_t columns, Peeler *peeler) {
  Record *record = peeler->record;
  const int32_t done = peeler->removed;
  /* A line is peeled as the diagonal of its one column with itself. */
  const double *x = table->columns[columns ? lowest_bit(columns) : 0];
  const double *y = table->columns[columns ? highest_bit(columns) : 0];
  Record rest = {record->k - done,
                 record->index + done,
                 record->sensitivity + done,
                 record->area + done,
                 NULL,
                 0};
  const Cloud cloud = {x, y, table->size, peeler->hidden};
  peel_greedily(center_open(workspace, &cloud, rest.k, true), &objectives[OBJECTIVE_AREA], NULL,
                &rest);
  for (int32_t i = 0; i < rest.k; i++) {
    bits_set(peeler->hidden, rest.index[i]);
    rest.sensitivity[i] = rest.area[i] = 0;
    workspace_tick(workspace, 1);
  }
  record->hull = rest.hull;
  record->hull_size = rest.hull_size;
}

static void sort_hull(Workspace *workspace, const Record *record) {
  Locations sorted = locations_open(workspace, record->hull_size);
  for (int32_t i = 0; i < record->hull_size; i++) {
    locations_add(workspace, &sorted, (Point){record->hull[i], 0}, record->hull[i]);
  }
  locations_sort(workspace, &sorted);
  for (int32_t i = 0; i < record->hull_size; i++) record->hull[i] = sorted.entries[i].row;
}

void peel_by_volume(Workspace *workspace, const Table *table, uint64_t *hidden, Record *record,
                    VolumePeel *peel) {
  /* The first hull and its caps take about as long as this many removals. */
  const double start = 50, per_row = peel->progress / (record->k + start);
  Peeler peeler = {.hidden = hidden, .record = record, .progress = per_row};
  record->hull_size = 0;
  peel->solid = NULL;
  for (;;) {
    const Basis basis = span_of_rows(workspace, table, hidden);
    if (basis.count <= 3) {
      peel_plane(workspace, table, basis.columns, &peeler);
      break;
    }
    const uint64_t mark = workspace_mark(workspace);
    const double first = peeler.removed == 0 ? start * per_row : 0;
    Solid *solid = peeler.solid = solid_open(workspace, table, hidden, &basis, 0.2 * first);
    peeler.has_volume = solid->dims == table->width;
    peeler.pinned = peeler.has_volume ? peel->pinned : NULL;
    solid_mend_caps(solid, 0.8 * first);
    const bool is_done = peel_solid(&peeler);
    peel->work += table->size + 8 * solid->pivot.turns + solid->ridges.added / 4;
    if (is_done) {
      list_hull(&peeler);
      if (peeler.has_volume) peel->solid = solid;
      break;
    }
    workspace_release(workspace, mark);
  }
  sort_hull(workspace, record);
  record_sum_falls(workspace, record, peel->solid ? solid_volume(peel->solid) : 0);
}
