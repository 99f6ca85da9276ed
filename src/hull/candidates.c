#include "hull/candidates.h"

#include "base/predicates.h"

enum { MOST_WEDGES = 1024 };

/* A tally of obstacles: groups of rows that must all go before a point behind them can
 * be a vertex. A step also looks past one more location, so the largest does not count. */
typedef struct {
  int32_t total, largest;
} Cover;

static void cover_add(Cover *cover, int32_t rows) {
  cover->total += rows;
  cover->largest = max_int(cover->largest, rows);
}

static bool cover_holds(Cover cover, int32_t k) {
  return cover.total > 0 && cover.total - cover.largest >= k;
}

/* Each location in the wedge opposite a vertex of the center hull is an obstacle
 * in every direction in which that vertex is extreme.
 *
 *       \ o  o /
 *        \  o /      <- the wedge
 *        vertex
 *        /    \
 *     next    prev
 */
static bool wedges_hold(Center *center, Location *taken, int32_t count, int32_t k) {
  const int32_t size = hull_list(center->workspace, &center->hull, &center->listed);
  if (size < 3 || size > MOST_WEDGES) return false;
  const Site *sites = center->hull.sites;
  for (int32_t i = 0; i < size; i++) {
    const Site *vertex = &sites[center->listed[i]];
    Cover cover = {0, 0};
    for (int32_t j = 0, found = 0; !cover_holds(cover, k); j++) {
      if (j == count) return false;
      if (turn(&sites[vertex->prev].location.at, &vertex->location.at, &taken[j].at) <= 0 &&
          turn(&vertex->location.at, &sites[vertex->next].location.at, &taken[j].at) <= 0) {
        /* The next wedge holds much the same locations, so these move to the front. */
        const Location obstacle = taken[j];
        taken[j] = taken[found];
        taken[found++] = obstacle;
        cover_add(&cover, obstacle.rows);
      }
      workspace_tick(center->workspace, 1);
    }
  }
  return true;
}

bool take_candidates(Center *center, int32_t k, int32_t most_locations) {
  Location *taken = NULL;
  int32_t count = 0, next_test = 0;
  Cover layers = {0, 0}; /* a whole layer is an obstacle, as weak as its lightest vertex */
  while (center->rows > 0 && !cover_holds(layers, k)) {
    if (count >= next_test && center->taken_count > k) {
      if (wedges_hold(center, taken, count, k)) break;
      next_test = count + count / 8;
    }
    const int32_t first = count;
    center_take_layer(center, &taken, &count);
    if (count > most_locations) return false;
    int32_t lightest = MAX_ROWS;
    for (int32_t i = first; i < count; i++) lightest = min_int(lightest, taken[i].rows);
    cover_add(&layers, lightest);
  }
  return true;
}
