#include "volume/pivot.h"

/* The origin is the vertex nearest to 0, or one fill value would swamp every difference. */
static void load_ridge(Pivot *pivot, const int32_t *ridge) {
  const int32_t dims = pivot->dims;
  double nearest = INFINITY;
  int32_t origin = 0;
  for (int32_t i = 0; i < dims - 1; i++) {
    double reach = 0;
    for (int32_t j = 0; j < dims; j++) reach += fabs(slot_values(pivot->boxes, ridge[i])[j]);
    if (reach < nearest) origin = i;
    nearest = lesser(reach, nearest);
  }
  for (int32_t i = 0; i < dims - 1; i++) {
    pivot->slots[i] = ridge[i == 0 ? origin : i == origin ? 0 : i];
    pivot->spots[i] = slot_spot(pivot->boxes, pivot->slots[i]);
  }
  const double roundoff = pivot->boxes->is_whole ? 0 : ROUNDOFF;
  pivot->beyond = (Region){pivot->spots[0], .floor = -ERROR_FLOOR};
  RoughMinors minors;
  const uint32_t all = first_columns(dims);
  rough_minors(&minors, pivot->spots, dims - 2, all);
  for (int32_t j = 0; j < dims; j++) {
    pivot->terms[j][j] = pivot->sizes[j][j] = 0;
    for (int32_t i = 0; i < j; i++) {
      const uint32_t rest = all ^ 1U << j ^ 1U << i;
      pivot->terms[j][i] = (i + j) % 2 ? minors.value[rest] : -minors.value[rest];
      pivot->terms[i][j] = -pivot->terms[j][i];
      pivot->sizes[i][j] = pivot->sizes[j][i] = roundoff * minors.size[rest];
    }
  }
  pivot->sign = 1;
  workspace_tick(pivot->boxes->workspace, 16 << dims / 2);
}

static void set_best(Pivot *pivot, int32_t slot) {
  const int32_t dims = pivot->dims;
  const double *values = slot_values(pivot->boxes, slot);
  const double floor = pivot->boxes->is_whole ? 0 : 0x1p-500;
  double offsets[MOST_DIMS];
  pivot->slots[dims - 1] = slot;
  pivot->has_minors = false;
  for (int32_t j = 0; j < dims; j++) {
    pivot->spots[dims - 1].at[j] = values[j];
    offsets[j] = values[j] - pivot->spots[0].at[j];
  }
  for (int32_t j = 0; j < dims; j++) {
    double normal = 0, slack = floor;
    for (int32_t i = 0; i < dims; i++) {
      normal += pivot->terms[j][i] * offsets[i];
      slack += pivot->sizes[j][i] * fabs(offsets[i]);
    }
    pivot->beyond.normal.at[j] = pivot->sign * normal;
    /* The normal may overflow though its slack, which is far smaller, does not. */
    pivot->beyond.slack.at[j] = slack < 0x1p400 ? slack : NAN;
  }
}

int32_t pivot_side(Pivot *pivot, const Spot *spot) {
  const Estimate height = region_height(&pivot->beyond, spot->at, pivot->dims);
  if (fabs(height.value) > height.error + ERROR_FLOOR && isfinite(height.value)) {
    return height.value > 0 ? 1 : -1;
  }
  if (pivot->boxes->is_whole) return 0;
  const uint32_t all = first_columns(pivot->dims);
  if (!pivot->has_minors) exact_minors(pivot->minors, pivot->spots, pivot->dims - 1, all);
  pivot->has_minors = true;
  workspace_tick(pivot->boxes->workspace, 64 << pivot->dims);
  return pivot->sign * exact_last_row(pivot->minors, &pivot->spots[0], spot, all)->sign;
}

static void turn_over(Pivot *pivot) {
  pivot->sign = -pivot->sign;
  set_best(pivot, pivot->slots[pivot->dims - 1]);
}

void pivot_start(Pivot *pivot, const int32_t *ridge, Spot guide, bool is_guide_beyond) {
  load_ridge(pivot, ridge);
  pivot->turns++;
  /* Some anchor is off the guide's hyperplane, and shows which way to turn. */
  int32_t side = 0;
  for (int32_t i = 0; side == 0; i++) {
    bool is_on_ridge = false;
    for (int32_t j = 0; j < pivot->dims - 1; j++) is_on_ridge |= ridge[j] == pivot->anchors[i];
    if (is_on_ridge) continue;
    set_best(pivot, pivot->anchors[i]);
    side = pivot_side(pivot, &guide);
  }
  if ((side > 0) != is_guide_beyond) turn_over(pivot);
}

