#include "volume/pivot.h"

Pivot pivot_open(Boxes *boxes) {
  Pivot pivot = {boxes, .without = NONE};
  pivot.scratch = workspace_alloc(boxes->workspace, 1, sizeof(ExactMinors));
  for (int32_t i = 0; i < boxes->dims; i++)
    pivot.walls[i].minors = workspace_alloc(boxes->workspace, 1, sizeof(ExactMinors));
  return pivot;
}

/* The origin is the vertex nearest to 0, or one fill value would swamp every difference. */
static void load_ridge(Pivot *pivot, const int32_t *ridge) {
  const int32_t dims = pivot->dims;
  Wall *facet = pivot->walls;
  double nearest = INFINITY;
  int32_t origin = 0;
  for (int32_t i = 0; i < dims - 1; i++) {
    double reach = 0;
    for (int32_t j = 0; j < dims; j++) reach += fabs(slot_values(pivot->boxes, ridge[i])[j]);
    if (reach < nearest) origin = i;
    nearest = lesser(reach, nearest);
  }
  const uint32_t all = facet->columns = pivot->ridge_shares = first_columns(dims);
  for (int32_t i = 0; i < dims - 1; i++) {
    pivot->slots[i] = ridge[i == 0 ? origin : i == origin ? 0 : i];
    facet->spots[i] = slot_spot(pivot->boxes, pivot->slots[i]);
    pivot->ridge_shares &= equal_columns(&facet->spots[0], &facet->spots[i]);
  }
  const double roundoff = pivot->boxes->is_whole ? 0 : ROUNDOFF;
  facet->beyond = (Region){facet->spots[0], .floor = -ERROR_FLOOR};
  RoughMinors minors;
  rough_minors(&minors, facet->spots, dims - 2, all);
  for (int32_t j = 0; j < dims; j++) {
    pivot->terms[j][j] = pivot->sizes[j][j] = 0;
    for (int32_t i = 0; i < j; i++) {
      const uint32_t rest = all ^ 1U << j ^ 1U << i;
      pivot->terms[j][i] = (i + j) % 2 ? minors.value[rest] : -minors.value[rest];
      pivot->terms[i][j] = -pivot->terms[j][i];
      pivot->sizes[i][j] = pivot->sizes[j][i] = roundoff * minors.size[rest];
    }
  }
  facet->sign = 1;
  workspace_tick(pivot->boxes->workspace, 16 << dims / 2);
}

static void set_best(Pivot *pivot, int32_t slot) {
  const int32_t dims = pivot->dims;
  const double floor = pivot->boxes->is_whole ? 0 : 0x1p-500;
  Wall *facet = pivot->walls;
  Spot *best = &facet->spots[dims - 1];
  double offsets[MOST_DIMS];
  pivot->slots[dims - 1] = slot;
  pivot->wall_count = 0;
  const double *values = slot_values(pivot->boxes, slot);
  for (int32_t j = 0; j < pivot->boxes->dims; j++) best->at[j] = values[j];
  facet->has_minors = false;
  facet->shares = pivot->ridge_shares ? pivot->ridge_shares & equal_columns(facet->spots, best) : 0;
  for (int32_t j = 0; j < dims; j++) offsets[j] = values[j] - facet->spots[0].at[j];
  for (int32_t j = 0; j < dims; j++) {
    double normal = 0, slack = floor;
    for (int32_t i = 0; i < dims; i++) {
      normal += pivot->terms[j][i] * offsets[i];
      slack += pivot->sizes[j][i] * fabs(offsets[i]);
    }
    facet->beyond.normal.at[j] = facet->sign * normal;
    /* The normal may overflow though its slack, which is far smaller, does not. */
    facet->beyond.slack.at[j] = slack < 0x1p400 ? slack : NAN;
  }
}

static void turn_over(Pivot *pivot) {
  pivot->walls[0].sign *= -1;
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
    side = wall_side(pivot->boxes, pivot->walls, &guide);
  }
  if ((side > 0) != is_guide_beyond) turn_over(pivot);
}

static int32_t first_corner(const Wall *wall) {
  int32_t first = 0;
  for (int32_t i = 1; i < columns_in(wall->columns); i++) {
    if (spot_before(&wall->spots[i], &wall->spots[first])) first = i;
  }
  return first;
}

/* Makes wall i ready, with its first corner, if the one before it is. The best location stays the
 * last spot of each. */
static Wall *reach_wall(Pivot *pivot, int32_t i) {
  Wall *wall = &pivot->walls[i];
  if (i < pivot->wall_count) return wall;
  if (i > 0) wall_of_side(pivot->boxes, wall - 1, first_corner(wall - 1), wall);
  const int32_t first = first_corner(wall);
  pivot->firsts[pivot->wall_count++] = wall->spots[first];
  pivot->last_wall = first == columns_in(wall->columns) - 1 ? i : NONE;
  return wall;
}

/* For a location on the facet's hyperplane. It rises above the facet if it sorts before the first
 * corner, or else if it lies beyond the far side, where that corner tips the facet down. On that
 * side itself the corner has no say, and the next one decides. */
static bool wins_tie(Pivot *pivot, const Spot *spot) {
  reach_wall(pivot, 0);
  for (int32_t i = 0;; i++) {
    if (spot_before(spot, &pivot->firsts[i])) return true;
    if (i == pivot->last_wall) return false;
    const int32_t side = wall_side(pivot->boxes, reach_wall(pivot, i + 1), spot);
    if (side != 0) return side > 0;
  }
}

/* The same for any point of a box. `lean` becomes the direction in which the best are likely. */
static bool may_win(Pivot *pivot, const Box *box, const Spot **lean) {
  static const Spot downwards = {{0}};
  Spot low = box->low, high = box->high;
  for (int32_t i = 0;; i++) {
    const Wall *wall = i == 0 ? pivot->walls : reach_wall(pivot, i);
    const int32_t side = wall_box_side(pivot->boxes, wall, &low, &high);
    *lean = &wall->beyond.normal;
    if (side != 0) return side > 0;
    reach_wall(pivot, i);
    *lean = &downwards;
    if (spot_before(&low, &pivot->firsts[i])) return true;
    if (i == pivot->last_wall) return false;
  }
}

static void settle(Pivot *pivot, int32_t slot) {
  for (int32_t i = 0; i < pivot->dims; i++) {
    if (pivot->slots[i] == slot) return;
  }
  if (slot == pivot->without) return;
  const Spot spot = slot_spot(pivot->boxes, slot);
  const int32_t side = wall_side(pivot->boxes, pivot->walls, &spot);
  if (side > 0 || (side == 0 && wins_tie(pivot, &spot))) set_best(pivot, slot);
}

static inline void offer(Pivot *pivot, int32_t slot, int32_t dims) {
  if (!is_plainly_beneath(pivot_beyond(pivot), slot_values(pivot->boxes, slot), dims))
    settle(pivot, slot);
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
  for (const Box *box; (box = boxes_pop(boxes, pivot_beyond(pivot)));) {
    const Spot *lean = &pivot_beyond(pivot)->normal;
    const bool may_tie = pivot->walls[0].shares || boxes->is_whole;
    if (may_tie && !may_win(pivot, box, &lean)) continue;
    const Box *leaf = boxes_enter(boxes, box, lean);
    for (int32_t slot = leaf ? leaf->from : 0; leaf && slot < leaf->to; slot++) {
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
