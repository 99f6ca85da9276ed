#include "rule/frame.h"

#include "base/draw.h"
#include "base/gauge.h"
#include "base/select.h"
#include "least/near_least.h"

enum { ROUGH_ROWS = CHECKED_BUILD ? 16 : 2000 };

/* The values y - slope * x about a frame's centre, or those of x itself. */
typedef struct {
  const View *view;
  const bool *left_out;
  Point centre, weights;
  double noise;
} Offsets;

static inline double offset_of(const Offsets *offsets, int32_t row) {
  const Point at = view_point(offsets->view, row);
  return dot((Point){at.x - offsets->centre.x, at.y - offsets->centre.y}, offsets->weights);
}

/* A width for rows that have none. A few rows off their line are outliers however near they
 * are. But more than `most` are part of the cloud, and give it a width: a generous one, since
 * the rows on the line hide how their tail thins out. */
static double flat_spread(Workspace *workspace, const Offsets *offsets, int32_t most) {
  const uint64_t mark = workspace_mark(workspace);
  Ranked *off = workspace_alloc(workspace, offsets->view->size, sizeof(Ranked));
  int32_t count = 0;
  for (int32_t row = 0; row < offsets->view->size; row++) {
    const double distance = fabs(offset_of(offsets, row));
    workspace_tick(workspace, 1);
    if (distance <= 100 * offsets->noise) continue;
    off[count++] = (Ranked){.key = distance};
  }
  const double spread =
      count > most ? 3 * select_key(workspace, off, count, (count - 1) / 2) : 100 * offsets->noise;
  workspace_release(workspace, mark);
  return spread;
}

static double spread_of(Workspace *workspace, const Offsets *offsets, int32_t most, bool *is_flat) {
  double squares = 0, farthest = 0;
  int32_t count = 0;
  for (int32_t row = 0; row < offsets->view->size; row++) {
    const double offset = times(offset_of(offsets, row), !offsets->left_out[row]);
    squares += times(offset, offset);
    farthest = greater(farthest, fabs(offset));
    count += !offsets->left_out[row];
    workspace_tick(workspace, 1);
  }
  *is_flat = *is_flat || farthest <= offsets->noise;
  const double spread = sqrt(squares / count);
  return spread > offsets->noise ? spread : flat_spread(workspace, offsets, most);
}

Frame frame_of_rows(Workspace *workspace, const View *view, const bool *left_out, int32_t most) {
  Point sum = {0, 0};
  int32_t count = 0;
  for (int32_t row = 0; row < view->size; row++) {
    sum.x += times(view->x.values[row], !left_out[row]);
    sum.y += times(view->y.values[row], !left_out[row]);
    count += !left_out[row];
    workspace_tick(workspace, 1);
  }
  Frame frame = {.centre = {sum.x / count, sum.y / count}};
  const Offsets x = {view, left_out, frame.centre, {1, 0}, view->x.noise};
  const double x_sd = spread_of(workspace, &x, most, &frame.is_flat);
  double products = 0;
  for (int32_t row = 0; row < view->size; row++) {
    const Point at = view_point(view, row);
    products += times(times(at.x - frame.centre.x, !left_out[row]), at.y - frame.centre.y);
    workspace_tick(workspace, 1);
  }
  frame.slope = products / count / (x_sd * x_sd);
  const double noise = view->y.noise + times(fabs(frame.slope), view->x.noise);
  const Offsets rest = {view, left_out, frame.centre, {-frame.slope, 1}, noise};
  frame.scale = (Point){1 / x_sd, 1 / spread_of(workspace, &rest, most, &frame.is_flat)};
  return frame;
}

static Polygon find_core(Workspace *workspace, const View *view, double trim, int32_t size) {
  double x[LARGEST_SAMPLE], y[LARGEST_SAMPLE], sensitivity[LARGEST_SAMPLE],
      area[LARGEST_SAMPLE + 1];
  int32_t index[LARGEST_SAMPLE];
  for (int32_t i = 0; i < size; i++) {
    const int32_t row = draw_place(i, size, view->size);
    x[i] = view->x.values[row];
    y[i] = view->y.values[row];
  }
  const Cloud sample = {x, y, size, NULL};
  Record record = {(int32_t)((trim + 1e-14) * size), index, sensitivity, area, NULL, 0};
  const double progress = workspace->progress;
  const bool was_silent = workspace->is_silent;
  workspace->is_silent = true;
  peel_nearly_least(center_open(workspace, &sample, record.k, true), &record, true);
  workspace->is_silent = was_silent;
  workspace->progress = progress;
  return record_polygon(workspace, &record, &sample);
}

