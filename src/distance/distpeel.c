#include "distance/distpeel.h"

#include "base/bits.h"

/* Distances within a relative 1e-9 tie; this is for their squares. */
static const double TIED = (1 - 1e-9) * (1 - 1e-9);

/* The farthest row is a hull vertex, but a row that ties with it need not be. So
 * tied vertices move from the center to a pool, until none of its own ties. */
typedef struct {
  Center *center;
  Location *pool;
  int32_t pooled;
  int32_t *sites;
  double *squares;
} Search;

/* Raises `*farthest` to the center's. Returns how many vertices tie, in `sites`. */
static int32_t find_tied_vertices(Search *search, const Metric *metric, double *farthest) {
  const Center *center = search->center;
  const int32_t size = hull_list(center->workspace, &center->hull, &search->sites);
  search->squares = workspace_reserve(center->workspace, search->squares, size, sizeof(double));
  double most = *farthest;
  for (int32_t i = 0; i < size; i++) {
    search->squares[i] = metric_square(metric, center->hull.sites[search->sites[i]].location.at);
    most = search->squares[i] > most ? search->squares[i] : most;
  }
  int32_t tied = 0;
  for (int32_t i = 0; i < size; i++) {
    if (search->squares[i] >= TIED * most) search->sites[tied++] = search->sites[i];
  }
  *farthest = most;
  return tied;
}

static Location *find_farthest(Search *search, const Metric *metric) {
  Workspace *workspace = search->center->workspace;
  double farthest = 0;
  for (int32_t i = 0; i < search->pooled; i++) {
    farthest = fmax(farthest, metric_square(metric, search->pool[i].at));
  }
  for (;;) {
    const int32_t tied = find_tied_vertices(search, metric, &farthest);
    if (tied == 0) break;
    search->pool =
        workspace_reserve(workspace, search->pool, search->pooled + tied, sizeof(Location));
    center_take(search->center, search->sites, tied, search->pool + search->pooled);
    search->pooled += tied;
  }
  Location *chosen = NULL;
  for (Location *rival = search->pool; rival < search->pool + search->pooled; rival++) {
    const bool is_tied = metric_square(metric, rival->at) >= TIED * farthest;
    if (is_tied && (!chosen || point_before(rival->at, chosen->at))) chosen = rival;
    workspace_tick(workspace, 2);
  }
  return chosen;
}

void peel_by_distance(Center *center, MetricKind kind, Record *record) {
  Workspace *workspace = center->workspace;
  const Cloud *cloud = &center->cloud;
  Moments *moments = workspace_zeroed(workspace, 1, sizeof(Moments));
  for (int32_t row = 0; row < cloud->size; row++) {
    if (!bits_get(cloud->hidden, row)) moments_add(moments, cloud_point(cloud, row), 1);
    workspace_tick(workspace, 4);
  }

  Search search = {.center = center};
  for (int32_t i = 0; i < record->k; i++) {
    const Metric metric = metric_from(moments, kind);
    Location *farthest = find_farthest(&search, &metric);
    record->index[i] = center->taken[farthest->first++];
    moments_add(moments, farthest->at, -1);
    if (--farthest->rows == 0) *farthest = search.pool[--search.pooled];
    workspace->progress += 0.75 / record->k;
    workspace_tick(workspace, 64);
  }

  /* The pool's rows have left the center, but they stay in the cloud. */
  for (int32_t i = 0; i < search.pooled; i++) {
    bits_clear(cloud->hidden, center->taken[search.pool[i].first]);
  }
  record_measure(workspace, record, cloud, 0.25);
}
