/* One step of gift wrapping: a hyperplane turns about a ridge until no location is beyond it.
 *
 * A facet has `dims` vertices, and a ridge one fewer. Where more locations than that share a
 * hyperplane, each is thought to rise out of the hull by its own infinitely small height, and one
 * that sorts first by infinitely more than the next. That cuts such a face into facets in one
 * consistent way, as a fan from its first corner, and changes no volume. Only a face's own corners
 * are then vertices, so a search can pass over the boxes inside it. */
#ifndef AWPEEL_PIVOT_H
#define AWPEEL_PIVOT_H

#include "volume/walls.h"

typedef struct {
  Boxes *boxes;
  int32_t dims;                   /* the first so many columns count */
  int32_t without;                /* a slot to pass over, or NONE */
  int32_t anchors[MOST_DIMS + 1]; /* slots that span all the dimensions, and are not `without` */
  ExactMinors *scratch;
  int64_t turns; /* a tally of the work done */

  /* The facet so far: the ridge, and then the best location. */
  int32_t slots[MOST_DIMS];
  double terms[MOST_DIMS][MOST_DIMS], sizes[MOST_DIMS][MOST_DIMS]; /* from an offset to a normal */
  uint32_t ridge_shares; /* the columns in which the ridge has one value */

  /* The first wall is the facet. Each next one is the side of the last that faces its first corner,
   * `firsts`. They settle ties, and are made when one needs them. */
  Wall walls[MOST_DIMS];
  Spot firsts[MOST_DIMS];
  int32_t wall_count, last_wall; /* the last one's first corner is the best location */
} Pivot;

/* The half-space beyond the facet. */
static inline const Region *pivot_beyond(const Pivot *pivot) { return &pivot->walls[0].beyond; }

Pivot pivot_open(Boxes *boxes);

/* Starts to turn about `ridge`. With `guide` it makes a hyperplane that has no location beyond
 * it. The guide ends up beneath the new facet, or with `is_guide_beyond` beyond it. */
void pivot_start(Pivot *pivot, const int32_t *ridge, Spot guide, bool is_guide_beyond);

/* These finish the turn: among a list of slots that holds the answer, or among all. */
void pivot_among(Pivot *pivot, const int32_t *slots, int32_t count);
void pivot_among_all(Pivot *pivot);

/* Puts another anchor in the place of `slot`, if that is one. Returns false if there is none,
 * because the other locations are flat. */
bool pivot_spare_anchor(Pivot *pivot, int32_t slot);

#endif
