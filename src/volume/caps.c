#include <string.h>

#include "base/checked.h"
#include "volume/solid.h"

/* With more candidates than this, a search of the boxes for each facet is quicker. Boxes rule out
 * less with each dimension. */
static int32_t most_candidates(int32_t dims) { return CHECKED_BUILD ? 16 : 40 << max_int(dims, 3); }

static bool is_within(const Region *region, const double *values, int32_t dims) {
  bool is_inside = true;
  for (int32_t j = 0; j < dims; j++) {
    is_inside &= (values[j] >= region->low->at[j]) & (values[j] <= region->high->at[j]);
  }
  if (!is_inside) return false;
  const Estimate height = region_height(region, values, dims);
  return !(height.value + height.error < region->floor && height.value > -INFINITY);
}

/* The facets that close a hole lie within the hull of the vertex and the hole's edge. This makes
 * a box round that, with a floor across it. */
static void bound_hole(const Solid *solid, const SolidVertex *vertex, Region *region, Spot *low,
                       Spot *high) {
  const int32_t dims = solid->dims;
  *low = *high = slot_spot(&solid->boxes, vertex->slot);
  *region = (Region){*low, vertex->outwards, .low = low, .high = high};
  for (int32_t j = 0; j < dims; j++) region->slack.at[j] = ROUNDOFF * fabs(region->normal.at[j]);
  for (int32_t i = 0; i < solid->ridges.count; i++) {
    const Ridge *ridge = &solid->ridges.items[i];
    for (int32_t k = 0; ridge->guide != NONE && k < dims - 1; k++) {
      const double *values = slot_values(&solid->boxes, ridge->slots[k]);
      for (int32_t j = 0; j < dims; j++) {
        low->at[j] = lesser(low->at[j], values[j]);
        high->at[j] = greater(high->at[j], values[j]);
      }
      const Estimate height = region_height(region, values, dims);
      region->floor =
          height.error < 1e290 ? lesser(region->floor, height.value - height.error) : -INFINITY;
    }
  }
  region->floor -= ERROR_FLOOR;
  workspace_tick(solid->workspace, 8 * (int64_t)solid->ridges.count);
}

/* Lists the locations that may be on the facets that close the hole, and returns how many they
 * are, or NONE if they are too many. */
static int32_t list_candidates(Solid *solid, const SolidVertex *vertex) {
  Boxes *boxes = &solid->boxes;
  Region region;
  Spot low, high;
  bound_hole(solid, vertex, &region, &low, &high);
  const int32_t most = most_candidates(solid->dims);
  solid->candidates = workspace_reserve(solid->workspace, solid->candidates, most, sizeof(int32_t));
  int32_t count = 0;
  boxes_start(boxes);
  for (const Box *leaf; (leaf = boxes_next(boxes, &region));) {
    for (int32_t slot = leaf->from; slot < leaf->to; slot++) {
      if (boxes->counts[slot] == 0 || slot == vertex->slot) continue;
      if (!is_within(&region, slot_values(boxes, slot), solid->dims)) continue;
      if (count == most) return NONE;
      solid->candidates[count++] = slot;
    }
  }
  return count;
}

static void add_to_cap(const Solid *solid, SolidVertex *vertex, SolidFacet facet) {
  vertex->cap =
      workspace_reserve(solid->workspace, vertex->cap, vertex->cap_count + 1, sizeof(SolidFacet));
  vertex->cap[vertex->cap_count++] = facet;
}

static void close_cap(Solid *solid, SolidVertex *vertex) {
  Pivot *pivot = &solid->pivot;
  Ridges *ridges = &solid->ridges;
  const int32_t dims = solid->dims;
  ridges_clear(ridges, (int64_t)vertex->rim_count * dims / 2);
  for (int32_t i = 0; i < vertex->rim_count; i++) {
    ridges_add(ridges, vertex->rim + (ptrdiff_t)i * (dims - 1), vertex->slot);
  }
  for (int32_t i = 0; i < vertex->cap_count; i++) ridges_add_facet(ridges, vertex->cap[i].slots);
  const int32_t count = list_candidates(solid, vertex);
  const Spot own = slot_spot(&solid->boxes, vertex->slot);
  pivot->without = vertex->slot;
  for (int32_t i = 0; i < ridges->count; i++) {
    if (ridges->items[i].guide == NONE) continue;
    const Ridge ridge = ridges->items[i];
    pivot_start(pivot, ridge.slots, slot_spot(&solid->boxes, ridge.guide),
                ridge.guide == vertex->slot);
    if (count == NONE) {
      pivot_among_all(pivot);
    } else {
      pivot_among(pivot, solid->candidates, count);
    }
    SolidFacet facet = solid_found_facet(solid, ridge.slots);
    if (!(pivot->walls[0].shares & equal_columns(&own, pivot->walls[0].spots))) {
      facet.cone = region_height(pivot_beyond(pivot), own.at, dims);
      if (!solid->boxes.is_whole) facet.cone.error += ERROR_FLOOR;
    }
    add_to_cap(solid, vertex, facet);
    ridges_add_facet(ridges, facet.slots);
  }
}

