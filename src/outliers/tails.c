#include "outliers/tails.h"

#include "base/checked.h"
#include "base/draw.h"
#include "base/select.h"

enum { SAMPLE = CHECKED_BUILD ? 8 : 2000 };

typedef struct {
  Workspace *workspace;
  const View *view;
  const Frame *frame;
  Entry *rows; /* those that the tails are made from, at their places in the frame */
  int32_t count;
  Ranked *ranked;
  Locations sorted;
} Lister;

/* The last tail has no direction: it goes by distance. The cosines are a table, since each C
 * library rounds them in its own way. */
static Point direction_of(int32_t tail) {
  static const double cosines[] = {
      1, 0.9659258262890683, 0.8660254037844387, 0.7071067811865476, 0.5, 0.25881904510252074, 0};
  if (tail == DIRECTIONS) return (Point){0, 0};
  Point direction = {cosines[tail % 6], cosines[6 - tail % 6]};
  for (int32_t quarter = 0; quarter < tail / 6; quarter++) {
    direction = (Point){-direction.y, direction.x};
  }
  return direction;
}

static inline double reach(int32_t tail, Point direction, Point at) {
  return tail == DIRECTIONS ? length_of(at) : dot(direction, at);
}

/* The value down to which a tail holds `count` rows. */
static double floor_for(const Lister *lister, int32_t tail, int64_t count) {
  if (count >= lister->count || lister->count < 100) return -INFINITY;
  const Point direction = direction_of(tail);
  for (int32_t i = 0; i < lister->count; i++) {
    lister->ranked[i].key = -reach(tail, direction, lister->rows[i].at);
  }
  return -select_key(lister->workspace, lister->ranked, lister->count, (int32_t)count);
}

static void fill_tail(Lister *lister, int32_t number, double lowest, Tail *tail) {
  Workspace *workspace = lister->workspace;
  Locations *sorted = &lister->sorted;
  const Point direction = direction_of(number);
  locations_clear(sorted);
  for (int32_t i = 0; i < lister->count; i++) {
    const double value = reach(number, direction, lister->rows[i].at);
    if (value >= lowest) locations_add(workspace, sorted, (Point){-value, 0}, lister->rows[i].row);
    workspace_tick(workspace, 1);
  }
  locations_sort(workspace, sorted);
  const double per_x = fabs(reach(number, direction, frame_x_unit(lister->frame)));
  const double per_y = fabs(reach(number, direction, frame_y_unit(lister->frame)));
  tail->count = sorted->entry_count;
  tail->places = workspace_reserve(workspace, tail->places, tail->count + 1, sizeof(Place));
  for (int32_t i = 0; i < tail->count; i++) {
    const int32_t row = sorted->entries[i].row;
    const double step =
        greater(per_x * axis_step(&lister->view->x, row), per_y * axis_step(&lister->view->y, row));
    tail->places[i] = (Place){-sorted->entries[i].at.x, (float)lesser(step, 1e38), row};
    workspace_tick(workspace, 2);
  }
}

static void draw_rows(Lister *lister, int32_t count) {
  lister->rows = workspace_alloc(lister->workspace, count, sizeof(Entry));
  lister->ranked = workspace_alloc(lister->workspace, count, sizeof(Ranked));
  for (lister->count = 0; lister->count < count; lister->count++) {
    const int32_t row = draw_place(lister->count, count, lister->view->size);
    lister->rows[lister->count] =
        (Entry){frame_point(lister->frame, view_point(lister->view, row)), row};
  }
}

static void take_outer_rows(Lister *lister, double least_distance) {
  const double least_square = least_distance > 0 ? 0.999 * least_distance * least_distance : 0;
  lister->count = 0;
  for (int32_t row = 0; row < lister->view->size; row++) {
    const Point at = frame_point(lister->frame, view_point(lister->view, row));
    workspace_tick(lister->workspace, 1);
    if (dot(at, at) < least_square) continue;
    lister->rows =
        workspace_reserve(lister->workspace, lister->rows, lister->count + 1, sizeof(Entry));
    lister->rows[lister->count++] = (Entry){at, row};
  }
}

/* A gap among all the rows is a gap in any sample of them. So a sample shows how far in there
 * may be one, and the many rows inside that need not be sorted. */
static double sampled_floor(Lister *lister, int32_t number, int32_t depth, double least_gap,
                            Tail *tail) {
  const int32_t stride = lister->view->size / lister->count;
  const int32_t searched = depth / stride + 50, margin = 10 + 2 * WIDEST_WINDOW / stride;
  fill_tail(lister, number, floor_for(lister, number, searched + margin), tail);
  int32_t deepest = min_int(searched, tail->count - 1);
  while (deepest > 0 && gap_width(tail, deepest - 1) <= least_gap) deepest--;
  return deepest + margin < tail->count ? tail->places[deepest + margin].value : -INFINITY;
}

void list_tails(Workspace *workspace, const View *view, const Frame *frame, int32_t depth,
                double least_gap, Tail *tails) {
  Lister lister = {.workspace = workspace, .view = view, .frame = frame};
  const bool is_sampled = view->size >= 2 * SAMPLE;
  draw_rows(&lister, is_sampled ? SAMPLE : view->size);
  const int64_t reached = (int64_t)depth + min_int(3 * depth + 20, WIDEST_WINDOW) + 1;
  double floors[TAILS], lowest = INFINITY;
  for (int32_t i = 0; i < TAILS; i++) {
    tails[i] = (Tail){0};
    floors[i] = is_sampled ? sampled_floor(&lister, i, depth, least_gap, &tails[i])
                           : floor_for(&lister, i, reached);
    lowest = lesser(lowest, floors[i]);
  }
  if (is_sampled) take_outer_rows(&lister, lowest);
  for (int32_t i = 0; i < TAILS; i++) fill_tail(&lister, i, floors[i], &tails[i]);
}
