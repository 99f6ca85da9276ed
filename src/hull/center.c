#include "hull/center.h"

#include <math.h>

#include "base/bits.h"
#include "base/checked.h"
#include "hull/filter.h"

/* With fewer rows than this, sorting them all is quicker than picking guards. */
enum { LEAST_ROWS_TO_FILTER = CHECKED_BUILD ? 8 : 1024 };

/* Guards lie at least this many layers deep in the sample, or they would go at once. */
enum { SAMPLE_LAYERS = CHECKED_BUILD ? 0 : 2 };

/* For a thin shell; see pick_guards(). The first sample is SPARSER times sparser than
 * usual, and the second has one row in DENSE_STRIDE. DENSE_RESERVE more of its rows
 * are left outside the guards, since a peel may eat deep into one tip of the cloud. */
enum {
  SPARSER = CHECKED_BUILD ? 1 : 4,
  DENSE_STRIDE = CHECKED_BUILD ? 1 : 32,
  DENSE_RESERVE = CHECKED_BUILD ? 0 : 128
};

/* The first shell aims at no more than one row in SHELLS. A shell was too thin if
 * under one row in POOR_YIELD had been taken when its first guard went. */
enum { SHELLS = 12, POOR_YIELD = 64 };

/* Fills the shell with a sample: one row from each stretch of `stride` rows. The place
 * in the stretch varies, so that a pattern in the row order does not bias it. */
static void draw_sample(Center *center, int32_t stride) {
  const Cloud *cloud = &center->cloud;
  locations_clear(&center->shell);
  uint64_t noise = (uint64_t)center->rows;
  for (int32_t start = 0; start + stride <= cloud->size; start += stride) {
    noise = noise * UINT64_C(6364136223846793005) + 1;
    const int32_t row = start + (int32_t)((noise >> 32) * (uint64_t)stride >> 32);
    if (bits_get(cloud->hidden, row) || !point_is_finite(cloud_point(cloud, row))) continue;
    locations_add(center->workspace, &center->shell, cloud_point(cloud, row), row);
  }
  locations_merge(center->workspace, &center->shell);
}

/* Adds a row to the shell, unless it is infinite (an error) or NaN (skipped for good). */
static void admit(Center *center, int32_t row) {
  const Point point = cloud_point(&center->cloud, row);
  if (point_is_finite(point)) {
    locations_add(center->workspace, &center->shell, point, row);
  } else if (isinf(point.x) || isinf(point.y)) {
    if (center->first_infinite == NONE || row < center->first_infinite) {
      center->first_infinite = row;
    }
  } else {
    bits_set(center->cloud.hidden, row);
    center->rows--;
  }
}

/* Fills the shell with the rows that `filter` cannot prove to be inside the guards, or
 * with every row if it is NULL. A `stride` above 1 reads only one block in so many. */
static void gather_shell(Center *center, const Filter *filter, int32_t stride) {
  const Cloud *cloud = &center->cloud;
  locations_clear(&center->shell);
  const int32_t step = stride * FILTER_BLOCK;
  for (int32_t start = stride / 2 * FILTER_BLOCK; start < cloud->size; start += step) {
    const int32_t count = min_int(FILTER_BLOCK, cloud->size - start);
    uint64_t wanted = ~cloud->hidden[start / FILTER_BLOCK] & (UINT64_MAX >> (FILTER_BLOCK - count));
    if (filter && wanted) {
      wanted &= filter_doubtful(filter, cloud->x + start, cloud->y + start, count);
    }
    for (; wanted; wanted &= wanted - 1) admit(center, start + lowest_bit(wanted));
    workspace_tick(center->workspace, FILTER_BLOCK / 4);
  }
  if (center->first_infinite != NONE) locations_clear(&center->shell);
  locations_merge(center->workspace, &center->shell);
}

/* Strips convex layers from the sample in the shell until `outside` rows have gone, and
 * copies the next layer to `polygon`. Returns its size. If it has no area, returns 0
 * and leaves `polygon` alone. */
static int32_t pick_layer(Center *center, int32_t outside) {
  Workspace *workspace = center->workspace;
  const Locations *sample = &center->shell;
  Hull *hull = &center->hull;
  hull_build(workspace, hull, sample, true, NULL, 0);

  int32_t count = hull_list(workspace, hull, &center->listed), stripped = 0;
  for (int32_t layer = 0; count > 0; layer++) {
    if (layer >= SAMPLE_LAYERS && stripped >= outside) break;
    for (int32_t i = 0; i < count; i++) {
      stripped += sample->items[center->listed[i]].rows;
      hull_delete(workspace, hull, center->listed[i]);
    }
    count = hull_list(workspace, hull, &center->listed);
  }
  if (count < 3) return 0;
  center->polygon = workspace_reserve(workspace, center->polygon, count, sizeof(Point));
  for (int32_t i = 0; i < count; i++) center->polygon[i] = sample->items[center->listed[i]].at;
  return count;
}

/* Picks guards with about `depth` rows outside them, and builds their filter. Returns
 * how many there are in `polygon`, or 0 if the shell should hold every row. */
