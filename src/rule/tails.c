#include "rule/tails.h"

#include "base/checked.h"
#include "base/draw.h"

enum { SAMPLE = CHECKED_BUILD ? 8 : 2000 };

/* A tail reaches this many rows past what its gaps need, since cuts take rows out of it. */
enum { SPARE_ROWS = CHECKED_BUILD ? 2 : 100 };

/* Bins are narrower than any gap that counts. They run down from TOP, and the two at the ends
 * hold all that is beyond. */
enum { BINS = 112, BINS_PER_UNIT = 8, TOP = 12 };

typedef struct {
  Workspace *workspace;
  const View *view;
  const Frame *frame;
  Entry *rows; /* those that the tails are made from, at their places in the frame */
  int32_t count;
  Locations sorted;
} Lister;

/* The last tail has no direction: it goes by distance. The cosines are a table, since each C
 * library rounds them in its own way. */
Point direction_of(int32_t tail) {
  static const double cosines[] = {
      1, 0.9659258262890683, 0.8660254037844387, 0.7071067811865476, 0.5, 0.25881904510252074, 0};
  if (tail == DIRECTIONS) return (Point){0, 0};
  Point direction = {cosines[tail % 6], cosines[6 - tail % 6]};
  for (int32_t quarter = 0; quarter < tail / 6; quarter++) {
    direction = (Point){-direction.y, direction.x};
  }
  return direction;
}

static double step_along(const Lister *lister, int32_t tail, Point direction, int32_t row) {
  const double x = axis_step(&lister->view->x, row), y = axis_step(&lister->view->y, row);
  if (x == 0 && y == 0) return 0;
  return greater(x * fabs(reach(tail, direction, frame_x_unit(lister->frame))),
                 y * fabs(reach(tail, direction, frame_y_unit(lister->frame))));
}

static void fill_tail(Lister *lister, int32_t number, double lowest, Tail *tail) {
  Workspace *workspace = lister->workspace;
  Locations *sorted = &lister->sorted;
  const Point direction = direction_of(number);
  locations_clear(sorted);
  for (int32_t i = 0; lowest < INFINITY && i < lister->count; i++) {
    const double value = reach(number, direction, lister->rows[i].at);
    if (value >= lowest) locations_add(workspace, sorted, (Point){-value, 0}, lister->rows[i].row);
    if (i % 1024 == 0) workspace_tick(workspace, 1024);
  }
  locations_sort(workspace, sorted);
  tail->count = sorted->entry_count;
  tail->places = workspace_alloc(workspace, tail->count, sizeof(Place));
  for (int32_t i = 0; i < tail->count; i++) {
    const int32_t row = sorted->entries[i].row;
    const double step = step_along(lister, number, direction, row);
    tail->places[i] = (Place){-sorted->entries[i].at.x, (float)lesser(step, 1e38), row};
    workspace_tick(workspace, 2);
  }
}

static void draw_rows(Lister *lister, int32_t count) {
  lister->rows = workspace_alloc(lister->workspace, count, sizeof(Entry));
  for (lister->count = 0; lister->count < count; lister->count++) {
    const int32_t row = draw_place(lister->count, count, lister->view->size);
    lister->rows[lister->count] =
        (Entry){frame_point(lister->frame, view_point(lister->view, row)), row};
  }
}

static void take_outer_rows(Lister *lister, double least_distance) {
  const double least_square = least_distance > 0 ? 0.999 * least_distance * least_distance : 0;
  const Frame frame = *lister->frame;
  const View view = *lister->view;
  lister->count = 0;
  for (int32_t row = 0; row < view.size; row++) {
    const Point at = frame_point(&frame, view_point(&view, row));
    if (row % 1024 == 0) workspace_tick(lister->workspace, 1024);
    if (dot(at, at) < least_square) continue;
    lister->rows =
        workspace_reserve(lister->workspace, lister->rows, lister->count + 1, sizeof(Entry));
    lister->rows[lister->count++] = (Entry){at, row};
  }
}

typedef struct {
  double low, high;
  int32_t count, row; /* any one of its rows */
} Bin;

static void fill_bins(const Lister *lister, int32_t number, Bin *bins) {
  const Point direction = direction_of(number);
  for (int32_t i = 0; i < BINS; i++) bins[i] = (Bin){INFINITY, -INFINITY, 0, NONE};
  for (const Entry *entry = lister->rows; entry < lister->rows + lister->count; entry++) {
    const double value = reach(number, direction, entry->at);
    Bin *bin = &bins[(int32_t)lesser(greater((TOP - value) * BINS_PER_UNIT, 0), BINS - 1)];
    *bin = (Bin){lesser(bin->low, value), greater(bin->high, value), bin->count + 1, entry->row};
  }
  workspace_tick(lister->workspace, lister->count);
}

/* The value down to which a tail must be sorted. A gap among all the rows is a gap in any sample
 * of them, and between two bins. So the many rows inside the deepest one need no order. */
static double find_floor(const Lister *lister, int32_t number, int32_t depth, double least_gap) {
  Bin bins[BINS];
  fill_bins(lister, number, bins);
  const double stride = (double)lister->view->size / lister->count;
  const double searched = depth / stride + (stride > 1 ? 50 : 0);
  double deepest = lesser(bins[0].count, searched), inner = INFINITY;
  for (int32_t i = 0, passed = 0; i < BINS && passed <= searched; passed += bins[i++].count) {
    if (bins[i].count == 0) continue;
    const double gap = inner - bins[i].high;
    if (gap > least_gap &&
        gap - step_along(lister, number, direction_of(number), bins[i].row) > least_gap) {
      deepest = greater(deepest, passed);
    }
    inner = bins[i].low;
  }
  const double margin = lesser(6 * deepest * stride, 2 * WIDEST_WINDOW) + SPARE_ROWS;
  const double needed = deepest + margin / stride + (stride > 1 ? 4 : 0);
  for (int32_t i = 0, passed = 0; i < BINS; i++) {
    passed += bins[i].count;
    if (passed > needed) return bins[i].low;
  }
  return -INFINITY;
}

void list_tails(Workspace *workspace, const View *view, const Frame *frame, int32_t depth,
                double least_gap, Tail *tails) {
  Lister lister = {.workspace = workspace, .view = view, .frame = frame};
  draw_rows(&lister, view->size >= 2 * SAMPLE ? SAMPLE : view->size);
  double floors[TAILS], lowest = INFINITY;
  for (int32_t i = 0; i < TAILS; i++) {
    /* A line has two directions. */
    const bool is_idle = is_line(view) && i % (DIRECTIONS / 2) != 0;
    floors[i] = is_idle                    ? INFINITY
                : view->size <= SPARE_ROWS ? -INFINITY
                                           : find_floor(&lister, i, depth, least_gap);
    lowest = lesser(lowest, floors[i]);
  }
  if (lowest > 0 || lister.count < view->size) take_outer_rows(&lister, lowest);
  for (int32_t i = 0; i < TAILS; i++) fill_tail(&lister, i, floors[i], &tails[i]);
}
