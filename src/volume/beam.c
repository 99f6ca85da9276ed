/* In a small table, many removals can be followed at once. For each number of rows removed, the
 * "beam" holds the sets that leave the least volume. */
#include "base/bits.h"
#include "volume/trials.h"

typedef struct {
  uint64_t removed;
  double volume;
} State;

typedef struct {
  State *states; /* `width` for each number of rows, least volume first */
  int32_t counts[64 + 1], width;
} Beam;

static void add_state(Beam *beam, int32_t rows, State state) {
  State *states = beam->states + (ptrdiff_t)rows * beam->width;
  int32_t place = beam->counts[rows];
  for (int32_t i = 0; i < place; i++) {
    if (states[i].removed == state.removed) return;
  }
  if (place == beam->width) {
    if (!(state.volume < states[--place].volume)) return;
  } else {
    beam->counts[rows]++;
  }
  for (; place > 0 && states[place - 1].volume > state.volume; place--)
    states[place] = states[place - 1];
  states[place] = state;
}

/* One peel of no rows gives the fall of every vertex, and so each set with one location more. */
static void expand(Trials *trials, Beam *beam, int32_t rows, uint64_t removed) {
  const uint64_t mark = workspace_mark(trials->workspace);
  int32_t no_row = 0;
  double no_fall = 0, volume = 0;
  Record record = {0, &no_row, &no_fall, &volume, NULL, 0};
  VolumePeel peel = {.pinned = NULL};
  peel_by_volume(trials->workspace, &trials->table, &removed, &record, &peel);
  const Solid *solid = peel.solid;
  for (int32_t i = 0; solid && i < solid->vertex_count; i++) {
    const SolidVertex *vertex = &solid->vertices[i];
    const int32_t more = vertex_rows(solid, i);
    if (rows + more > trials->k) continue;
    /* A float's rounding hides the last bits in which platforms differ. */
    const double share = (volume - solid_measure(solid, vertex->fall, 1)) / trials->volume;
    State state = {removed, share < 1e38 ? (float)greater(share, 0) : INFINITY};
    for (int32_t j = 0; j < more; j++)
      bits_set(&state.removed, solid->boxes.rows[vertex->slot + j]);
    add_state(beam, rows + more, state);
    workspace_tick(trials->workspace, beam->width);
  }
  workspace_release(trials->workspace, mark);
}

void try_beam(Trials *trials, int64_t expansions) {
  const int32_t k = trials->k;
  Beam beam = {.width = (int32_t)lesser(greater((double)expansions / k, 2), 500)};
  beam.states = workspace_alloc(trials->workspace, (int64_t)(k + 1) * beam.width, sizeof(State));
  add_state(&beam, 0, (State){0, INFINITY});
  State best = beam.states[0];
  for (int32_t rows = 0; rows <= k; rows++) {
    const State *states = beam.states + (ptrdiff_t)rows * beam.width;
    if (beam.counts[rows] > 0 && states->volume < best.volume) best = *states;
    for (int32_t i = 0; rows < k && i < beam.counts[rows]; i++)
      expand(trials, &beam, rows, states[i].removed);
  }
  trials->hidden[0] = best.removed;
  finish_trial(trials);
}