static void score_rows(Workspace *workspace, const View *view, Polygon core, double *score) {
  Gauge gauge = {0};
  gauge_build(workspace, &gauge, core.corners, core.count);
  for (int32_t row = 0; row < view->size; row++) {
    score[row] = greater(gauge_of(&gauge, view_point(view, row)), 0);
    workspace_tick(workspace, 4);
  }
}

/* On a line, the core is the shortest stretch. */
static void score_line(Workspace *workspace, const View *view, double trim, int32_t size,
                       double *score) {
  Locations sample = locations_open(workspace, size);
  for (int32_t i = 0; i < size; i++) {
    locations_add(workspace, &sample, view_point(view, draw_place(i, size, view->size)), i);
  }
  locations_sort(workspace, &sample);
  const int32_t last = size - 1 - (int32_t)((trim + 1e-14) * size);
  double centre = 0, half = INFINITY;
  for (const Entry *from = sample.entries; from + last < sample.entries + size; from++) {
    /* Equal stretches of rounded values must not be told apart by their last bits. */
    if ((from[last].at.x - from->at.x) / 2 >= 0.999999 * half) continue;
    half = (from[last].at.x - from->at.x) / 2;
    centre = from->at.x + half;
  }
  for (int32_t row = 0; row < view->size; row++) {
    score[row] = fabs(view->x.values[row] - centre) / greater(half, 1e-9);
    workspace_tick(workspace, 1);
  }
}

/* The score of the last row that the core must hold. */
static double core_limit(Workspace *workspace, const double *score, int32_t size, double trim) {
  const uint64_t mark = workspace_mark(workspace);
  Ranked *outer = workspace_alloc(workspace, size, sizeof(Ranked));
  const double edge = 1 + 1e-9;
  int32_t count = 0;
  for (int32_t row = 0; row < size; row++) {
    outer[count].key = score[row];
    count += score[row] > edge;
    workspace_tick(workspace, 1);
  }
  const int32_t place = (int32_t)ceil((1 - trim) * size) - 1 - (size - count);
  const double limit = place < 0 ? edge : select_key(workspace, outer, count, place);
  workspace_release(workspace, mark);
  return limit;
}

/* A core's hull reaches about two standard deviations. */
static void score_by_distance(Workspace *workspace, const View *view, const Frame *frame,
                              double *score) {
  const Frame own = *frame;
  for (int32_t row = 0; row < view->size; row++) {
    score[row] = length_of(frame_point(&own, view_point(view, row))) / 2;
    if (row % 1024 == 0) workspace_tick(workspace, 2048);
  }
}

static Frame fit_core(Workspace *workspace, const View *view, double trim, int32_t most,
                      int32_t sample, double *score) {
  const uint64_t mark = workspace_mark(workspace);
  sample = min_int(sample, view->size);
  if (is_line(view)) {
    score_line(workspace, view, trim, sample, score);
  } else {
    score_rows(workspace, view, find_core(workspace, view, trim, sample), score);
  }
  const double limit = core_limit(workspace, score, view->size, trim);
  bool *left_out = workspace_alloc(workspace, view->size, sizeof(bool));
  for (int32_t row = 0; row < view->size; row++) {
    left_out[row] = score[row] > limit;
    workspace_tick(workspace, 1);
  }
  const Frame frame = frame_of_rows(workspace, view, left_out, most);
  /* A flat hull cannot swell. */
  if (frame.is_flat) score_by_distance(workspace, view, &frame, score);
  workspace_release(workspace, mark);
  return frame;
}

Frame frame_of_core(Workspace *workspace, const View *view, double trim, int32_t most,
                    int32_t sample, double *score) {
  if (sample < LARGEST_SAMPLE && view->size >= 2 * ROUGH_ROWS) {
    const uint64_t mark = workspace_mark(workspace);
    int32_t *rows = workspace_alloc(workspace, ROUGH_ROWS, sizeof(int32_t));
    for (int32_t i = 0; i < ROUGH_ROWS; i++) rows[i] = draw_place(i, ROUGH_ROWS, view->size);
    const View part = view_of_rows(workspace, view, rows, ROUGH_ROWS);
    const Frame frame = fit_core(workspace, &part, trim, ROUGH_ROWS, sample, score);
    workspace_release(workspace, mark);
    /* The width of a flat core depends on the few rows off it, which a sample may miss. */
    if (is_line(view) ? view->x.fullest < view->size / 2 : !frame.is_flat) {
      score_by_distance(workspace, view, &frame, score);
      return frame;
    }
  }
  return fit_core(workspace, view, trim, most, sample, score);
}
