#include "least/kpeel.h"

#include "base/bits.h"
#include "base/checked.h"
#include "greedy/peel.h"
#include "hull/candidates.h"
#include "least/least_polygon.h"
#include "least/pruning.h"

enum { PARTS = CHECKED_BUILD ? 2 : 6 };

typedef struct {
  Workspace *workspace;
  int32_t step;
  double *best;
  double progress_per_row;
  double *price; /* for the pruning, carried from step to step */
} Search;

int32_t most_locations(int32_t k, double cells, double work) {
  const double width = k + 1.0, per_column = work / width;
  /* The slack keeps a whole root whole, however the platform's cbrt() rounds. */
  const double cube_root = cbrt(per_column) + 1e-9;
  return (int32_t)fmin(cells / width, fmax(per_column / (width * width), cube_root));
}

static Record record_part(const Record *record, int32_t first, int32_t count) {
  return (Record){
      count, record->index + first, record->sensitivity + first, record->area + first, NULL, 0};
}

static void hide_removed(const Cloud *cloud, const Record *record) {
  for (int32_t i = 0; i < record->k; i++) bits_set(cloud->hidden, record->index[i]);
}

static void peel_by_area(Workspace *workspace, const Cloud *cloud, const uint64_t *pinned,
                         Record *record) {
  Center *center = center_open(workspace, cloud, record->k, true);
  peel_greedily(center, &objectives[OBJECTIVE_AREA], pinned, record);
}

void peel_unpinned_first(Workspace *workspace, const Cloud *cloud, const uint64_t *pinned,
                         int32_t outside, Record *record) {
  Record parts[] = {record_part(record, 0, outside),
                    record_part(record, outside, record->k - outside)};
  for (int32_t i = 0; i < 2; i++) {
    if (parts[i].k == 0) continue;
    const uint64_t mark = workspace_mark(workspace);
    peel_by_area(workspace, cloud, i == 0 ? pinned : NULL, &parts[i]);
    hide_removed(cloud, &parts[i]);
    workspace_release(workspace, mark);
  }
}

/* Sets `pinned` for the rows inside the least polygon, and lowers `areas` to the
 * least for each budget. Returns how many rows are outside. */
static int32_t pin_least_polygon(const Search *search, const Cloud *cloud, int32_t k, double *areas,
                                 uint64_t *pinned) {
  Workspace *workspace = search->workspace;
  Locations locations = {0};
  locations_of_cloud(workspace, &locations, cloud);

  EdgeGraph graph = find_shallow_edges(workspace, &locations, k);
  const double progress = k * search->progress_per_row;
  workspace->progress += progress / 4;
  const Point deepest = cloud_point(cloud, cloud->size - 1);
  if (checked_shortcuts()) prune_edges(&graph, areas, search->best ? NULL : search->price, deepest);
  bool *outside = workspace_zeroed(workspace, locations.count, sizeof(bool));
  find_least_polygon(&graph, areas, outside, 3 * progress / 4);

  int32_t outside_rows = 0;
  for (int32_t i = 0; i < locations.count; i++) {
    const Location location = locations.items[i];
    if (outside[i]) outside_rows += location.rows;
    if (!outside[i]) bits_set(pinned, locations.entries[location.first].row);
    workspace_tick(workspace, 1);
  }
  return outside_rows;
}

/* Removes the best record->k of the candidates in `cloud`. The greedy peel serves three
 * times. Its areas prune the search. With the best polygon's rows pinned, it puts the
 * others in order. And if repeated rows leave those short of k, it picks the rest. */
static void take_step(const Search *search, const Cloud *cloud, Record *record) {
  Workspace *workspace = search->workspace;
  const int32_t k = record->k;
  Record greedy = *record;
  greedy.area = search->best ? search->best : workspace_alloc(workspace, k + 1, sizeof(double));
  peel_by_area(workspace, cloud, NULL, &greedy);
  record_sum_areas(workspace, &greedy, cloud);

  uint64_t *pinned = workspace_zeroed(workspace, bits_words(cloud->size), sizeof(uint64_t));
  const int32_t outside = pin_least_polygon(search, cloud, k, greedy.area, pinned);
  peel_unpinned_first(workspace, cloud, pinned, outside, record);
}

/* A copy of the rows taken from `center`, in that order. */
static Cloud copy_taken(const Center *center) {
  Workspace *workspace = center->workspace;
  const int32_t size = center->taken_count;
  double *x = workspace_alloc(workspace, size, sizeof(double));
  double *y = workspace_alloc(workspace, size, sizeof(double));
  for (int32_t i = 0; i < size; i++) {
    x[i] = center->cloud.x[center->taken[i]];
    y[i] = center->cloud.y[center->taken[i]];
    workspace_tick(workspace, 1);
  }
  return (Cloud){x, y, size, workspace_zeroed(workspace, bits_words(size), sizeof(uint64_t))};
}

/* Splits the steps into a few parts, and runs each on its own candidates. So a
 * step sees only what is near the hull, and the recursion is O(log k) deep. The
 * `first` part has that many rows. Hides the rows that it removes. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void take_steps(const Search *search, const Cloud *cloud, Record *record, int32_t first) {
  Workspace *workspace = search->workspace;
  const int32_t steps = (record->k - 1) / search->step + 1;
  const int32_t share = ((steps - 1) / PARTS + 1) * search->step;
  for (int32_t done = 0; done < record->k;) {
    const uint64_t mark = workspace_mark(workspace);
    Record part = record_part(record, done,
                              min_int(done == 0 && first > 0 ? first : share, record->k - done));
    const bool is_step = part.k <= search->step;
    Center *center = center_open(workspace, cloud, part.k, true);
    const int32_t most = is_step ? most_locations(part.k, MOST_CELLS, 2e12) : MAX_ROWS;
    if (!take_candidates(center, part.k, most)) workspace_fail(workspace, STATUS_TOO_MUCH_WORK);
    const Cloud candidates = copy_taken(center);
    if (is_step) {
      take_step(search, &candidates, &part);
    } else {
      take_steps(search, &candidates, &part, 0);
    }
    for (int32_t i = 0; i < part.k; i++) part.index[i] = center->taken[part.index[i]];
    hide_removed(cloud, &part);
    done += part.k;
    workspace_release(workspace, mark);
  }
}

void peel_exactly(Center *center, int32_t step, Record *record, double *best) {
  Workspace *workspace = center->workspace;
  const int32_t k = record->k;
  if (k > 0) {
    /* One step goes first on its own, so that too large a step is refused early. */
    double price = 0;
    const Search search = {workspace, min_int(step, k), best, 1.0 / k, &price};
    take_steps(&search, &center->cloud, record, search.step);
    center = center_open(workspace, &center->cloud, 0, true);
  }
  record_list_hull(record, center);
  record_sum_areas(workspace, record, &center->cloud);
  if (!best) return;

  /* The table's sums and the record's differ by rounding. */
  best[0] = record->area[0];
  best[k] = record->area[k];
  for (int32_t j = 1; j < k; j++) best[j] = fmax(fmin(best[j], best[j - 1]), best[k]);
}
