/* Finds the locations that are farthest from the mean, or nearly so.
 *
 * The farthest is a hull vertex, but one that ties with it need not be. So the "rivals"
 * are the center's vertices and a pool of locations that were taken from it, because
 * they once came close. Each waits in a heap under a bound on its distance (drift.h),
 * and is measured again only when that bound comes to the top. */
#ifndef AWPEEL_RIVALS_H
#define AWPEEL_RIVALS_H

#include "base/heap.h"
#include "distance/drift.h"
#include "hull/center.h"

/* Distances within this of the greatest, relatively, count as tied. */
static const double TIE_WIDTH = 1e-9;

typedef struct {
  Location location; /* in the pool, it refers to the center's `taken` */
  int32_t site;      /* NONE in the pool */
  int32_t measured;  /* the drift's `rows` when the key was set */
  double key;
} Rival;

typedef struct {
  Center *center;
  const Drift *drift;
  Rival *items; /* one with no rows is vacant */
  int32_t *vacant;
  int32_t count, vacant_count;
  Heap heap;
  Location *leaders;
} Rivals;

/* Needs a strict center. `drift` is borrowed. */
Rivals *rivals_open(Center *center, const Drift *drift);

/* Measures them all again, as a new drift requires. O(count). */
void rivals_restart(Rivals *rivals);

/* Moves to `leaders` every location that may tie with the farthest, and returns how many. */
int32_t rivals_take_leaders(Rivals *rivals);

/* Puts a leader in the pool, unless it has no rows left. */
void rivals_return(Rivals *rivals, Location leader);

#endif
