#include "volume/boxes.h"

#include "base/bits.h"
#include "base/checked.h"
#include "base/draw.h"
#include "base/select.h"
#include "hull/locations.h"

enum { LEAF_ROWS = CHECKED_BUILD ? 2 : 24, PIVOT_SAMPLE = 7 };

static inline double *values_at(const Boxes *boxes, int32_t slot) {
  return boxes->values + (ptrdiff_t)slot * boxes->dims;
}

static void empty_bounds(Box *box, int32_t dims) {
  for (int32_t j = 0; j < MOST_DIMS; j++) {
    box->low.at[j] = j < dims ? INFINITY : 0;
    box->high.at[j] = j < dims ? -INFINITY : 0;
  }
}

/* Round all its rows, or in a leaf round the locations that are left. */
static void fit_bounds(const Boxes *boxes, Box *box) {
  const int32_t dims = boxes->dims;
  empty_bounds(box, dims);
  /* Each stretch is read once for each column, while it is in the cache. */
  for (int32_t from = box->from; from < box->to; from += 512) {
    const int32_t to = min_int(from + 512, box->to);
    for (int32_t j = 0; j < dims; j++) {
      double low = box->low.at[j], high = box->high.at[j];
      for (int32_t slot = from; slot < to; slot++) {
        if (box->child == LEAF && boxes->counts[slot] == 0) continue;
        low = lesser(boxes->values[(ptrdiff_t)slot * dims + j], low);
        high = greater(boxes->values[(ptrdiff_t)slot * dims + j], high);
      }
      box->low.at[j] = low;
      box->high.at[j] = high;
    }
    workspace_tick(boxes->workspace, to - from);
  }
}

static inline void swap_slots(const Boxes *boxes, int32_t a, int32_t b) {
  double *first = values_at(boxes, a), *second = values_at(boxes, b);
  for (int32_t j = 0; j < boxes->dims; j++) {
    const double value = first[j];
    first[j] = second[j];
    second[j] = value;
  }
  const int32_t row = boxes->rows[a];
  boxes->rows[a] = boxes->rows[b];
  boxes->rows[b] = row;
}

/* Scales a column of extreme size towards 1, if no value loses a bit by that. */
static void rescale(Boxes *boxes, int32_t j) {
  Box *root = boxes->items;
  const double reach = greater(fabs(root->low.at[j]), fabs(root->high.at[j]));
  const int32_t exponent = reach > 0 ? ilogb(reach) : 0;
  if (exponent > -20 && exponent < 20) return;
  for (int32_t slot = 0; slot < boxes->size; slot++) {
    const double value = values_at(boxes, slot)[j];
    if (value != 0 && ilogb(value) - exponent < -200) return;
    workspace_tick(boxes->workspace, 4);
  }
  for (int32_t slot = 0; slot < boxes->size; slot++) {
    values_at(boxes, slot)[j] = ldexp(values_at(boxes, slot)[j], -exponent);
    workspace_tick(boxes->workspace, 4);
  }
  root->low.at[j] = ldexp(root->low.at[j], -exponent);
  root->high.at[j] = ldexp(root->high.at[j], -exponent);
  boxes->exponents[j] = exponent;
}

static bool are_small_and_whole(const Boxes *boxes) {
  double largest = 1;
  for (int32_t j = 0; j < boxes->dims; j++) {
    largest *= (j + 1) * (boxes->items->high.at[j] - boxes->items->low.at[j]);
  }
  bool is_whole = largest < 0x1p52;
  for (int64_t i = 0; is_whole && i < (int64_t)boxes->size * boxes->dims; i++) {
    is_whole = boxes->values[i] == floor(boxes->values[i]);
    workspace_tick(boxes->workspace, 1);
  }
  return is_whole;
}