/* Columns on which the facet has a volume, and the sign of that. */
static int32_t find_shadow(Pivot *pivot, uint32_t *columns) {
  const uint32_t all = first_columns(pivot->dims);
  for (int32_t j = 0;; j++) {
    *columns = all ^ 1U << j;
    const double normal = pivot->sign * term_sign(all, j) * pivot->beyond.normal.at[j];
    const int32_t sign =
        pivot->has_minors ? pivot->minors->value[*columns].sign : (normal > 0) - (normal < 0);
    if (sign != 0) return sign;
  }
}

/* The sign of vertex i's weight, when `spot` is written as a mean of the facet's vertices. */
static int32_t weight_sign(Pivot *pivot, const Spot *spot, int32_t i) {
  uint32_t columns = 0;
  const int32_t whole = find_shadow(pivot, &columns);
  Spot spots[MOST_DIMS];
  for (int32_t j = 0; j < pivot->dims; j++) spots[j] = j == i ? *spot : pivot->spots[j];
  workspace_tick(pivot->boxes->workspace, 32 << pivot->dims);
  if (!pivot->boxes->is_whole) return whole * determinant_sign(pivot->scratch, spots, columns);
  RoughMinors minors;
  rough_minors(&minors, spots, pivot->dims - 1, columns);
  return whole * ((minors.value[columns] > 0) - (minors.value[columns] < 0));
}

/* For a location on the hyperplane. It is left beyond if the deepest vertex that has a say sinks
 * deeper than it does, and takes the facet down with it there. */
static bool wins_tie(Pivot *pivot, int32_t slot, const Spot *spot) {
  const int32_t best = pivot->dims - 1;
  for (uint64_t ceiling = UINT64_MAX;;) {
    uint32_t deepest = depth_of(slot);
    int32_t vertex = NONE;
    for (int32_t i = 0; i <= best; i++) {
      const uint32_t depth = depth_of(pivot->slots[i]);
      if (depth <= deepest || depth >= ceiling) continue;
      deepest = depth;
      vertex = i;
    }
    if (vertex == NONE) return false;
    const int32_t sign = weight_sign(pivot, spot, vertex);
    /* One on the ridge's own flat, or across it, is no rival. */
    if (sign != 0) return sign > 0 && (vertex == best || weight_sign(pivot, spot, best) > 0);
    ceiling = deepest;
  }
}

static void settle(Pivot *pivot, int32_t slot) {
  for (int32_t i = 0; i < pivot->dims; i++) {
    if (pivot->slots[i] == slot) return;
  }
  if (slot == pivot->without) return;
  const Spot spot = slot_spot(pivot->boxes, slot);
  const int32_t side = pivot_side(pivot, &spot);
  if (side > 0 || (side == 0 && wins_tie(pivot, slot, &spot))) set_best(pivot, slot);
}

static inline void offer(Pivot *pivot, int32_t slot, int32_t dims) {
  const Estimate height = region_height(&pivot->beyond, slot_values(pivot->boxes, slot), dims);
  const double highest = height.value + height.error;
  if (!(highest < -ERROR_FLOOR && highest > -INFINITY)) settle(pivot, slot);
}

void pivot_among(Pivot *pivot, const int32_t *slots, int32_t count) {
  /* A constant lets the compiler unroll the commonest case. */
  if (pivot->dims == 3) {
    for (int32_t i = 0; i < count; i++) offer(pivot, slots[i], 3);
  } else {
    for (int32_t i = 0; i < count; i++) offer(pivot, slots[i], pivot->dims);
  }
  workspace_tick(pivot->boxes->workspace, 2 * (int64_t)count);
}

void pivot_among_all(Pivot *pivot) {
  Boxes *boxes = pivot->boxes;
  boxes_start(boxes);
  for (const Box *leaf; (leaf = boxes_next(boxes, &pivot->beyond));) {
    for (int32_t slot = leaf->from; slot < leaf->to; slot++) {
      if (boxes->counts[slot] > 0) offer(pivot, slot, pivot->dims);
    }
  }
}

bool pivot_spare_anchor(Pivot *pivot, int32_t slot) {
  Boxes *boxes = pivot->boxes;
  int32_t place = NONE;
  for (int32_t i = 0; i <= pivot->dims; i++) place = pivot->anchors[i] == slot ? i : place;
  if (place == NONE) return true;
  Spot spots[MOST_DIMS + 1];
  for (int32_t i = 0; i <= pivot->dims; i++) spots[i] = slot_spot(boxes, pivot->anchors[i]);
  const Region everywhere = {.floor = -INFINITY};
  boxes_start(boxes);
  for (const Box *leaf; (leaf = boxes_next(boxes, &everywhere));) {
    for (int32_t other = leaf->from; other < leaf->to; other++) {
      if (boxes->counts[other] == 0 || other == slot) continue;
      spots[place] = slot_spot(boxes, other);
      workspace_tick(boxes->workspace, 64 << pivot->dims);
      if (determinant_sign(pivot->scratch, spots, first_columns(pivot->dims)) == 0) continue;
      pivot->anchors[place] = other;
      return true;
    }
  }
  return false;
}