static int32_t pick_guards(Center *center, Filter *filter) {
  if (center->rows < LEAST_ROWS_TO_FILTER || center->depth > center->rows / 2) return 0;

  /* A denser sample takes longer to sort, but places the guards better, and this stride
   * balances the two. A thin shell needs a sample too dense to sort whole. So a sparse
   * one picks rough guards, and only the dense sample's rows outside those are sorted. */
  const int32_t balanced = max_int((int32_t)(sqrt(center->cloud.size) / 6), 2);
  const bool is_thin = balanced >= 2 * DENSE_STRIDE && center->depth < 4 * balanced;
  const int32_t stride = is_thin ? SPARSER * balanced : balanced;
  draw_sample(center, stride);
  int32_t count = pick_layer(center, center->depth / stride);
  if (is_thin && filter_build(filter, center->polygon, count)) {
    gather_shell(center, filter, DENSE_STRIDE);
    const int32_t dense_count =
        pick_layer(center, DENSE_RESERVE + 4 * center->depth / DENSE_STRIDE);
    if (dense_count > 0) count = dense_count;
  }
  return filter_build(filter, center->polygon, count) ? count : 0;
}

static void load_shell(Center *center) {
  Workspace *workspace = center->workspace;
  Filter filter;
  int32_t guard_count = checked_shortcuts() ? pick_guards(center, &filter) : 0;
  gather_shell(center, guard_count > 0 ? &filter : NULL, 1);
  if (center->first_infinite != NONE) guard_count = 0;

  center->guards = workspace_reserve(workspace, center->guards, guard_count, sizeof(int32_t));
  for (int32_t i = 0; i < guard_count; i++) {
    center->guards[i] = locations_find(&center->shell, center->polygon[i]);
  }
  hull_build(workspace, &center->hull, &center->shell, center->strict, center->guards, guard_count);
  center->rows_at_load = center->rows;
  check_center(center);
}

Center *center_open(Workspace *workspace, const Cloud *cloud, int32_t expected, bool strict) {
  const int64_t words = bits_words(cloud->size);
  uint64_t *hidden = workspace_zeroed(workspace, words, sizeof(uint64_t));
  const uint64_t mark = workspace_mark(workspace);
  Center *center = workspace_alloc(workspace, 1, sizeof(Center));
  *center = (Center){.workspace = workspace,
                     .cloud = {cloud->x, cloud->y, cloud->size, hidden},
                     .mark = mark,
                     .strict = strict,
                     .rows = cloud->size,
                     .first_infinite = NONE,
                     .depth = min_int(2 * min_int(expected, cloud->size), cloud->size / SHELLS)};
  for (int64_t i = 0; cloud->hidden && i < words; i++) {
    center->cloud.hidden[i] = cloud->hidden[i];
    for (uint64_t word = cloud->hidden[i]; word; word &= word - 1) center->rows--;
    workspace_tick(workspace, 1);
  }
  load_shell(center);
  return center;
}

Cloud center_close(Center *center) {
  const Cloud cloud = center->cloud;
  workspace_release(center->workspace, center->mark);
  return cloud;
}

/* Appends a site's rows to `taken` and hides them. The result refers to that list. */
static Location log_rows(Center *center, int32_t site) {
  const Location source = center->hull.sites[site].location;
  const Location taken = {source.at, center->taken_count, source.rows};
  center->taken = workspace_reserve(center->workspace, center->taken, taken.first + taken.rows,
                                    sizeof(int32_t));
  for (int32_t i = 0; i < source.rows; i++) {
    const int32_t row =
        i == 0 ? center->hull.sites[site].row : center->shell.entries[source.first + i].row;
    center->taken[center->taken_count++] = row;
    bits_set(center->cloud.hidden, row);
    workspace_tick(center->workspace, 1);
  }
  center->rows -= source.rows;
  return taken;
}

bool center_take(Center *center, const int32_t *sites, int32_t count, Location *locations) {
  /* When over a quarter of all the rows go at once, a load is cheaper than deleting each. */
  bool reload = count >= LEAST_ROWS_TO_FILTER && count > center->cloud.size / 4;
  for (int32_t i = 0; i < count; i++) {
    locations[i] = log_rows(center, sites[i]);
    reload |= center->hull.sites[sites[i]].state == SITE_GUARD;
  }
  if (!reload) {
    for (int32_t i = 0; i < count; i++) hull_delete(center->workspace, &center->hull, sites[i]);
    check_center(center);
    return false;
  }
  if (center->rows_at_load - center->rows <= center->cloud.size / POOR_YIELD) {
    const int32_t held = max_int(center->depth, center->shell.entry_count);
    center->depth = min_int(2 * held, center->cloud.size);
  }
  load_shell(center);
  return true;
}

void center_take_layer(Center *center, Location **locations, int32_t *count) {
  const int32_t size = hull_list(center->workspace, &center->hull, &center->listed);
  *locations = workspace_reserve(center->workspace, *locations, *count + size, sizeof(Location));
  center_take(center, center->listed, size, *locations + *count);
  *count += size;
}
