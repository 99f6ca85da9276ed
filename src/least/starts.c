#include "least/starts.h"

#include <string.h>

#include "base/bits.h"
#include "base/checked.h"
#include "base/predicates.h"
#include "least/cells.h"

enum { TILE_SIZE = CHECKED_BUILD ? 2 : 6, MOST_DRAWS = 8 };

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

static Bounds box_of_tile(const Starts *starts, int32_t tile) {
  return bounds_of_entries(starts->swapper->workspace, starts->sample,
                           starts->tiled + (int64_t)tile * starts->tile_size, starts->tile_size);
}

/* Tiles show the dens, also those that are too small for a plain draw to hit. */
static void cut_tiles(Starts *starts) {
  Workspace *workspace = starts->swapper->workspace;
  const Sample *sample = starts->sample;
  starts->tile_size = min_int(TILE_SIZE, sample->count);
  starts->tile_count = starts->unused_count = sample->count / starts->tile_size;
  starts->tiled = list_by_cells(workspace, sample, starts->tile_size);
  starts->room = workspace_alloc(workspace, starts->tile_count, sizeof(double));
  starts->unused = workspace_alloc(workspace, starts->tile_count, sizeof(Ranked));
  for (int32_t i = 0; i < starts->tile_count; i++) {
    const Bounds box = box_of_tile(starts, i);
    int32_t rows = 0;
    for (int32_t j = 0; j < starts->tile_size; j++)
      rows += starts->tiled[i * starts->tile_size + j].weight;
    starts->room[i] = (box.high.x - box.low.x) * (box.high.y - box.low.y) / rows;
    starts->unused[i] = (Ranked){starts->room[i], i, 1};
  }
}

Starts starts_open(Swapper *swapper, const Sample *all, const Sample *sample, const int32_t *hint,
                   int32_t hint_count) {
  Starts starts = {.swapper = swapper, .sample = sample, .spare = shape_open(swapper->workspace)};
  copy_hint(&starts, all, hint, hint_count);
  find_fullest(&starts, all);
  cut_tiles(&starts);
  return starts;
}

/* A small polygon has its corners at dens, so the densest of up to MOST_DRAWS tiles is taken. */
static const Location *draw_location(Starts *starts) {
  uint64_t *state = &starts->state;
  int32_t tile = next_draw(state, starts->tile_count);
  for (int32_t left = next_draw(state, MOST_DRAWS); left > 0; left--) {
    const int32_t other = next_draw(state, starts->tile_count);
    if (starts->room[other] < starts->room[tile]) tile = other;
  }
  const int32_t place = tile * starts->tile_size + next_draw(state, starts->tile_size);
  return &starts->sample->items[starts->tiled[place].item];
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

enum { TILE, BEST_LINE, RHOMB, ANY_LINE, TRIANGLE, KINDS };

static void draw_polygon(Starts *starts, Shape *shape) {
  Workspace *workspace = starts->swapper->workspace;
  const int32_t kind = starts->drawn++ % KINDS;
  Point *corners = shape->corners = workspace_reserve(workspace, shape->corners, 4, sizeof(Point));
  const Location *drawn = draw_location(starts);
  const Point a = drawn->at, b = draw_location(starts)->at, c = draw_location(starts)->at;
  if (kind == TILE && starts->unused_count > 0) {
    select_least(workspace, starts->unused, starts->unused_count--, 0);
    const Bounds box = box_of_tile(starts, (starts->unused++)->item);
    const Point around[] = {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
    memcpy(corners, around, sizeof around);
    shape->count = 4;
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

enum { GIVEN_STARTS = 2 };

/* A fit costs a small part of what a start's swaps do, so many polygons can be tried that way.
 * Yet the swaps can take a poor fit far, so some starts are left to chance. */
static const int32_t contenders[] = {1, 5, CHECKED_BUILD ? 2 : 17};

void next_start(Starts *starts, Shape *shape) {
  const int32_t number = starts->given++;
  if (number < GIVEN_STARTS) {
    shape_of_locations(starts->swapper, shape, number == 0 ? starts->hint : starts->fullest,
                       number == 0 ? starts->hint_count : 2);
    return;
  }
  for (int32_t i = 0; i < contenders[number % 3]; i++) {
    Shape trial = starts->spare;
    draw_polygon(starts, &trial);
    fit_rows(starts->swapper, starts->sample, &trial);
    fit_rows(starts->swapper, starts->sample, &trial);
    const bool is_better = i == 0 || trial.area < shape->area;
    starts->spare = is_better ? *shape : trial;
    if (is_better) *shape = trial;
  }
}
