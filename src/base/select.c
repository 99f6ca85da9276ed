#include "base/select.h"

/* Entries [from, to) split three ways, by a pivot's key. */
typedef struct {
  int32_t equal_from, equal_to;
} Split;

/* Always swapping avoids a branch that would be mispredicted half of the time. */
static inline int32_t move_forward(Ranked *entries, int32_t from, int32_t to, double pivot,
                                   bool with_equal) {
  for (int32_t i = from; i < to; i++) {
    const Ranked entry = entries[i];
    entries[i] = entries[from];
    entries[from] = entry;
    from += with_equal ? entry.key <= pivot : entry.key < pivot;
  }
  return from;
}

static Split split(Workspace *workspace, Ranked *entries, int32_t from, int32_t to) {
  /* The median of three, at places that shift, so that no common order is slow. */
  const uint32_t count = (uint32_t)(to - from), offset = count * 2654435761U >> 8;
  double keys[3];
  for (uint32_t i = 0; i < 3; i++)
    keys[i] = entries[(uint32_t)from + (offset + i * (count / 3)) % count].key;
  const double low = keys[0] < keys[1] ? keys[0] : keys[1],
               high = keys[0] < keys[1] ? keys[1] : keys[0];
  const double pivot = keys[2] < low ? low : keys[2] > high ? high : keys[2];
  workspace_tick(workspace, to - from);
  /* Equal keys need a pass of their own only when none is smaller. */
  const int32_t smaller = move_forward(entries, from, to, pivot, false);
  return (Split){smaller, smaller > from ? smaller : move_forward(entries, from, to, pivot, true)};
}

void select_least(Workspace *workspace, Ranked *entries, int32_t count, int32_t place) {
  for (int32_t from = 0, to = count; from <= place && place < to;) {
    const Split parts = split(workspace, entries, from, to);
    if (place < parts.equal_from) {
      to = parts.equal_from;
    } else {
      from = parts.equal_to;
    }
  }
}

int32_t select_by_weight(Workspace *workspace, Ranked *entries, int32_t count, int64_t weight) {
  int32_t from = 0, to = count;
  while (from < to && weight > 0) {
    const Split parts = split(workspace, entries, from, to);
    int64_t smaller = 0;
    for (int32_t i = from; i < parts.equal_from; i++) smaller += entries[i].weight;
    if (smaller >= weight) {
      to = parts.equal_from;
      continue;
    }
    weight -= smaller;
    for (from = parts.equal_from; from < parts.equal_to && weight > 0; from++) {
      weight -= entries[from].weight;
    }
  }
  return from;
}