Boxes boxes_open(Workspace *workspace, const Table *table, const uint64_t *hidden, uint32_t columns,
                 bool may_move) {
  Boxes boxes = {workspace, .dims = columns_in(columns), .shear = {.column = NONE}, .count = 1};
  double *value = boxes.values =
      workspace_alloc(workspace, (int64_t)table->size * boxes.dims, sizeof(double));
  boxes.rows = workspace_alloc(workspace, table->size, sizeof(int32_t));
  boxes.counts = workspace_alloc(workspace, table->size, sizeof(int32_t));
  for (int32_t row = 0; row < table->size; row++) {
    if (row % 1024 == 0) workspace_tick(workspace, 1024);
    if (bits_get(hidden, row)) continue;
    for (uint32_t rest = columns; rest; rest &= rest - 1) {
      *value++ = table->columns[lowest_bit(rest)][row];
    }
    boxes.rows[boxes.size++] = row;
  }
  if (may_move) boxes.shear = shear_rows(workspace, boxes.values, boxes.size, boxes.dims);
  boxes.items = workspace_alloc(workspace, 1, sizeof(Box));
  boxes.stack = workspace_alloc(workspace, 1, sizeof(int32_t));
  boxes.items[0] = (Box){0, boxes.size, UNSPLIT, .parent = NONE};
  fit_bounds(&boxes, boxes.items);
  for (int32_t j = 0; may_move && j < boxes.dims; j++) rescale(&boxes, j);
  boxes.is_whole = may_move && are_small_and_whole(&boxes);
  return boxes;
}

Spot boxes_place(const Boxes *boxes, Spot spot) {
  const Shear *shear = &boxes->shear;
  if (shear->column != NONE) spot.at[shear->column] = sheared_value(shear, spot.at);
  for (int32_t j = 0; j < boxes->dims; j++) spot.at[j] = ldexp(spot.at[j], -boxes->exponents[j]);
  return spot;
}

static int32_t compare_slots(const Boxes *boxes, int32_t a, int32_t b) {
  const double *first = values_at(boxes, a), *second = values_at(boxes, b);
  for (int32_t j = 0; j < boxes->dims; j++) {
    if (first[j] != second[j]) return first[j] < second[j] ? -1 : 1;
  }
  return 0;
}

/* Sorts a few rows, which brings those of each location together. */
static void make_leaf(const Boxes *boxes, Box *box) {
  for (int32_t slot = box->from + 1; slot < box->to; slot++) {
    for (int32_t at = slot; at > box->from; at--) {
      const int32_t order = compare_slots(boxes, at - 1, at);
      if (order < 0 || (order == 0 && boxes->rows[at - 1] < boxes->rows[at])) break;
      swap_slots(boxes, at - 1, at);
    }
  }
  for (int32_t slot = box->from, first = slot; slot < box->to; slot++) {
    if (compare_slots(boxes, first, slot) != 0) first = slot;
    boxes->counts[slot] = 0;
    boxes->counts[first]++;
  }
  box->child = LEAF;
}

/* Any number of rows at one location make a leaf of one slot. */
static void make_heap(const Boxes *boxes, Box *box) {
  Workspace *workspace = boxes->workspace;
  const uint64_t mark = workspace_mark(workspace);
  Locations sorted = locations_open(workspace, box->to - box->from);
  for (int32_t slot = box->from; slot < box->to; slot++) {
    locations_add(workspace, &sorted, (Point){boxes->rows[slot], 0}, boxes->rows[slot]);
    workspace_tick(workspace, 1);
  }
  locations_sort(workspace, &sorted);
  for (int32_t i = 0; i < sorted.entry_count; i++)
    boxes->rows[box->from + i] = sorted.entries[i].row;
  workspace_release(workspace, mark);
  boxes->counts[box->from] = box->to - box->from;
  box->to = box->from + 1;
  box->child = LEAF;
}

/* Moves the rows below about the median to the front, and returns where the others start. */
static int32_t partition(const Boxes *boxes, const Box *box) {
  const int32_t axis = box->axis, size = box->to - box->from;
  Ranked sample[PIVOT_SAMPLE];
  for (int32_t i = 0; i < PIVOT_SAMPLE; i++) {
    sample[i].key = values_at(boxes, box->from + draw_place(i, PIVOT_SAMPLE, size))[axis];
  }
  double pivot = select_key(boxes->workspace, sample, PIVOT_SAMPLE, PIVOT_SAMPLE / 2);
  if (pivot == box->low.at[axis]) pivot = nextafter(pivot, INFINITY);
  int32_t middle = box->from;
  /* Always swapping avoids a branch that would be mispredicted half of the time. */
  for (int32_t slot = box->from; slot < box->to; slot++) {
    const bool is_below = values_at(boxes, slot)[axis] < pivot;
    swap_slots(boxes, slot, middle);
    middle += is_below;
    if (slot % 1024 == 0) workspace_tick(boxes->workspace, 2048);
  }
  return middle;
}

