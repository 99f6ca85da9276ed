#include "rule/clumps.h"

#include "base/draw.h"
#include "base/unfused.h"
#include "rule/tuning.h"

/* Bounds on the work. A probe looks at a fifth of its neighbours, or at least this many, and a row
 * at so many of the latest leaders. */
enum { FEWEST_DRAWN = 2000, LATEST_LEADERS = 2000 };

/* Between two rows, or from the centre if `b` is NONE. Inf may stand for more than `limit`. */
static inline double square_distance(const Table *table, int32_t a, int32_t b, double limit) {
  const double most = limit * table->width / 2;
  double sum = 0;
  int32_t shared = 0;
  for (int32_t i = 0; i < table->width; i++) {
    const double apart = table->columns[i][a] - (b == NONE ? 0 : table->columns[i][b]);
    if (isnan(apart)) continue;
    sum += times(apart, apart);
    shared++;
    if (sum > most) return INFINITY;
  }
  return shared > 0 ? 2 * sum / shared : INFINITY;
}

Crowd crowd_open(Workspace *workspace, const Table *table, const bool *left_out) {
  Locations order = locations_open(workspace, table->size);
  for (int32_t row = 0; row < table->size; row++) {
    workspace_tick(workspace, table->width);
    if (left_out && left_out[row]) continue;
    const double distance = sqrt(lesser(square_distance(table, row, NONE, INFINITY), 1e300));
    locations_add(workspace, &order, (Point){-distance, 0}, row);
  }
  const uint64_t mark = workspace_mark(workspace);
  locations_sort(workspace, &order);
  workspace_release(workspace, mark);
  return (Crowd){workspace, *table, order.entries, order.entry_count, 0};
}

/* Within three times the radius, a row of a smooth cloud has nine times the company, and one on
 * a curve three times. In a clump it has hardly more. Repeats on a lattice are no clumps, so the
 * wider look reaches the next node. Exact copies show a clump of the least radius alone. */
static void probe_row(const Crowd *crowd, int32_t probe, int32_t widest, int32_t company,
                      int32_t *misses) {
  double wide[RADII];
  for (int32_t i = 0; i < RADII; i++) wide[i] = greater(3 * CLUMP_RADII[i], 1.5 * crowd->step);
  const Entry own = crowd->order[probe];
  const int32_t from = entries_before(crowd->order, crowd->count, own.at.x - wide[widest], false);
  const int32_t nearby =
      entries_before(crowd->order, crowd->count, own.at.x + wide[widest], true) - from;
  const int32_t drawn = max_int(min_int(nearby, FEWEST_DRAWN), nearby / 5);
  int64_t inner[RADII] = {0}, outer[RADII] = {0};
  for (int32_t j = 0; j < drawn; j++) {
    const int32_t row = crowd->order[from + draw_place(j, drawn, nearby)].row;
    const double square = square_distance(&crowd->table, own.row, row, wide[widest] * wide[widest]);
    workspace_tick(crowd->workspace, 4);
    if (row == own.row) continue;
    for (int32_t i = square > 0 ? widest : RADII - 1; i < RADII && square <= wide[i] * wide[i];
         i++) {
      outer[i]++;
      inner[i] += square <= CLUMP_RADII[i] * CLUMP_RADII[i];
    }
  }
  for (int32_t i = 0; i < RADII; i++) misses[i] += inner[i] < company || outer[i] > 2 * inner[i];
}

double clump_radius(const Crowd *crowd, int32_t outer, int32_t company) {
  const int32_t probes = min_int(outer, PROBES);
  int32_t misses[RADII] = {0}, widest = 0;
  for (int32_t i = 0; i < probes && widest < RADII; i++) {
    probe_row(crowd, draw_place(i, probes, outer), widest, company, misses);
    while (widest < RADII && 2 * misses[widest] >= probes) widest++;
  }
  return widest < RADII && probes > 0 ? CLUMP_RADII[widest] : 0;
}

int32_t merge_clumps(const Crowd *crowd, double radius, int32_t most, int32_t *leaders) {
  Workspace *workspace = crowd->workspace;
  const uint64_t mark = workspace_mark(workspace);
  Entry *firsts = workspace_alloc(workspace, min_int(most, crowd->count), sizeof(Entry));
  const double limit = radius * radius;
  int32_t count = 0;
  for (int32_t i = 0, oldest = 0; i < crowd->count && count < most; i++) {
    const Entry own = crowd->order[i];
    /* A leader that is more than the radius farther out is out of reach, for all later rows too. */
    while (oldest < count &&
           (firsts[oldest].at.x < own.at.x - radius || count - oldest > LATEST_LEADERS))
      oldest++;
    int32_t clump = count - 1;
    while (clump >= oldest &&
           !(square_distance(&crowd->table, own.row, firsts[clump].row, limit) <= limit))
      clump--;
    workspace_tick(workspace, 4 * (int64_t)(count - clump));
    if (clump < oldest) firsts[clump = count++] = own;
    if (leaders) leaders[own.row] = firsts[clump].row;
  }
  workspace_release(workspace, mark);
  return count;
}
