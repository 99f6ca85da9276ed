#include "least/swap.h"

#include <string.h>

#include "base/bits.h"
#include "base/checked.h"
#include "base/predicates.h"
#include "least/band_edges.h"
#include "least/least_polygon.h"
#include "least/pruning.h"

/* Past this budget, rows are counted in bundles. A band whose core has more corners than
 * MOST_CORNERS, as on a circle, would take too long, and is left as it is. */
enum { MOST_BUDGET = CHECKED_BUILD ? 8 : 1024, MOST_CORNERS = CHECKED_BUILD ? 12 : 1024 };

enum { FAR_OUTSIDE, BAND_OUTSIDE, BAND_INSIDE, CORE, DEEP };

Swapper swapper_open(Workspace *workspace, const Sample *all) {
  Swapper swapper = {.workspace = workspace};
  swapper.gauge.facets = workspace_alloc(workspace, 1, sizeof(Facet));
  swapper.ranked = workspace_alloc(workspace, all->count, sizeof(Ranked));
  swapper.roles = workspace_alloc(workspace, all->count, sizeof(uint8_t));
  swapper.band = workspace_alloc(workspace, all->count, sizeof(Location));
  swapper.chosen = workspace_alloc(workspace, all->count, sizeof(Location));
  swapper.ring = workspace_alloc(workspace, all->count + 2, sizeof(int32_t));
  return swapper;
}

Shape shape_open(Workspace *workspace) {
  return (Shape){workspace_alloc(workspace, 1, sizeof(Point)), 0, INFINITY, 0};
}

/* Andrew's monotone chain. Lists the hull's corners in `ring`, and returns how many. */
static int32_t find_ring(Swapper *swapper, const Location *sorted, int32_t count) {
  int32_t *ring = swapper->ring, size = 0;
  ring[0] = 0;
  if (count < 2) return count;
  for (int32_t step = 1, from = 0, to = count - 1; step >= -1; step -= 2, from = to, to = 0) {
    const int32_t base = size;
    for (int32_t i = from; i != to + step; i += step) {
      const Point *at = &sorted[i].at;
      if (i != from && i != to && turn(&sorted[from].at, &sorted[to].at, at) >= 0) continue;
      while (size > base + 1 &&
             turn(&sorted[ring[size - 2]].at, &sorted[ring[size - 1]].at, at) <= 0)
        size--;
      ring[size++] = i;
    }
    size--;
  }
  workspace_tick(swapper->workspace, count);
  swapper->work += 20 * (int64_t)count;
  return size;
}

void shape_of_locations(Swapper *swapper, Shape *shape, const Location *sorted, int32_t count) {
  shape->count = find_ring(swapper, sorted, count);
  Point *corners = shape->corners =
      workspace_reserve(swapper->workspace, shape->corners, shape->count, sizeof(Point));
  double twice = 0;
  for (int32_t i = 0; i < shape->count; i++) {
    corners[i] = sorted[swapper->ring[i]].at;
    if (i > 1) twice += estimate_cross(corners[0], corners[i - 1], corners[i]).value;
  }
  shape->area = twice / 2;
}

static inline double taxi_distance(Point a, Point b) { return fabs(a.x - b.x) + fabs(a.y - b.y); }

/* Moves the nearest locations with `rows` rows to the front of `ranked`. Returns how
 * many those are. */
static int32_t rank_by_gauge(Swapper *swapper, const Sample *sample, const Shape *shape,
                             int64_t rows) {
  Gauge *gauge = &swapper->gauge;
  gauge_build(swapper->workspace, gauge, shape->corners, shape->count);
  /* On a curve all the kept rows are corners, and tie. The ends must then rank last, or the
   * polygon could not slide along. So plain distance from the centroid breaks ties. */
  const double nudge = 1e-9 / (taxi_distance(shape->corners[0], gauge->centre) + 1e-9);
  for (int32_t i = 0; i < sample->count; i++) {
    const Location *item = &sample->items[i];
    const double key =
        gauge_of(gauge, item->at) + times(nudge, taxi_distance(item->at, gauge->centre));
    swapper->ranked[i] = (Ranked){key, i, item->rows};
    workspace_tick(swapper->workspace, 4);
  }
  swapper->work += (15 + 2 * highest_bit((uint64_t)gauge->count)) * (int64_t)sample->count;
  memset(swapper->roles, FAR_OUTSIDE, (size_t)sample->count);
  return select_by_weight(swapper->workspace, swapper->ranked, sample->count, rows);
}

/* Gives a role to the ranks [from, to), and returns their rows. */
static int32_t assign(Swapper *swapper, int32_t from, int32_t to, uint8_t role) {
  int32_t rows = 0;
  for (int32_t i = from; i < to; i++) {
    swapper->roles[swapper->ranked[i].item] = role;
    rows += swapper->ranked[i].weight;
  }
  return rows;
}

static int32_t list_core(const Swapper *swapper, const Sample *sample, Location *items) {
  int32_t count = 0;
  for (int32_t i = 0; i < sample->count; i++) {
    items[count] = sample->items[i];
    count += swapper->roles[i] == CORE;
  }
  return count;
}

Sample nearest_part(Swapper *swapper, const Sample *sample, const Shape *shape, int64_t rows,
                    Location *items) {
  const int32_t held = assign(swapper, 0, rank_by_gauge(swapper, sample, shape, rows), CORE);
  return (Sample){items, list_core(swapper, sample, items), held, sample->keep};
}