/* The axes take turns, so their units do not matter. */
static void split(Boxes *boxes, int32_t index) {
  Workspace *workspace = boxes->workspace;
  boxes->items = workspace_reserve(workspace, boxes->items, boxes->count + 2, sizeof(Box));
  Box *box = &boxes->items[index];
  int32_t tried = 0;
  for (; tried < boxes->dims && box->low.at[box->axis] == box->high.at[box->axis]; tried++) {
    box->axis = (box->axis + 1) % boxes->dims;
  }
  if (box->to - box->from <= LEAF_ROWS || tried == boxes->dims) {
    (box->to - box->from <= LEAF_ROWS ? make_leaf : make_heap)(boxes, box);
    return;
  }
  const int32_t ends[] = {box->from, partition(boxes, box), box->to};
  box->child = boxes->count;
  for (int32_t side = 0; side < 2; side++) {
    Box *child = &boxes->items[boxes->count++];
    *child = (Box){ends[side],
                   ends[side + 1],
                   UNSPLIT,
                   index,
                   (box->axis + 1) % boxes->dims,
                   .depth = box->depth + 1};
    fit_bounds(boxes, child);
  }
  boxes->stack = workspace_reserve(workspace, boxes->stack, box->depth + 2, sizeof(int32_t));
}

static inline bool may_meet(const Box *box, const Region *region, int32_t dims) {
  if (box->from == box->to) return false;
  double highest = 0;
  for (int32_t j = 0; j < dims; j++) {
    double low = box->low.at[j], high = box->high.at[j];
    if (region->low) {
      low = greater(low, region->low->at[j]);
      high = lesser(high, region->high->at[j]);
      if (low > high) return false;
    }
    highest += reach_along(region, j, low, high);
  }
  return !(highest < region->floor && highest > -INFINITY);
}

void boxes_start(Boxes *boxes) {
  boxes->stack[0] = 0;
  boxes->height = 1;
}

static inline const Box *pop(Boxes *boxes, const Region *region) {
  while (boxes->height > 0) {
    const Box *box = &boxes->items[boxes->stack[--boxes->height]];
    if (may_meet(box, region, boxes->dims)) return box;
  }
  return NULL;
}

static inline const Box *enter(Boxes *boxes, const Box *box, const Spot *lean) {
  const int32_t index = (int32_t)(box - boxes->items);
  if (box->child == UNSPLIT) split(boxes, index);
  box = &boxes->items[index];
  workspace_tick(boxes->workspace, 16);
  if (box->child == LEAF) return box;
  const int32_t higher = lean->at[box->axis] > 0;
  boxes->stack[boxes->height++] = box->child + 1 - higher;
  boxes->stack[boxes->height++] = box->child + higher;
  return NULL;
}

const Box *boxes_pop(Boxes *boxes, const Region *region) { return pop(boxes, region); }

const Box *boxes_enter(Boxes *boxes, const Box *box, const Spot *lean) {
  return enter(boxes, box, lean);
}

const Box *boxes_next(Boxes *boxes, const Region *region) {
  for (const Box *box; (box = pop(boxes, region));) {
    /* The higher child goes first, since it may shrink the region. */
    const Box *leaf = enter(boxes, box, &region->normal);
    if (leaf) return leaf;
  }
  return NULL;
}

int32_t boxes_find(Boxes *boxes, Spot spot) {
  const Region point = {.floor = -INFINITY, .low = &spot, .high = &spot};
  boxes_start(boxes);
  /* Boxes do not overlap, so one leaf holds the spot. */
  for (int32_t slot = boxes_next(boxes, &point)->from;; slot++) {
    int32_t same = 0;
    while (same < boxes->dims && values_at(boxes, slot)[same] == spot.at[same]) same++;
    if (same == boxes->dims) return slot;
  }
}

void boxes_remove(Boxes *boxes, int32_t slot) {
  Box *box = boxes->items;
  while (box->child != LEAF) {
    Box *first = &boxes->items[box->child];
    box = first + (slot >= first[1].from);
  }
  boxes->counts[slot] = 0;
  fit_bounds(boxes, box);
  for (;;) {
    if (box->low.at[0] > box->high.at[0]) box->to = box->from;
    if (box->parent == NONE) return;
    box = &boxes->items[box->parent];
    const Box *first = &boxes->items[box->child];
    for (int32_t j = 0; j < boxes->dims; j++) {
      box->low.at[j] = lesser(first[0].low.at[j], first[1].low.at[j]);
      box->high.at[j] = greater(first[0].high.at[j], first[1].high.at[j]);
    }
  }
}
