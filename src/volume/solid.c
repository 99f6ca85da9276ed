#include "volume/solid.h"

#include "base/bits.h"

Basis span_of_rows(Workspace *workspace, const Table *table, const uint64_t *hidden) {
  const uint64_t mark = workspace_mark(workspace);
  ExactMinors *minors = workspace_alloc(workspace, 1, sizeof(ExactMinors));
  Basis basis = {.count = 0};
  for (int32_t row = 0; row < table->size && basis.count <= table->width; row++) {
    workspace_tick(workspace, 1);
    if (bits_get(hidden, row)) continue;
    Spot spot = {{0}};
    for (int32_t j = 0; j < table->width; j++) spot.at[j] = table->columns[j][row];
    basis_extend(&basis, minors, &spot, table->width);
    workspace_tick(workspace, 64 << basis.count);
  }
  workspace_release(workspace, mark);
  return basis;
}

static SolidVertex *touch(Solid *solid, int32_t slot) {
  Workspace *workspace = solid->workspace;
  int32_t index = solid->vertex_of[slot];
  if (index >= solid->vertex_count || solid->vertices[index].slot != slot) {
    /* A freed place keeps its memory for the next vertex. */
    index = solid->spare_count > 0 ? solid->spare[--solid->spare_count] : solid->vertex_count;
    if (index == solid->vertex_count) {
      solid->vertices =
          workspace_reserve(workspace, solid->vertices, index + 1, sizeof(SolidVertex));
      solid->vertices[solid->vertex_count++] = (SolidVertex){.slot = slot};
    }
    solid->vertices[index].slot = slot;
    solid->vertex_of[slot] = index;
  }
  SolidVertex *vertex = &solid->vertices[index];
  if (!vertex->is_touched) {
    solid->touched =
        workspace_reserve(workspace, solid->touched, solid->touched_count + 1, sizeof(int32_t));
    solid->touched[solid->touched_count++] = index;
    vertex->is_touched = true;
    vertex->outwards = (Spot){{0}};
  }
  return vertex;
}

static void lean_outwards(SolidVertex *vertex, const SolidFacet *facet) {
  for (int32_t j = 0; j < MOST_DIMS; j++) vertex->outwards.at[j] += facet->normal[j];
}

static void join_hull(Solid *solid, const SolidFacet *facet) {
  const int32_t dims = solid->dims;
  for (int32_t i = 0; i < dims; i++) {
    SolidVertex *vertex = touch(solid, facet->slots[i]);
    const int64_t used = (int64_t)vertex->rim_count++ * (dims - 1);
    vertex->rim =
        workspace_reserve(solid->workspace, vertex->rim, used + dims - 1, sizeof(int32_t));
    ridge_of_facet(vertex->rim + used, facet->slots, i, dims);
    if (vertex->cap_count == 0) lean_outwards(vertex, facet);
  }
  workspace_tick(solid->workspace, 8 * (int64_t)dims);
}

SolidFacet solid_found_facet(const Solid *solid, const int32_t *ridge) {
  SolidFacet facet = {.cone = {0, 0}};
  facet_of_ridge(facet.slots, ridge, solid->pivot.slots[solid->dims - 1], solid->dims);
  for (int32_t j = 0; j < solid->dims; j++) {
    const double normal = pivot_beyond(&solid->pivot)->normal.at[j];
    facet.normal[j] = fabs(normal) < 1e38 ? (float)normal : 0;
  }
  return facet;
}

/* The location that sorts first rises highest, so it is a vertex. A facet of the hull's shadow on
 * some columns is a ridge once the next is added, so this goes up one dimension at a time. */
static SolidFacet find_first_facet(Solid *solid) {
  Pivot *pivot = &solid->pivot;
  Boxes *boxes = &solid->boxes;
  Spot first = slot_spot(boxes, 0);
  for (int32_t slot = 1; slot < boxes->size; slot++) {
    workspace_tick(solid->workspace, 1);
    if (slot_values(boxes, slot)[0] > first.at[0]) continue;
    const Spot spot = slot_spot(boxes, slot);
    if (spot_before(&spot, &first)) first = spot;
  }
  SolidFacet facet = {{boxes_find(boxes, first)}, .cone = {0, 0}};
  for (int32_t dims = 2; dims <= solid->dims; dims++) {
    Spot guide = first;
    const double low = boxes->items->low.at[dims - 1], high = boxes->items->high.at[dims - 1];
    guide.at[dims - 1] = guide.at[dims - 1] == low ? high : low;
    pivot->dims = dims;
    pivot_start(pivot, facet.slots, guide, false);
    pivot_among_all(pivot);
    facet_of_ridge(facet.slots, facet.slots, pivot->slots[dims - 1], dims);
  }
  return facet;
}

static void find_anchors(Solid *solid, const Basis *basis) {
  for (int32_t i = 0; i <= solid->dims; i++) {
    Spot spot = {{0}};
    int32_t j = 0;
    for (uint32_t rest = basis->columns; rest; rest &= rest - 1, j++) {
      spot.at[j] = basis->spots[i].at[lowest_bit(rest)];
    }
    solid->pivot.anchors[i] = boxes_find(&solid->boxes, boxes_place(&solid->boxes, spot));
  }
}

