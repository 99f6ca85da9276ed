#include "cells/norm.h"

#include <string.h>

#include "base/bits.h"
#include "base/draw.h"
#include "base/unfused.h"
#include "rule/tuning.h"

enum { MOST_MODELLED = CHECKED_BUILD ? 30 : 10000, SAMPLE = CHECKED_BUILD ? 20 : 1000 };

static bool is_exact(double explained) { return explained * EXACT_SHARE * EXACT_SHARE > 1; }

static void open_lens(Workspace *workspace, const bool *left_out, Lens *lens) {
  const Columns *columns = &lens->columns;
  lens->model = model_fit(workspace, columns, columns->width, left_out);
  for (int32_t i = 0, count = min_int(columns->size, SAMPLE); i < count; i++) {
    const double square = model_measure(&lens->model, draw_place(i, count, columns->size));
    lens->farthest = greater(lens->farthest, sqrt(square));
    for (int32_t j = 0; j < columns->width; j++)
      lens->widest[j] = greater(lens->widest[j], fabs(model_residual(&lens->model, j)));
  }
}

static Range signed_range(const Column *column, double least, double most) {
  return column->scale.sign > 0 ? (Range){least, most} : (Range){-most + 0.0, -least + 0.0};
}

static Range range_with_piles(const Column *column) {
  double least = column->least, most = column->most;
  for (const Pile *pile = column->piles; pile < column->piles + column->pile_count; pile++) {
    if (pile->is_far) continue;
    least = fmin(least, pile->low);
    most = fmax(most, pile->high);
  }
  return signed_range(column, least, most);
}

static double find_unit(const Norm *norm, int32_t column) {
  enum { FINEST = 1000000 };
  const int32_t size = norm->own.columns.size, count = min_int(size, SAMPLE);
  int32_t per_unit = 1;
  for (int32_t i = 0; i < count; i++) {
    const double value = given_value(&norm->own.columns, column, draw_place(i, count, size));
    for (; per_unit <= FINEST; per_unit *= 10) {
      const double units = times(value, per_unit);
      if (!(fabs(units - nearbyint(units)) > 1e-9 * lesser(fabs(units), 1e5))) break;
    }
  }
  workspace_tick(norm->workspace, count);
  return per_unit <= FINEST ? 1.0 / per_unit : 0;
}

static void *copy_of(Workspace *workspace, const void *items, int32_t count, size_t size) {
  return memcpy(workspace_alloc(workspace, count, size), items, (size_t)count * size);
}

/* Returns whether it shows any exact relation that the own scales may not. */
static bool open_plain_lens(Norm *norm, const bool *left_out) {
  Workspace *workspace = norm->workspace;
  const Columns *own = &norm->own.columns;
  Columns *plain = &norm->plain.columns;
  *plain = *own;
  plain->items = copy_of(workspace, own->items, norm->width, sizeof(Column));
  plain->axes = copy_of(workspace, own->axes, norm->width, sizeof(Axis));
  for (int32_t i = 0; i < own->count; i++) {
    plain->axes[i].values = copy_of(workspace, own->axes[i].values, all_rows(own), sizeof(double));
    workspace_tick(workspace, own->size);
  }
  if (!make_columns_plain(workspace, plain)) return false;
  open_lens(workspace, left_out, &norm->plain);
  const Model *model = &norm->plain.model;
  bool found = false;
  for (int32_t i = 0; i < plain->tested; i++)
    found = found || is_exact(model->precision[i * model->width + i] * model->variance[i]);
  return found;
}

/* One guest is enough to keep the copied columns. */
static Group draw_sample(Workspace *workspace, Group group) {
  Group sample = {group.table, group.measures, NULL, min_int(group.size, MOST_MODELLED), 1};
  sample.rows = workspace_alloc(workspace, sample.size + 1, sizeof(int32_t));
  for (int32_t i = 0; i < sample.size; i++)
    sample.rows[i] = group.rows[draw_place(i, sample.size, group.size)];
  sample.rows[sample.size] = group.rows[0];
  return sample;
}

/* A range must hold the rows that the sample left out too. */
static void widen_column(const Norm *norm, int32_t i) {
  Column *column = &norm->own.columns.items[i];
  for (int32_t row = 0; row < norm->group.size; row++) {
    const double value = column->scale.sign * norm_value(norm, i, row);
    workspace_tick(norm->workspace, 2);
    if ((value >= column->least && value <= column->most) || pile_of(column, value)) continue;
    column->least = fmin(column->least, value);
    column->most = fmax(column->most, value);
  }
}

Norm *norm_open(Workspace *workspace, Group group) {
  Norm *norm = workspace_zeroed(workspace, 1, sizeof(Norm));
  norm->workspace = workspace;
  norm->group = group;
  norm->width = group.table->width;
  norm->own.columns = columns_of_group(workspace, draw_sample(workspace, group), 0);
  const bool *none = workspace_zeroed(workspace, norm->own.columns.size, sizeof(bool));
  open_lens(workspace, none, &norm->own);
  norm->has_plain = open_plain_lens(norm, none);
  for (int32_t i = 0; i < norm->width; i++) {
    if (group.size > MOST_MODELLED) widen_column(norm, i);
    norm->places[norm_column(norm, i)->source] = i;
    norm->ranges[i] = range_with_piles(norm_column(norm, i));
    norm->units[i] = find_unit(norm, i);
  }
  return norm;
}

