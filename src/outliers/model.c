#include "outliers/model.h"

#include <string.h>

#include "base/checked.h"
#include "base/draw.h"
#include "base/unfused.h"

/* Of a longer table, a sample of about MOST_FITTED rows is fitted. */
enum { EM_ROUNDS = 10, MOST_FITTED = CHECKED_BUILD ? 40 : 20000 };

/* The least share of a column's variance that the others leave unexplained. */
static const double LEAST_SHARE = 1e-8;

/* Fewer rows than all would miss a rare 0/1 value. */
static int32_t fitted_rows(const Model *model) {
  const Columns *columns = model->columns;
  return model->width > columns->tested ? columns->size : min_int(columns->size, MOST_FITTED);
}

static inline double *row_of(double *matrix, int32_t width, int32_t i) {
  return matrix + (ptrdiff_t)i * width;
}

static inline void add_multiple(double *to, const double *from, double factor, int32_t count) {
  for (int32_t i = 0; i < count; i++) to[i] += times(factor, from[i]);
}

/* Gauss-Jordan elimination in place. A positive definite matrix needs no exchange of rows. */
static void invert(Workspace *workspace, double *matrix, int32_t width) {
  double floors[MOST_COLUMNS];
  for (int32_t i = 0; i < width; i++)
    floors[i] = 1e-14 * fabs(row_of(matrix, width, i)[i]) + 1e-150;
  for (int32_t i = 0; i < width; i++) {
    double *pivot_row = row_of(matrix, width, i);
    const double pivot = greater(pivot_row[i], floors[i]);
    pivot_row[i] = 1;
    for (int32_t j = 0; j < width; j++) pivot_row[j] /= pivot;
    for (int32_t j = 0; j < width; j++) {
      if (j == i) continue;
      double *other = row_of(matrix, width, j);
      const double factor = other[i];
      other[i] = 0;
      add_multiple(other, pivot_row, -factor, width);
    }
    workspace_tick(workspace, (int64_t)width * width);
  }
}

static double product(const double *a, const double *b, int32_t count) {
  double sum = 0;
  for (int32_t i = 0; i < count; i++) sum += times(a[i], b[i]);
  return sum;
}

static const double *gather_row(Model *model, int32_t row) {
  for (int32_t i = 0; i < model->width; i++) model->offset[i] = model->columns->axes[i].values[row];
  return model->offset;
}

/* Sets `offset`, `missing` and `doubt`. */
static void fill_row(Model *model, const double *values) {
  const int32_t width = model->width;
  int32_t count = 0;
  for (int32_t i = 0; i < width; i++) {
    const double value = values[i];
    model->offset[i] = isnan(value) ? 0 : value - model->mean[i];
    if (isnan(value)) model->missing[count++] = i;
  }
  model->missing_count = count;
  double pulls[MOST_COLUMNS];
  for (int32_t i = 0; i < count; i++) {
    const double *precision = row_of(model->precision, width, model->missing[i]);
    pulls[i] = product(precision, model->offset, width);
    for (int32_t j = 0; j < count; j++) model->doubt[i * count + j] = precision[model->missing[j]];
  }
  if (count > 0) invert(model->workspace, model->doubt, count);
  for (int32_t i = 0; i < count; i++) {
    model->offset[model->missing[i]] = -product(row_of(model->doubt, count, i), pulls, count);
  }
  workspace_tick(model->workspace, (int64_t)width * width);
}

double model_measure(Model *model, int32_t row) {
  return model_measure_values(model, gather_row(model, row));
}

double model_measure_values(Model *model, const double *values) {
  fill_row(model, values);
  const int32_t width = model->width, count = model->missing_count;
  memset(model->pull, 0, (size_t)width * sizeof(double));
  for (int32_t i = 0; i < width; i++) {
    const double *precision = row_of(model->precision, width, i);
    double links[MOST_COLUMNS], lost = 0;
    for (int32_t j = 0; j < count; j++) links[j] = precision[model->missing[j]];
    for (int32_t j = 0; j < count; j++) {
      lost += times(links[j], product(row_of(model->doubt, count, j), links, count));
    }
    add_multiple(model->pull, precision, model->offset[i], width);
    model->sharpness[i] =
        count == 0 ? precision[i] : greater(precision[i] - lost, 1 / model->variance[i]);
  }
  workspace_tick(model->workspace, (int64_t)width * count * count);
  for (int32_t j = 0; j < count; j++) model->pull[model->missing[j]] = 0;
  return lesser(greater(product(model->offset, model->pull, width), 0), 1e250);
}

