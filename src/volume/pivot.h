/* One step of gift wrapping: a hyperplane turns about a ridge until no location is beyond it.
 *
 * A facet has `dims` vertices, and a ridge one fewer. Where more locations than that share a
 * hyperplane, each is thought to sink into the hull by its own infinitely small depth, each depth
 * infinitely larger than the next. That cuts such a face into facets in one consistent way, and
 * changes no volume. A location inside a face may then be a vertex, but its fall is 0. */
#ifndef AWPEEL_PIVOT_H
#define AWPEEL_PIVOT_H

#include "volume/boxes.h"

typedef struct {
  Boxes *boxes;
  int32_t dims;                   /* the first so many columns count */
  int32_t without;                /* a slot to pass over, or NONE */
  int32_t anchors[MOST_DIMS + 1]; /* slots that span all the dimensions, and are not `without` */
  ExactMinors *minors, *scratch;
  int64_t turns; /* a tally of the work done */

  /* The facet so far: the ridge, and then the best location. */
  int32_t slots[MOST_DIMS];
  Spot spots[MOST_DIMS];
  Region beyond;
  int32_t sign;    /* of the determinant, for a point that is beyond */
  bool has_minors; /* whether `minors` are the facet's */
  double terms[MOST_DIMS][MOST_DIMS], sizes[MOST_DIMS][MOST_DIMS]; /* from an offset to a normal */
} Pivot;

/* Larger for the location that sinks deeper. */
static inline uint32_t depth_of(int32_t slot) {
  const uint32_t mixed = ((uint32_t)slot + 1) * 0x9E3779B1U;
  return (mixed ^ mixed >> 15) * 0x85EBCA6BU;
}

/* Starts to turn about `ridge`. With `guide` it makes a hyperplane that has no location beyond
 * it. The guide ends up beneath the new facet, or with `is_guide_beyond` beyond it. */
void pivot_start(Pivot *pivot, const int32_t *ridge, Spot guide, bool is_guide_beyond);

/* These finish the turn: among a list of slots that holds the answer, or among all. */
void pivot_among(Pivot *pivot, const int32_t *slots, int32_t count);
void pivot_among_all(Pivot *pivot);

/* 1 if `spot` is beyond the facet's hyperplane, -1 if beneath, and 0 if on it. */
int32_t pivot_side(Pivot *pivot, const Spot *spot);

/* Puts another anchor in the place of `slot`, if that is one. Returns false if there is none,
 * because the other locations are flat. */
bool pivot_spare_anchor(Pivot *pivot, int32_t slot);

#endif