Solid *solid_open(Workspace *workspace, const Table *table, const uint64_t *hidden,
                  const Basis *basis, double progress) {
  Solid *solid = workspace_zeroed(workspace, 1, sizeof(Solid));
  solid->workspace = workspace;
  solid->boxes = boxes_open(workspace, table, hidden, basis->columns, true);
  solid->dims = solid->boxes.dims;
  solid->ridges = (Ridges){workspace, .dims = solid->dims};
  solid->vertex_of = workspace_zeroed(workspace, solid->boxes.size, sizeof(int32_t));
  Pivot *pivot = &solid->pivot;
  *pivot = pivot_open(&solid->boxes);
  find_anchors(solid, basis);

  const SolidFacet first = find_first_facet(solid);
  ridges_clear(&solid->ridges, 0);
  ridges_add_facet(&solid->ridges, first.slots);
  join_hull(solid, &first);
  /* The number of ridges is known only at the end, but the share of them that is done rises. */
  const double before = workspace->progress;
  for (int32_t i = 0; i < solid->ridges.count; i++) {
    const double done = (i + 1.0) / solid->ridges.count;
    workspace->progress = greater(workspace->progress, before + progress * done * done * done);
    const Ridge ridge = solid->ridges.items[i];
    if (ridge.guide == NONE) continue;
    pivot_start(pivot, ridge.slots, slot_spot(&solid->boxes, ridge.guide), false);
    pivot_among_all(pivot);
    const SolidFacet facet = solid_found_facet(solid, ridge.slots);
    ridges_add_facet(&solid->ridges, facet.slots);
    join_hull(solid, &facet);
  }
  return solid;
}

static inline bool has_slot(const int32_t *slots, int32_t count, int32_t slot) {
  bool found = false;
  for (int32_t i = 0; i < count; i++) found |= slots[i] == slot;
  return found;
}

/* Drops from a vertex's rim and cap all that touches `slot`. */
static void forget_slot(const Solid *solid, SolidVertex *vertex, int32_t slot) {
  const int32_t size = solid->dims - 1;
  workspace_tick(solid->workspace, 4 * ((int64_t)vertex->rim_count + vertex->cap_count));
  for (int32_t i = vertex->rim_count - 1; i >= 0; i--) {
    int32_t *ridge = vertex->rim + (ptrdiff_t)i * size;
    if (!has_slot(ridge, size, slot)) continue;
    const int32_t *last = vertex->rim + (ptrdiff_t)--vertex->rim_count * size;
    for (int32_t j = 0; j < size; j++) ridge[j] = last[j];
  }
  for (int32_t i = vertex->cap_count - 1; i >= 0; i--) {
    if (!has_slot(vertex->cap[i].slots, solid->dims, slot)) continue;
    lean_outwards(vertex, &vertex->cap[i]);
    vertex->cap[i] = vertex->cap[--vertex->cap_count];
  }
}

bool solid_remove(Solid *solid, int32_t vertex) {
  const SolidVertex gone = solid->vertices[vertex];
  if (!pivot_spare_anchor(&solid->pivot, gone.slot)) return false;
  boxes_remove(&solid->boxes, gone.slot);
  solid->touched_count = 0;
  for (int32_t i = 0; i < gone.cap_count; i++) join_hull(solid, &gone.cap[i]);
  for (int32_t i = 0; i < solid->touched_count; i++) {
    forget_slot(solid, &solid->vertices[solid->touched[i]], gone.slot);
  }
  solid->vertices[vertex] =
      (SolidVertex){NONE, .rim = gone.rim, .cap = gone.cap, .exact = gone.exact};
  solid->spare =
      workspace_reserve(solid->workspace, solid->spare, solid->spare_count + 1, sizeof(int32_t));
  solid->spare[solid->spare_count++] = vertex;
  return true;
}

/* Each facet is listed by its vertex of least slot. */
bool solid_next_facet(const Solid *solid, FacetCursor *cursor) {
  for (; cursor->vertex < solid->vertex_count; cursor->vertex++, cursor->ridge = 0) {
    const SolidVertex *vertex = &solid->vertices[cursor->vertex];
    while (cursor->ridge < vertex->rim_count) {
      const int32_t *ridge = vertex->rim + (ptrdiff_t)cursor->ridge++ * (solid->dims - 1);
      workspace_tick(solid->workspace, 8);
      if (ridge[0] < vertex->slot) continue;
      facet_of_ridge(cursor->slots, ridge, vertex->slot, solid->dims);
      return true;
    }
  }
  return false;
}

double solid_measure(const Solid *solid, Scaled sum, int32_t rows) {
  double divisor = rows;
  for (int32_t j = 0; j < solid->dims; j++) {
    divisor *= j + 1;
    sum.exponent += solid->boxes.exponents[j];
  }
  return ldexp(sum.value / divisor, sum.exponent);
}

/* Cones from one location fill the hull, and none of them cancels another. */
double solid_volume(Solid *solid) {
  const int32_t apex = solid->pivot.anchors[0];
  Spot spots[MOST_DIMS + 1];
  spots[0] = slot_spot(&solid->boxes, apex);
  double volume = 0;
  for (FacetCursor cursor = {0}; solid_next_facet(solid, &cursor);) {
    if (has_slot(cursor.slots, solid->dims, apex)) continue;
    for (int32_t i = 0; i < solid->dims; i++)
      spots[i + 1] = slot_spot(&solid->boxes, cursor.slots[i]);
    const Scaled cone = determinant_size(solid->pivot.scratch, spots, first_columns(solid->dims));
    volume += solid_measure(solid, cone, 1);
    workspace_tick(solid->workspace, 8 << solid->dims);
  }
  return volume;
}