void fit_rows(Swapper *swapper, const Sample *sample, Shape *shape) {
  const Sample part = nearest_part(swapper, sample, shape, sample->keep, swapper->band);
  shape_of_locations(swapper, shape, part.items, part.count);
}

/* Once a shape has been swapped, the core's corners lie near its own. The rows well inside those
 * then need not be sorted out. */
static void mark_deep(Swapper *swapper, int32_t core) {
  const double limit = 0.6 * swapper->ranked[core].key;
  for (const Ranked *entry = swapper->ranked; entry < swapper->ranked + core; entry++) {
    swapper->roles[entry->item] = entry->key < limit ? DEEP : CORE;
  }
}

/* Lists the band and the core's corners in `band`, with each role as `first`. */
static int32_t list_band(Swapper *swapper, const Sample *sample) {
  const int32_t core = list_core(swapper, sample, swapper->chosen);
  const int32_t corners = find_ring(swapper, swapper->chosen, core);
  for (int32_t i = 0; i < corners; i++) swapper->chosen[swapper->ring[i]].first = NONE;
  int32_t count = 0;
  for (int32_t i = 0, in_core = 0; i < sample->count; i++) {
    const uint8_t role = swapper->roles[i];
    if (role == CORE ? swapper->chosen[in_core++].first != NONE
                     : role == FAR_OUTSIDE || role == DEEP)
      continue;
    swapper->band[count++] = (Location){sample->items[i].at, role, sample->items[i].rows};
  }
  return count;
}

/* Sets `outside` for the band's locations that the least polygon leaves out. `shape` is
 * the polygon so far. */
static void solve_band(Swapper *swapper, int32_t count, int32_t budget, Shape *shape, int32_t keep,
                       bool *outside) {
  Workspace *workspace = swapper->workspace;
  const int32_t bundle = budget / MOST_BUDGET + 1, k = budget / bundle;
  Location *bundled = swapper->chosen;
  for (int32_t i = 0; i < count; i++) {
    bundled[i] = swapper->band[i];
    bundled[i].rows = bundled[i].first == CORE ? k + 1 : (bundled[i].rows - 1) / bundle + 1;
  }
  EdgeGraph graph = find_band_edges(workspace, bundled, count, k);
  swapper->work += (int64_t)count * count + 100 * (int64_t)graph.edge_count;
  /* One more row adds about the same share of the area from one swap to the next. */
  const double per_row = shape->area / keep * bundle;
  double price = per_row * (shape->price > 0 ? shape->price : 1);
  keep_promising_edges(&graph, &price, shape->price == 0, swapper->gauge.centre, 3 * count);
  shape->price = per_row > 0 ? price / per_row : 0;
  swapper->work += (int64_t)graph.start_count * graph.edge_count * (10 + k / 8);
  find_least_polygon(&graph, NULL, outside, 0);
}

/* The hull of the band's locations that are not `outside`. Returns the rows left out. */
static int64_t shape_of_band(Swapper *swapper, int32_t count, const bool *outside, Shape *shape) {
  int32_t kept = 0;
  int64_t lost = 0;
  for (int32_t i = 0; i < count; i++) {
    if (outside[i] && swapper->band[i].first != CORE) {
      lost += swapper->band[i].rows;
    } else {
      swapper->chosen[kept++] = swapper->band[i];
    }
  }
  shape_of_locations(swapper, shape, swapper->chosen, kept);
  return lost;
}

void swap_rows(Swapper *swapper, const Sample *sample, int32_t width, Shape *shape) {
  Workspace *workspace = swapper->workspace;
  const int32_t kept = rank_by_gauge(swapper, sample, shape, sample->keep);
  const int32_t core = max_int(kept - width, 1), end = min_int(kept + width, sample->count);
  select_least(workspace, swapper->ranked, kept, core);
  select_least(workspace, swapper->ranked + kept, sample->count - kept, end - kept);
  const int32_t core_rows = assign(swapper, 0, core, CORE);
  const int32_t band_rows =
      assign(swapper, core, kept, BAND_INSIDE) + assign(swapper, kept, end, BAND_OUTSIDE);
  if (shape->price > 0 && core > 2 * width) mark_deep(swapper, core);
  const int32_t count = list_band(swapper, sample), budget = core_rows + band_rows - sample->keep;

  const uint64_t mark = workspace_mark(workspace);
  bool *outside = workspace_zeroed(workspace, count, sizeof(bool));
  Shape other = shape_open(workspace);
  for (int32_t i = 0; i < count; i++) outside[i] = swapper->band[i].first == BAND_OUTSIDE;
  shape_of_band(swapper, count, outside, shape);
  if (count - (end - core) <= MOST_CORNERS && shape->count >= 3) {
    memset(outside, 0, (size_t)count * sizeof(bool));
    solve_band(swapper, count, budget, shape, sample->keep, outside);
    if (shape_of_band(swapper, count, outside, &other) <= budget && other.area < shape->area) {
      shape->corners = workspace_reserve(workspace, shape->corners, other.count, sizeof(Point));
      memcpy(shape->corners, other.corners, (size_t)other.count * sizeof(Point));
      *shape = (Shape){shape->corners, other.count, other.area, shape->price};
    }
  }
  workspace_release(workspace, mark);
}
