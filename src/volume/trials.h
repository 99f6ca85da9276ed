/* What the parts of the near-least search by volume share: the rows, sorted so that their order
 * in the input plays no part, and the best removal found so far. */
#ifndef AWPEEL_TRIALS_H
#define AWPEEL_TRIALS_H

#include "base/select.h"
#include "volume/peel.h"

typedef struct {
  Workspace *workspace;
  Table table;
  int32_t k;
  int64_t work;
  double progress; /* for the next trial to add to the workspace's */

  double volume;
  uint64_t *removed; /* its k rows */
  Ranked *outside;   /* the same, each with how far the hull must swell to reach it */

  uint64_t *hidden; /* the trial at hand */
  Ranked *ranked;   /* scratch, with a place for each row */
} Trials;

/* Hides the `count` rows of greatest key in `ranked`, and no others. */
void hide_farthest(Trials *trials, Ranked *ranked, int32_t size, int32_t count);

/* Peels greedily until k rows are hidden, and keeps the result if it is the best. Returns whether
 * it was. */
bool finish_trial(Trials *trials);

/* ellipsoids.c: the trims by distance from the mean, and by distance from robust ellipsoids. */
void try_trims(Trials *trials);
void try_robust_trims(Trials *trials, int64_t work_limit);

/* beam.c: for at most 64 rows, with about so many peels of no rows. */
void try_beam(Trials *trials, int64_t expansions);

#endif