static void cap_with_base(Solid *solid, SolidVertex *vertex) {
  for (FacetCursor cursor = {0}; solid_next_facet(solid, &cursor);) {
    SolidFacet facet = {.cone = {0, INFINITY}};
    bool is_own = false;
    for (int32_t i = 0; i < solid->dims; i++) {
      facet.slots[i] = cursor.slots[i];
      is_own |= cursor.slots[i] == vertex->slot;
    }
    if (!is_own) add_to_cap(solid, vertex, facet);
  }
}

static const Big *exact_cone(Solid *solid, const SolidVertex *vertex, const SolidFacet *facet) {
  Spot spots[MOST_DIMS + 1];
  for (int32_t i = 0; i <= solid->dims; i++) {
    spots[i] = slot_spot(&solid->boxes, i < solid->dims ? facet->slots[i] : vertex->slot);
  }
  workspace_tick(solid->workspace, 64 << solid->dims);
  return exact_determinant(solid->pivot.scratch, spots, first_columns(solid->dims));
}

/* Writes the exact sum of a cap's determinants to `sum`. */
static void exact_fall(Solid *solid, SolidVertex *vertex, Big *sum) {
  if (vertex->has_exact) {
    memcpy(sum, vertex->exact, offsetof(Big, limbs));
    memcpy(sum, vertex->exact, big_bytes(sum));
    return;
  }
  big_clear(sum);
  for (const SolidFacet *facet = vertex->cap; facet < vertex->cap + vertex->cap_count; facet++) {
    const Big *cone = &solid->sums[2];
    if (facet->cone.error == 0) {
      big_set(&solid->sums[2], facet->cone.value);
    } else {
      cone = exact_cone(solid, vertex, facet);
    }
    big_add(sum, cone, cone->sign);
  }
  vertex->exact = workspace_reserve(solid->workspace, vertex->exact, (int64_t)big_bytes(sum), 1);
  memcpy(vertex->exact, sum, big_bytes(sum));
  vertex->has_exact = true;
}

static Estimate rough_fall(const SolidVertex *vertex) {
  Estimate fall = {0, 0};
  for (int32_t i = 0; i < vertex->cap_count; i++) {
    fall.value += vertex->cap[i].cone.value;
    fall.error += vertex->cap[i].cone.error;
  }
  fall.error += 0x1p-53 * vertex->cap_count * fall.value;
  return fall;
}

/* Works out again the cones that have more than their share of the `error` allowed. */
static void sharpen_cones(Solid *solid, SolidVertex *vertex, double error) {
  for (SolidFacet *facet = vertex->cap; facet < vertex->cap + vertex->cap_count; facet++) {
    if (facet->cone.error * vertex->cap_count <= error) continue;
    const Scaled cone = big_size(exact_cone(solid, vertex, facet));
    const double value = ldexp(cone.value, cone.exponent);
    facet->cone = (Estimate){value, cone.value == 0 ? 0 : 0x1p-51 * value + ERROR_FLOOR};
  }
}

static void measure_fall(Solid *solid, SolidVertex *vertex) {
  vertex->has_exact = false;
  Estimate fall = rough_fall(vertex);
  for (int32_t round = 0; round < 2; round++) {
    if (fall.error <= 0x1p-35 * fall.value && fall.value < 1e290) {
      vertex->fall = (Scaled){fall.value, 0};
      return;
    }
    if (round == 0) sharpen_cones(solid, vertex, greater(0x1p-36 * (fall.value - fall.error), 0));
    fall = rough_fall(vertex);
  }
  exact_fall(solid, vertex, &solid->sums[0]);
  vertex->fall = big_size(&solid->sums[0]);
}

void solid_mend_caps(Solid *solid, double progress) {
  for (int32_t i = 0; i < solid->touched_count; i++) {
    SolidVertex *vertex = &solid->vertices[solid->touched[i]];
    vertex->is_apex = vertex->is_apex || !pivot_spare_anchor(&solid->pivot, vertex->slot);
    if (vertex->is_apex) {
      vertex->cap_count = 0;
      cap_with_base(solid, vertex);
    } else {
      close_cap(solid, vertex);
    }
    measure_fall(solid, vertex);
    vertex->is_touched = false;
    solid->workspace->progress += progress / solid->touched_count;
  }
}

bool solid_precedes(void *owner, int32_t a, int32_t b) {
  Solid *solid = owner;
  Big *lead = &solid->sums[1], *fall = &solid->sums[0], *rows = &solid->sums[2];
  Big *term = &solid->pivot.scratch->term;
  big_clear(lead);
  for (int32_t sign = 1; sign >= -1; sign -= 2) {
    exact_fall(solid, &solid->vertices[sign > 0 ? a : b], fall);
    big_set(rows, vertex_rows(solid, sign > 0 ? b : a));
    big_multiply(term, fall, rows);
    big_add(lead, term, sign);
  }
  if (lead->sign != 0) return lead->sign > 0;
  const Spot first = slot_spot(&solid->boxes, solid->vertices[a].slot);
  const Spot second = slot_spot(&solid->boxes, solid->vertices[b].slot);
  return spot_before(&first, &second);
}
