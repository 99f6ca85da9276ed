/* The ridges of a surface that is being wrapped. Each belongs to two facets, so one that has been
 * added just once is "open": the surface has a hole there. Expected O(1) a ridge. */
#ifndef AWPEEL_RIDGES_H
#define AWPEEL_RIDGES_H

#include "base/workspace.h"
#include "volume/determinant.h"

typedef struct {
  int32_t slots[MOST_DIMS - 1]; /* in rising order */
  int32_t guide; /* the other vertex of the facet that added it, or NONE once closed */
  uint32_t hash;
} Ridge;

/* Set the first two fields and zero the rest. */
typedef struct {
  Workspace *workspace;
  int32_t dims;
  Ridge *items; /* in the order first added */
  int32_t count;
  int32_t *buckets;
  uint32_t mask;
  int64_t added; /* a tally of the work done */
} Ridges;

/* `expected` is about how many there will be. */
void ridges_clear(Ridges *ridges, int64_t expected);

void ridges_add(Ridges *ridges, const int32_t *slots, int32_t guide);

/* Adds each ridge of a facet whose slots are in rising order. */
void ridges_add_facet(Ridges *ridges, const int32_t *slots);

/* Writes a facet's slots, less the one at `place`, to `ridge`. */
static inline void ridge_of_facet(int32_t *ridge, const int32_t *slots, int32_t place,
                                  int32_t dims) {
  for (int32_t i = 0; i < dims - 1; i++) ridge[i] = slots[i + (i >= place)];
}

/* Writes a ridge's slots and one more, in rising order, to `slots`. */
static inline void facet_of_ridge(int32_t *slots, const int32_t *ridge, int32_t more,
                                  int32_t dims) {
  int32_t i = dims - 1;
  for (; i > 0 && ridge[i - 1] > more; i--) slots[i] = ridge[i - 1];
  for (slots[i] = more; i > 0; i--) slots[i - 1] = ridge[i - 1];
}

#endif
