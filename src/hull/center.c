#include "hull/center.h"

#include "base/bits.h"
#include "base/checked.h"

/* The first shell aims at no more than one row in SHELLS. */
enum { SHELLS = 18 };

enum { LEAST_TO_RELOAD = CHECKED_BUILD ? 8 : 1024 };

/* A load reads the whole cloud and builds the whole shell. It is paid for once one row in
 * CLOUD_SHARE of the first and one in SHELL_SHARE of the second have been taken. */
enum { CLOUD_SHARE = CHECKED_BUILD ? 16 : 512, SHELL_SHARE = 32 };

/* Adds a row to the batch, unless it is infinite (an error) or NaN (skipped for good). */
static inline void admit(Center *center, int32_t row) {
  const Point point = cloud_point(&center->cloud, row);
  if (point_is_finite(point)) {
    locations_add(center->workspace, &center->batch, point, row);
  } else if (isinf(point.x) || isinf(point.y)) {
    if (center->first_infinite == NONE) center->first_infinite = row;
  } else {
    bits_set(center->cloud.hidden, row);
    center->rows--;
  }
}

/* Makes a batch of the rows of `interior` that `filter` finds doubtful. */
static void gather(Center *center, const Cloud *interior, const Filter *filter) {
  locations_clear(&center->batch);
  for (int32_t start = 0; start < interior->size; start += FILTER_BLOCK) {
    for (uint64_t rest = filter_doubtful(filter, interior, start); rest; rest &= rest - 1) {
      admit(center, start + lowest_bit(rest));
    }
    workspace_tick(center->workspace, FILTER_BLOCK / 4);
  }
}

/* Sorts the batch into the shell. Rows at one point are all doubtful or all not, so they
 * come in the same batch. */
static void add_batch(Center *center) {
  Workspace *workspace = center->workspace;
  Locations *batch = &center->batch;
  locations_merge(workspace, batch);
  hull_add(workspace, &center->hull, batch, center->joined_count);
  center->joined = workspace_reserve(workspace, center->joined,
                                     center->joined_count + batch->entry_count, sizeof(int32_t));
  for (int32_t i = 0; i < batch->entry_count; i++) {
    center->joined[center->joined_count++] = batch->entries[i].row;
    workspace_tick(workspace, 1);
  }
}

static inline int32_t rows_in_shell(const Center *center) {
  return center->joined_count - center->taken_count;
}

static void build_hull(Center *center) {
  hull_build(center->workspace, &center->hull, center->strict, center->guards.corners,
             center->guards.count);
  check_center(center);
}

/* `interior` shows the rows that have not joined the shell. */
static void load_shell(Center *center, const Cloud *interior) {
  Guards *guards = &center->guards;
  Filter filter;
  if (checked_shortcuts())
    guards_pick(guards, &filter, &center->cloud, center->rows, center->depth);
  gather(center, interior, guards->count > 0 ? &filter : NULL);
  /* Guards that keep hardly any row out would only bring on another load. */
  const int32_t kept_out = center->rows - rows_in_shell(center) - center->batch.entry_count;
  if (guards->count > 0 && kept_out < center->rows / 16) {
    guards->count = 0;
    gather(center, interior, NULL);
  }
  if (center->first_infinite != NONE) {
    guards->count = 0;
    locations_clear(&center->batch);
  }
  add_batch(center);
  center->rows_at_load = center->rows;
  build_hull(center);
}

Center *center_open(Workspace *workspace, const Cloud *cloud, int32_t expected, bool strict) {
  const int64_t words = bits_words(cloud->size);
  uint64_t *hidden = workspace_zeroed(workspace, words, sizeof(uint64_t));
  const uint64_t mark = workspace_mark(workspace);
  Center *center = workspace_alloc(workspace, 1, sizeof(Center));
  expected = min_int(expected, cloud->size);
  *center = (Center){.workspace = workspace,
                     .cloud = {cloud->x, cloud->y, cloud->size, hidden},
                     .mark = mark,
                     .strict = strict,
                     .rows = cloud->size,
                     .first_infinite = NONE,
                     .guards = {.workspace = workspace},
                     .depth = min_int(2 * expected, cloud->size / SHELLS)};
  center->joined = workspace_alloc(workspace, expected, sizeof(int32_t));
  center->taken = workspace_alloc(workspace, expected, sizeof(int32_t));
  for (int64_t i = 0; cloud->hidden && i < words; i++) {
    hidden[i] = cloud->hidden[i];
    for (uint64_t word = cloud->hidden[i]; word; word &= word - 1) center->rows--;
    workspace_tick(workspace, 1);
  }
  load_shell(center, &center->cloud);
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
    const int32_t row = i == 0 ? center->hull.sites[site].row : center->joined[source.first + i];
    center->taken[center->taken_count++] = row;
    bits_set(center->cloud.hidden, row);
    workspace_tick(center->workspace, 1);
  }
  center->rows -= source.rows;
  return taken;
}

/* A shell that did not pay for its load is followed by one twice as deep. */
static void adjust_depth(Center *center) {
  const int32_t yield = center->rows_at_load - center->rows, held = rows_in_shell(center) + yield;
  if (yield > center->cloud.size / CLOUD_SHARE + held / SHELL_SHARE) return;
  center->depth = min_int(2 * max_int(center->depth, held), center->cloud.size);
}

/* The cloud less every batch so far. Its bits are written only once a second load needs
 * them: they would add a fifth to the time of a small peel, which has one load. */
static Cloud find_interior(Center *center) {
  Workspace *workspace = center->workspace;
  const Locations *last = &center->batch;
  Cloud interior = center->cloud;
  const int64_t words = bits_words(interior.size);
  interior.hidden = center->not_interior =
      workspace_reserve(workspace, center->not_interior, words, sizeof(uint64_t));
  const bool was_first = last->entry_count == center->joined_count;
  if (was_first) memcpy(interior.hidden, center->cloud.hidden, (size_t)words * sizeof(uint64_t));
  for (int32_t i = 0; i < last->entry_count; i++) {
    bits_set(interior.hidden, last->entries[i].row);
    workspace_tick(workspace, 1);
  }
  return interior;
}

bool center_take(Center *center, const int32_t *sites, int32_t count, Location *locations) {
  Hull *hull = &center->hull;
  /* When over a quarter of all the rows go at once, a load is cheaper than deleting each. */
  bool reload = count >= LEAST_TO_RELOAD && count > center->cloud.size / 4;
  for (int32_t i = 0; i < count; i++) {
    locations[i] = log_rows(center, sites[i]);
    reload |= hull->sites[sites[i]].state == SITE_GUARD;
  }
  if (reload) {
    hull_abandon(hull, sites, count);
    adjust_depth(center);
    const Cloud interior = find_interior(center);
    load_shell(center, &interior);
    return true;
  }
  if (hull_delete(center->workspace, hull, sites, count)) {
    check_center(center);
    return false;
  }
  build_hull(center);
  return true;
}

void center_take_layer(Center *center, Location **locations, int32_t *count) {
  const int32_t size = hull_list(center->workspace, &center->hull, &center->listed);
  *locations = workspace_reserve(center->workspace, *locations, *count + size, sizeof(Location));
  center_take(center, center->listed, size, *locations + *count);
  *count += size;
}