Range usual_range(const Norm *norm, int32_t column, double value) {
  const Column *item = norm_column(norm, column);
  const Range inner = signed_range(item, item->least, item->most);
  const bool is_between = !is_outside(norm->ranges[column], value) && is_outside(inner, value);
  return is_between && !norm_pile(norm, column, value) ? inner : norm->ranges[column];
}

double range_width(const Norm *norm, int32_t column, Range range) {
  const double shift = norm_column(norm, column)->scale.shift;
  return shift > 0 ? to_log(range.high, shift) - to_log(range.low, shift)
                   : range.high / 2 - range.low / 2;
}

static double correlate(const Norm *norm, int32_t a, int32_t b) {
  const Lens *lens = &norm->own;
  const int32_t size = lens->columns.size, count = min_int(size, SAMPLE);
  double rows = 0, xs = 0, ys = 0, xx = 0, yy = 0, xy = 0;
  for (int32_t i = 0; i < count; i++) {
    const int32_t row = draw_place(i, count, size);
    const double x = lens->columns.axes[a].values[row], y = lens->columns.axes[b].values[row];
    if (isnan(x + y)) continue;
    rows++;
    xs += x;
    ys += y;
    xx += times(x, x);
    yy += times(y, y);
    xy += times(x, y);
  }
  workspace_tick(norm->workspace, 4 * (int64_t)count);
  const double spreads = sqrt(xx - xs * xs / rows) * sqrt(yy - ys * ys / rows);
  const double r = (xy - xs * ys / rows) / spreads;
  return r * r * rows > CHANCE_CORRELATION && isfinite(r) ? r : 0;
}

double norm_correlation(Norm *norm, int32_t column, int32_t other) {
  const int32_t width = norm->own.columns.width;
  if (column >= width || other >= width) return 0;
  if (!norm->correlations[column]) {
    norm->correlations[column] = workspace_alloc(norm->workspace, width, sizeof(double));
    for (int32_t i = 0; i < width; i++) norm->correlations[column][i] = correlate(norm, column, i);
  }
  return norm->correlations[column][other];
}

static void measure_lens(Lens *lens, const double *values) {
  double places[MOST_COLUMNS];
  for (int32_t i = 0; i < lens->columns.width; i++)
    places[i] = place_value(&lens->columns, i, lens->columns.items[i].scale.sign * values[i]);
  lens->distance = sqrt(model_measure_values(&lens->model, places));
}

void norm_measure(Norm *norm, const double *values) {
  /* Each cell of a row asks for the same, which is slow if many are blamed. */
  bool is_known = norm->has_measured;
  for (int32_t i = 0; i < norm->width; i++) {
    is_known = is_known && double_bits(values[i]) == double_bits(norm->measured[i]);
    norm->measured[i] = values[i];
  }
  norm->has_measured = true;
  workspace_tick(norm->workspace, norm->width);
  if (is_known) return;
  measure_lens(&norm->own, values);
  if (norm->has_plain) measure_lens(&norm->plain, values);
}

/* A fit of few rows lies nearer to them than to any other row. */
static double overfit(const Model *model) {
  return sqrt((model->count + model->width + 1.0) /
              max_int(model->count - model->width, model->width));
}

static Residual residual_in(const Lens *lens, int32_t column) {
  const Model *model = &lens->model;
  const double factor = overfit(model);
  return (Residual){fabs(model_residual(model, column)) / factor, lens->widest[column],
                    model->sharpness[column] * model->variance[column] / factor / factor};
}

Residual norm_residual(const Norm *norm, int32_t column) {
  if (column >= norm->own.columns.tested) return (Residual){0, 0, 1};
  const Residual own = residual_in(&norm->own, column);
  const Residual plain = norm->has_plain ? residual_in(&norm->plain, column) : own;
  return is_exact(plain.explained) && plain.explained > own.explained ? plain : own;
}

static Forecast forecast_in(const Lens *lens, int32_t column, double deviations) {
  const Model *model = &lens->model;
  int32_t i = 0;
  while (i < model->missing_count && model->missing[i] != column) i++;
  if (i == model->missing_count) return (Forecast){{NAN, NAN}, 0, NULL};
  const double deviation = sqrt(model->doubt[i * model->missing_count + i]) * overfit(model);
  const double explained = model->variance[column] / deviation / deviation;
  /* The model allows for rounding, which a true sum does not need. */
  if (is_exact(explained)) deviations = lesser(deviations, 1.5 * lens->widest[column]);
  const double centre = model->mean[column] + model->offset[column];
  const Scale scale = lens->columns.items[column].scale;
  const double margin = times(scale.sign * deviations, deviation);
  const Axis *axis = &lens->columns.axes[column];
  return (Forecast){{from_scale(scale, axis_original(axis, centre - margin)),
                     from_scale(scale, axis_original(axis, centre + margin))},
                    explained,
                    model};
}

Forecast norm_forecast(const Norm *norm, int32_t column, double deviations) {
  if (column >= norm->own.columns.tested) return (Forecast){{NAN, NAN}, 0, NULL};
  const Forecast own = forecast_in(&norm->own, column, deviations);
  const Forecast plain = norm->has_plain ? forecast_in(&norm->plain, column, deviations) : own;
  return is_exact(plain.explained) && plain.explained > own.explained ? plain : own;
}
