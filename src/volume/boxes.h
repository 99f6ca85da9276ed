/* The rows that are left, in a k-d tree whose boxes shrink as rows go.
 *
 * A box is split only when a search first enters it, so the middle of a large cloud is never
 * sorted. Once a row is in a leaf it keeps its "slot". A location is known by the slot of its
 * first row, and its other rows follow that in order. */
#ifndef AWPEEL_BOXES_H
#define AWPEEL_BOXES_H

#include "base/table.h"
#include "base/workspace.h"
#include "volume/shear.h"

typedef struct {
  int32_t from, to; /* its slots; the box is empty if they are equal */
  int32_t child;    /* the first of two, or LEAF, or UNSPLIT */
  int32_t parent, axis, depth;
  Spot low, high;
} Box;

enum { LEAF = -1, UNSPLIT = -2 };

typedef struct {
  Workspace *workspace;
  int32_t dims, size;
  double *values;  /* `dims` for each slot */
  int32_t *rows;   /* the table's row in each slot */
  int32_t *counts; /* a location's rows at its slot, and 0 at the other slots of a leaf */
  Shear shear;
  int32_t
      exponents[MOST_DIMS]; /* each column is times 2 to minus this, to keep products in range */
  bool is_whole;            /* the values are such small whole numbers that no determinant rounds */
  Box *items;
  int32_t count;
  int32_t *stack, height; /* of the search under way */
} Boxes;

/* The points at which  normal . (x - origin)  may reach `floor`, if each part of the normal may be
 * off by its `slack`. With `low` and `high`, only those within them. */
typedef struct {
  Spot origin, normal, slack;
  double floor;
  const Spot *low, *high;
} Region;

/* Copies the given columns of the rows that are not `hidden`. There must be such a row. If they
 * `may_move`, they are sheared and scaled where that helps. If not, they are to be compared with
 * other rows, so they never count as whole. */
Boxes boxes_open(Workspace *workspace, const Table *table, const uint64_t *hidden, uint32_t columns,
                 bool may_move);

/* Where such a move takes a row's values. */
Spot boxes_place(const Boxes *boxes, Spot spot);

static inline const double *slot_values(const Boxes *boxes, int32_t slot) {
  return boxes->values + (ptrdiff_t)slot * boxes->dims;
}

static inline Spot slot_spot(const Boxes *boxes, int32_t slot) {
  Spot spot = {{0}};
  for (int32_t j = 0; j < boxes->dims; j++) spot.at[j] = slot_values(boxes, slot)[j];
  return spot;
}

/* The first `dims` terms of  normal . (x - origin), and their greatest error. */
static inline Estimate region_height(const Region *region, const double *x, int32_t dims) {
  Estimate height = {0, 0};
  for (int32_t j = 0; j < dims; j++) {
    const double offset = x[j] - region->origin.at[j];
    height.value += region->normal.at[j] * offset;
    height.error += region->slack.at[j] * fabs(offset);
  }
  return height;
}

static inline bool is_plainly_beneath(const Region *region, const double *x, int32_t dims) {
  const Estimate height = region_height(region, x, dims);
  const double highest = height.value + height.error;
  return highest < -ERROR_FLOOR && highest > -INFINITY;
}

/* The most that column j can add to a height, between two values. */
static inline double reach_along(const Region *region, int32_t j, double low, double high) {
  low -= region->origin.at[j];
  high -= region->origin.at[j];
  const double normal = region->normal.at[j];
  return normal * (normal > 0 ? high : low) + region->slack.at[j] * greater(high, -low);
}

/* Each call of boxes_next() gives another leaf that may meet the region, until NULL. The region
 * may shrink between calls. A leaf lasts until the next call. */
void boxes_start(Boxes *boxes);
const Box *boxes_next(Boxes *boxes, const Region *region);

/* Its two halves, for a search that passes over some boxes by a test of its own. The first gives
 * the next box that may meet the region, or NULL. The second gives it back if it is a leaf, and
 * else queues its children, with the one that lies along `lean` first. */
const Box *boxes_pop(Boxes *boxes, const Region *region);
const Box *boxes_enter(Boxes *boxes, const Box *box, const Spot *lean);

/* The slot of the location at `spot`, which must be there. */
int32_t boxes_find(Boxes *boxes, Spot spot);

/* Takes out a whole location. O(depth). */
void boxes_remove(Boxes *boxes, int32_t slot);

#endif
