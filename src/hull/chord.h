/* A quick, one-sided search for the sorted points that lie under a chord. A block
 * whose floor is above the chord is skipped whole. */
#ifndef AWPEEL_CHORD_H
#define AWPEEL_CHORD_H

#include "hull/floors.h"

/* A list of points, which lasts until the next search. */
typedef struct {
  const int32_t *first, *last;
  int32_t blocks; /* how many were looked into */
} Found;

/* The points between `from` and `to` that may be on or below the line through those two,
 * in order, and then `to`. Some may be absent. */
Found find_under_chord(const Floors *floors, Point *at, int32_t from, int32_t to);

#endif
