#include "outliers/curves.h"

#include "base/draw.h"
#include "base/select.h"

enum { MOST_DRAWN = 2 * BAND_ROWS * MOST_BANDS };

/* The rows are cut into bands along x. Each gives the curve a knot, at its medians. */
typedef struct {
  double x, y, spread;
} Knot;

typedef struct {
  Knot knots[MOST_BANDS];
  int32_t count, along; /* `along` is the column of x */
  double spread;        /* the mean of the knots' */
} Curve;

/* A sample of the rows, in order of column `along`. */
static Locations sort_sample(Workspace *workspace, const Columns *columns, int32_t along) {
  const int32_t count = min_int(columns->size, MOST_DRAWN);
  Locations sample = locations_open(workspace, count);
  for (int32_t i = 0; i < count; i++) {
    const int32_t row = draw_place(i, count, columns->size);
    const double x = columns->axes[along].values[row];
    if (!isnan(x)) locations_add(workspace, &sample, (Point){x, 0}, row);
  }
  locations_sort(workspace, &sample);
  return sample;
}

/* The spread is from the middle four fifths, and is a normal's standard deviation. */
static Knot fit_knot(Workspace *workspace, Ranked *values, int32_t count, double x, double step) {
  const double low = select_key(workspace, values, count, count / 10);
  const double high = select_key(workspace, values, count, count - 1 - count / 10);
  const double middle = select_key(workspace, values, count, count / 2);
  /* One or two values show no spread, so the column's own stands in. */
  return (Knot){x, middle, low < middle && middle < high ? (high - low + step) / 2.56 : 1};
}

static void fit_curve(Workspace *workspace, const Locations *sample, const Axis *y, Curve *curve) {
  const int32_t size = sample->entry_count, rows = max_int(size / MOST_BANDS + 1, BAND_ROWS);
  const Entry *entries = sample->entries;
  Ranked values[MOST_DRAWN];
  curve->count = 0;
  curve->spread = 0;
  double step = 0;
  for (int32_t i = 0, from = 0, count = 0; i < size; i++) {
    values[count].key = y->values[entries[i].row];
    count += !isnan(values[count].key);
    step = greater(step, axis_step(y, entries[i].row));
    /* Rows of equal x stay together. */
    if (count < rows || (i + 1 < size && entries[i + 1].at.x == entries[i].at.x)) continue;
    const Knot knot = fit_knot(workspace, values, count, entries[(from + i) / 2].at.x, step);
    curve->knots[curve->count++] = knot;
    curve->spread += knot.spread;
    from = i + 1;
    count = 0;
    step = 0;
  }
  workspace_tick(workspace, size);
  curve->spread /= max_int(curve->count, 1);
}

/* Whether y changes along the curve by far more than it does about it. */
static bool is_steep(const Curve *curve) {
  double low = INFINITY, high = -INFINITY;
  for (int32_t i = 0; i < curve->count; i++) {
    low = lesser(low, curve->knots[i].y);
    high = greater(high, curve->knots[i].y);
  }
  return curve->count >= 3 && high - low > CURVE_RISE * curve->spread;
}

/* The knot before x, or NONE beyond the first and the last, where the curve's course is unknown. */
static int32_t stretch_of(const Curve *curve, double x) {
  if (!(x >= curve->knots[0].x && x <= curve->knots[curve->count - 1].x)) return NONE;
  int32_t stretch = 0;
  while (x > curve->knots[stretch + 1].x) stretch++;
  return stretch;
}

static double spread_at(const Curve *curve, int32_t stretch) {
  const double own = greater(curve->knots[stretch].spread, curve->knots[stretch + 1].spread);
  return greater(greater(own, curve->spread / 2), 1e-6);
}

/* In spreads from the curve. */
static double curve_residual(const Curve *curve, int32_t stretch, Point at) {
  const Knot *left = &curve->knots[stretch], *right = left + 1;
  const double share = (at.x - left->x) / (right->x - left->x);
  return (at.y - left->y - times(share, right->y - left->y)) / spread_at(curve, stretch);
}

/* A row with neighbours belongs to a branch or a cluster, or to a steep part of the curve. */
static bool has_company(const View *view, int32_t row, double spread) {
  const int32_t count = min_int(view->size, MOST_DRAWN);
  const Point at = view_point(view, row);
  int32_t near = row >= view->size; /* a guest is not among the others */
  for (int32_t i = 0; i < count && near <= CURVE_COMPANY; i++) {
    const Point other = view_point(view, draw_place(i, count, view->size));
    near += fabs(other.x - at.x) < 0.5 && fabs(other.y - at.y) < 3 * spread;
  }
  return near > CURVE_COMPANY;
}

static void survey_curve(const Survey *survey, const Curve *curve, int32_t column) {
  const Columns *columns = survey->columns;
  const uint64_t mark = workspace_mark(survey->workspace);
  const View view = {columns->axes[curve->along], columns->axes[column], columns->size};
  Axis line = open_line(survey);
  bool has_suspect = false;
  for (int32_t row = 0; row < all_rows(columns); row++) {
    const Point at = view_point(&view, row);
    /* A whole batch of guests may be out, and the search for company is slow. */
    const bool is_guest = row >= view.size;
    const int32_t stretch = is_guest && survey->is_out[row] ? NONE : stretch_of(curve, at.x);
    double residual = stretch == NONE ? NAN : curve_residual(curve, stretch, at);
    if (fabs(residual) > CURVE_RESIDUAL) {
      if (has_company(&view, row, spread_at(curve, stretch))) residual = NAN;
      has_suspect = has_suspect || !isnan(residual);
      workspace_tick(survey->workspace, MOST_DRAWN);
    }
    line.values[row] = residual;
    line.missing += !is_guest && isnan(residual);
    workspace_tick(survey->workspace, 8);
  }
  const Evidence evidence = {0, CURVE_VIEW, {(uint8_t)column, (uint8_t)curve->along}, NONE};
  if (has_suspect) survey_view(survey, &line, NULL, CURVES_SHARE / columns->tested, evidence);
  workspace_release(survey->workspace, mark);
}

void survey_curves(const Survey *survey) {
  Workspace *workspace = survey->workspace;
  const Columns *columns = survey->columns;
  if (columns->tested < 2 || columns->size < 3 * BAND_ROWS) return;
  const uint64_t mark = workspace_mark(workspace);
  Curve *best = workspace_zeroed(workspace, columns->tested, sizeof(Curve)), curve;
  for (curve.along = 0; curve.along < columns->tested; curve.along++) {
    const uint64_t sample_mark = workspace_mark(workspace);
    const Locations sample = sort_sample(workspace, columns, curve.along);
    for (int32_t i = 0; i < columns->tested; i++) {
      if (i == curve.along || columns->axes[i].levels < BAND_ROWS) continue;
      fit_curve(workspace, &sample, &columns->axes[i], &curve);
      if (is_steep(&curve) && (best[i].count == 0 || curve.spread < best[i].spread))
        best[i] = curve;
    }
    workspace_release(workspace, sample_mark);
  }
  for (int32_t i = 0; i < columns->tested; i++) {
    if (best[i].count > 0) survey_curve(survey, &best[i], i);
  }
  workspace_release(workspace, mark);
}
