/* Partial sorts, in expected O(n) time. */
#ifndef AWPEEL_SELECT_H
#define AWPEEL_SELECT_H

#include "base/point.h"
#include "base/workspace.h"

typedef struct {
  double key; /* never NaN */
  int32_t item, weight;
} Ranked;

/* Puts the entry at `place` that a sort would put there, with no greater key before
 * it and no smaller one after. Does nothing if there is no such place. */
void select_least(Workspace *workspace, Ranked *entries, int32_t count, int32_t place);

/* The key that a sort would put at `place`, which must exist. Reorders the entries. */
static inline double select_key(Workspace *workspace, Ranked *entries, int32_t count,
                                int32_t place) {
  select_least(workspace, entries, count, place);
  return entries[place].key;
}

/* Moves to the front the fewest entries of least key that weigh `weight` or more
 * together, and returns how many those are. */
int32_t select_by_weight(Workspace *workspace, Ranked *entries, int32_t count, int64_t weight);

#endif
