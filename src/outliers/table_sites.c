#include "outliers/table_sites.h"

#include "base/draw.h"
#include "base/unfused.h"

/* A radius is the root mean square over the columns, in their own spreads. Widest first. */
enum { RADII = 6 };
static const double radii[RADII] = {0.33, 0.23, 0.16, 0.1, 0.05, 0.02};

/* The rows are sorted, so a row's site is among the latest, unless they are very many. */
enum { PROBES = 16, FEWEST_DRAWN = 20000, LATEST_SITES = 2000 };

/* The mean square of the differences of two rows, or Inf if it is over `radius` squared. */
static double mean_square(const Columns *columns, int32_t a, int32_t b, double radius) {
  const double limit = radius * radius * columns->tested;
  double sum = 0;
  int32_t shared = 0;
  for (int32_t i = 0; i < columns->tested && sum <= limit; i++) {
    const double apart = columns->axes[i].values[a] - columns->axes[i].values[b];
    if (isnan(apart)) continue;
    sum += times(apart, apart);
    shared++;
  }
  return shared > 0 && sum <= radius * radius * shared ? sum / shared : INFINITY;
}

/* Stops at `most` sites. `leaders` may be NULL. */
static int32_t merge_rows(Workspace *workspace, const Columns *columns, double radius, int32_t most,
                          int32_t *leaders) {
  int32_t *firsts = workspace_alloc(workspace, most, sizeof(int32_t)), count = 0;
  for (int32_t row = 0; row < columns->size && count < most; row++) {
    const int32_t oldest = max_int(count - LATEST_SITES, 0);
    int32_t site = count - 1;
    while (site >= oldest && isinf(mean_square(columns, row, firsts[site], radius))) site--;
    workspace_tick(workspace, 4 * (int64_t)(count - site));
    if (site < oldest) firsts[site = count++] = row;
    if (leaders) leaders[row] = firsts[site];
  }
  return count;
}

int32_t count_table_sites(Workspace *workspace, const Columns *columns, int32_t most) {
  return merge_rows(workspace, columns, 0.2, most, NULL);
}

/* A row is in a clump if it has company, and hardly more within three times the radius. Exact
 * copies do not count: each view sees those for itself. */
static void probe_row(Workspace *workspace, const Columns *columns, int32_t probe, int32_t widest,
                      int32_t *misses) {
  int64_t inner[RADII] = {0}, outer[RADII] = {0};
  const int32_t drawn = max_int(min_int(columns->size, FEWEST_DRAWN), columns->size / 5);
  for (int32_t j = 0; j < drawn; j++) {
    const int32_t row = draw_place(j, drawn, columns->size);
    const double square = mean_square(columns, probe, row, 3 * radii[widest]);
    for (int32_t i = widest; i < RADII && square > 0 && square <= 9 * radii[i] * radii[i]; i++) {
      outer[i]++;
      inner[i] += square <= radii[i] * radii[i];
    }
    workspace_tick(workspace, 4);
  }
  for (int32_t i = 0; i < RADII; i++) misses[i] += inner[i] == 0 || outer[i] > 2 * inner[i];
}

TableSites find_table_sites(Workspace *workspace, const Columns *columns) {
  int32_t misses[RADII] = {0}, widest = 0;
  for (int32_t i = 0; i < PROBES && widest < RADII; i++) {
    probe_row(workspace, columns, draw_place(i, PROBES, columns->size), widest, misses);
    while (widest < RADII && 2 * misses[widest] >= PROBES) widest++;
  }
  if (widest == RADII) return (TableSites){NULL, 0};
  int32_t *leaders = workspace_alloc(workspace, columns->size, sizeof(int32_t));
  const int32_t count = merge_rows(workspace, columns, 1.5 * radii[widest], columns->size, leaders);
  return (TableSites){leaders, count};
}
