#include "least/starts.h"

#include <string.h>

#include "base/bits.h"
#include "base/predicates.h"

static void copy_hint(Starts *starts, const Sample *all, const int32_t *hint, int32_t count) {
  Workspace *workspace = starts->swapper->workspace;
  int32_t last = 0;
  for (int32_t i = 0; i < count; i++) last = max_int(last, hint[i]);
  uint64_t *is_corner = workspace_zeroed(workspace, bits_words(last + 1), sizeof(uint64_t));
  for (int32_t i = 0; i < count; i++) bits_set(is_corner, hint[i]);
  starts->hint = workspace_alloc(workspace, count, sizeof(Location));
  for (const Location *item = all->items; item < all->items + all->count; item++) {
    if (item->first <= last && bits_get(is_corner, item->first))
      starts->hint[starts->hint_count++] = *item;
    workspace_tick(workspace, 1);
  }
}

static void find_fullest(Starts *starts, const Sample *all) {
  Location *two = starts->fullest;
  for (const Location *item = all->items; item < all->items + all->count; item++) {
    if (item->rows > min_int(two[0].rows, two[1].rows)) {
      if (two[0].rows < two[1].rows) two[0] = two[1];
      two[1] = *item;
    }
    workspace_tick(starts->swapper->workspace, 1);
  }
}

/* Sets `shape` to the box round a tile, and returns the tile's rows. */
static int32_t box_of_tile(const Starts *starts, int32_t tile, Shape *shape) {
  Point low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
  int32_t rows = 0;
  for (int32_t i = tile * starts->tile_size; i < (tile + 1) * starts->tile_size; i++) {
    const Location *item = &starts->sample->items[starts->tiled.entries[i].row];
    low = (Point){fmin(low.x, item->at.x), fmin(low.y, item->at.y)};
    high = (Point){fmax(high.x, item->at.x), fmax(high.y, item->at.y)};
    rows += item->rows;
  }
  workspace_tick(starts->swapper->workspace, starts->tile_size);
  const Point corners[] = {low, {high.x, low.y}, high, {low.x, high.y}};
  memcpy(shape->corners, corners, sizeof corners);
  *shape = (Shape){shape->corners, 4, (high.x - low.x) * (high.y - low.y), 0};
  return rows;
}

/* Cuts the sample into upright strips, and those into tiles with half of the rows to
 * keep. The densest tiles show the dens that are too small for a draw to hit. */
static void cut_tiles(Starts *starts) {
  Workspace *workspace = starts->swapper->workspace;
  const Sample *sample = starts->sample;
  starts->tile_size =
      max_int((int32_t)((int64_t)sample->count * sample->keep / sample->rows / 2), 3);
  starts->tile_count = sample->count / starts->tile_size;
  const int32_t strip_size = starts->tile_size * max_int((int32_t)sqrt(starts->tile_count), 1);
  for (int32_t i = 0; i < sample->count; i++) {
    const int32_t strip = i / strip_size;
    locations_add(workspace, &starts->tiled, (Point){strip, sample->items[i].at.y}, i);
    workspace_tick(workspace, 1);
  }
  locations_sort(workspace, &starts->tiled);
  starts->tiles = workspace_alloc(workspace, starts->tile_count, sizeof(Ranked));
  Point corners[4];
  Shape box = {corners, 0, 0, 0};
  for (int32_t i = 0; i < starts->tile_count; i++) {
    const int32_t rows = box_of_tile(starts, i, &box);
    starts->tiles[i] = (Ranked){box.area / rows, i, rows};
  }
}

Starts starts_open(Swapper *swapper, const Sample *all, const Sample *sample, const int32_t *hint,
                   int32_t hint_count) {
  Starts starts = {.swapper = swapper, .sample = sample};
  copy_hint(&starts, all, hint, hint_count);
  find_fullest(&starts, all);
  cut_tiles(&starts);
  return starts;
}

static const Location *draw_location(Starts *starts) {
  return &starts->sample->items[next_draw(&starts->state, starts->sample->count)];
}

static Point towards(Point from, Point to) { return (Point){to.x - from.x, to.y - from.y}; }

/* A location on the line through `pivot` that has `keep` rows in the narrowest angle about it.
 * Rounded data can have that many rows right on one line. */
static Point best_aim(Starts *starts, const Location *pivot) {
  Workspace *workspace = starts->swapper->workspace;
  const Sample *sample = starts->sample;
  Locations *sorted = &starts->by_direction;
  locations_clear(sorted);
  for (int32_t i = 0; i < sample->count; i++) {
    const Point offset = towards(pivot->at, sample->items[i].at);
    const double bearing = bearing_of(offset.y < 0 ? -offset.x : offset.x, fabs(offset.y));
    if (&sample->items[i] != pivot) locations_add(workspace, sorted, (Point){bearing, 0}, i);
    workspace_tick(workspace, 1);
  }
  locations_sort(workspace, sorted);
  starts->swapper->work += 40 * (int64_t)sample->count;

  /* A window slides round the half circle, where bearings run from 0 to 2. */
  const Entry *entries = sorted->entries;
  const int32_t count = sorted->entry_count;
  Point aim = pivot->at;
  double narrowest = INFINITY;
  for (int32_t from = 0, to = 0, rows = pivot->rows; from < count; from++) {
    for (; to == from || (rows < sample->keep && to < from + count); to++)
      rows += sample->items[entries[to % count].row].rows;
    const double angle = entries[(to - 1) % count].at.x - entries[from].at.x + (to > count ? 2 : 0);
    if (angle < narrowest) {
      narrowest = angle;
      aim = sample->items[entries[(from + (to - from) / 2) % count].row].at;
    }
    rows -= sample->items[entries[from].row].rows;
    workspace_tick(workspace, 2);
  }
  return aim;
}

enum { GIVEN_STARTS = 2 };
enum { TILE, BEST_LINE, RHOMB, ANY_LINE, TRIANGLE, KINDS };

void next_start(Starts *starts, Shape *shape) {
  Workspace *workspace = starts->swapper->workspace;
  const int32_t number = starts->given++, kind = (number - GIVEN_STARTS) % KINDS;
  if (number < GIVEN_STARTS) {
    shape_of_locations(starts->swapper, shape, number == 0 ? starts->hint : starts->fullest,
                       number == 0 ? starts->hint_count : 2);
    return;
  }
  Point *corners = shape->corners = workspace_reserve(workspace, shape->corners, 4, sizeof(Point));
  const Location *drawn = draw_location(starts);
  const Point a = drawn->at, b = draw_location(starts)->at, c = draw_location(starts)->at;
  if (kind == TILE && starts->tile_count > 0) {
    select_least(workspace, starts->tiles, starts->tile_count--, 0);
    box_of_tile(starts, (starts->tiles++)->item, shape);
  } else if (kind == BEST_LINE || kind == ANY_LINE) {
    /* The rows nearest to a line: a path, or two dens and what joins them. */
    corners[0] = a;
    corners[1] = kind == BEST_LINE ? best_aim(starts, drawn) : b;
    shape->count = 2;
  } else if (kind == TRIANGLE) {
    const bool is_left = turn(&a, &b, &c) > 0;
    corners[0] = a;
    corners[1] = is_left ? b : c;
    corners[2] = is_left ? c : b;
    shape->count = 3;
  } else {
    rhomb_corners(corners, a, towards(a, b), towards(a, c));
    shape->count = 4;
  }
}