static double rounding_variance(const Axis *axis) {
  const double step = axis_grain(axis);
  return times(step, step) / 12 + times(1e4 * axis->noise, axis->noise);
}

/* Starts from independent columns. Returns whether any value is missing. */
static bool start_fit(Model *model, const bool *left_out) {
  bool has_missing = false;
  for (int32_t i = 0; i < model->width; i++) {
    const double *values = model->columns->axes[i].values;
    double sum = 0, squares = 0, count = 0;
    has_missing = has_missing || model->columns->axes[i].missing > 0;
    for (int32_t row = 0; row < model->columns->size; row++) {
      if (row % 1024 == 0) workspace_tick(model->workspace, 1024);
      if (left_out[row] || isnan(values[row])) continue;
      sum += values[row];
      squares += times(values[row], values[row]);
      count++;
    }
    const double mean = model->mean[i] = sum / greater(count, 1);
    const double variance = count < 2 ? 1 : greater(squares / count - times(mean, mean), 0);
    row_of(model->precision, model->width, i)[i] =
        1 / (variance + rounding_variance(&model->columns->axes[i]));
  }
  return has_missing;
}

/* One round of EM. `sums` is scratch, with room for a covariance and a mean. */
static void refit(Model *model, const bool *left_out, double *sums) {
  const int32_t width = model->width;
  double *shift = row_of(sums, width, width);
  memset(sums, 0, (size_t)(width + 1) * (size_t)width * sizeof(double));
  model->count = 0;
  for (int32_t drawn = 0, size = fitted_rows(model); drawn < size; drawn++) {
    const int32_t row = draw_place(drawn, size, model->columns->size);
    if (left_out[row]) continue;
    fill_row(model, gather_row(model, row));
    model->count++;
    add_multiple(shift, model->offset, 1, width);
    for (int32_t i = 0; i < width; i++) {
      add_multiple(row_of(sums, width, i), model->offset, model->offset[i], i + 1);
    }
    for (int32_t i = 0, count = model->missing_count; i < count; i++) {
      double *sum = row_of(sums, width, model->missing[i]);
      for (int32_t j = 0; j <= i; j++) sum[model->missing[j]] += model->doubt[i * count + j];
    }
  }
  /* With few rows for each column, most of the correlation is chance. */
  const double count = max_int(model->count, 1), few = greater(1 - count / (2 * width + 2), 0);
  for (int32_t i = 0; i < width; i++) {
    model->mean[i] += shift[i] /= count;
    for (int32_t j = 0; j <= i; j++) {
      row_of(model->precision, width, i)[j] = row_of(model->precision, width, j)[i] =
          row_of(sums, width, i)[j] / count - times(shift[i], shift[j]);
    }
    double *own = &row_of(model->precision, width, i)[i];
    *own = model->variance[i] = times(greater(*own, 0), 1 + LEAST_SHARE + few) +
                                rounding_variance(&model->columns->axes[i]);
  }
  invert(model->workspace, model->precision, width);
}

Model model_fit(Workspace *workspace, const Columns *columns, int32_t width, const bool *left_out) {
  Model model = {workspace, columns, .width = width};
  double *memory = workspace_zeroed(workspace, (int64_t)width * (3 * width + 6), sizeof(double));
  double **vectors[] = {&model.mean, &model.variance, &model.offset, &model.pull, &model.sharpness};
  for (int32_t i = 0; i < 5; i++) *vectors[i] = row_of(memory, width, i);
  model.precision = row_of(memory, width, 5);
  model.doubt = row_of(memory, width, 5 + width);
  model.missing = workspace_alloc(workspace, width, sizeof(int32_t));
  const int32_t rounds = start_fit(&model, left_out) ? EM_ROUNDS : 1;
  for (int32_t i = 0; i < rounds; i++)
    refit(&model, left_out, row_of(memory, width, 5 + 2 * width));
  return model;
}
