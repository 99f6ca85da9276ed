#include "outliers/model_views.h"

#include "base/select.h"
#include "base/unfused.h"

/* Leaves out the tenth of the rows that score highest, and those that are out already. */
static bool *pick_ordinary(const Survey *survey, bool trims) {
  Workspace *workspace = survey->workspace;
  const int32_t size = survey->columns->size;
  bool *left_out = workspace_alloc(workspace, size, sizeof(bool));
  const uint64_t mark = workspace_mark(workspace);
  Ranked *scores = workspace_alloc(workspace, size, sizeof(Ranked));
  int32_t out = 0;
  for (int32_t row = 0; row < size; row++) {
    scores[row].key = survey->score[row];
    out += survey->is_out[row];
    workspace_tick(workspace, 1);
  }
  const double limit = trims ? select_key(workspace, scores, size, size - 1 - size / 10) : INFINITY;
  for (int32_t row = 0; row < size; row++) {
    left_out[row] = survey->score[row] > limit || (survey->is_out[row] && 2 * out < size);
    workspace_tick(workspace, 1);
  }
  workspace_release(workspace, mark);
  return left_out;
}

/* A fit lies nearer to its own rows than to others. This is the factor that makes a residual
 * the same either way, for a row whose predictors have the squared distance `square`. */
static double fairness(const Model *model, double square, bool was_left_out) {
  const double leverage = (1 + greater(square, 0)) / model->count;
  return 1 / sqrt(was_left_out ? 1 + leverage : greater(1 - leverage, 1e-3));
}

/* On the scale of a whole row, so that rows with missing values compare with the rest. */
static double whole_square(const Model *model, double square) {
  return square * model->width / max_int(model->width - model->missing_count, 1);
}

static Axis open_line(const Survey *survey) {
  const int32_t size = survey->columns->size;
  Axis line = {.values = workspace_alloc(survey->workspace, size, sizeof(double)),
               .noise = 1e-9,
               .fullest = 1,
               .levels = size};
  return line;
}

/* Marks the rows with a 0/1 value that too few of the fitted rows share. The model
 * cannot know what such a value does to the other columns. */
static bool *find_rare_rows(const Survey *survey, const bool *left_out) {
  const Columns *columns = survey->columns;
  bool *is_rare = workspace_zeroed(survey->workspace, columns->size, sizeof(bool));
  for (int32_t i = columns->tested; i < columns->width; i++) {
    const double *values = columns->axes[i].values;
    int32_t fitted = 0;
    /* The commoner value is the median, 0. */
    for (int32_t row = 0; row < columns->size; row++) {
      fitted += !left_out[row] && fabs(values[row]) > 0;
      workspace_tick(survey->workspace, 2);
    }
    for (int32_t row = 0; fitted < 10 && row < columns->size; row++) {
      is_rare[row] = is_rare[row] || fabs(values[row]) > 0;
    }
  }
  return is_rare;
}

/* How much farther than usual the row last measured is from the model. A skewed or curved column
 * gives the distance a long tail of its own, so it is taken without the row's worst column, which
 * the other views have judged. */
static double excess_distance(const Model *model, double square, bool was_left_out) {
  double worst = 0;
  for (int32_t i = 0; i < model->width; i++) {
    worst = greater(worst, model->pull[i] * model->pull[i] / model->sharpness[i]);
  }
  const double rest = greater(square - worst, 0);
  const double fair = was_left_out ? 1 : fairness(model, rest, false);
  const double excess = times(fair, sqrt(whole_square(model, rest))) - sqrt(model->width - 1);
  return lesser(greater(excess, -LEAST_RESIDUAL), 1e30);
}

/* Sets each row's excess distance too, which saves a pass. */
static void survey_residuals(const Survey *survey, Model *model, const bool *left_out,
                             double *distances) {
  Workspace *workspace = survey->workspace;
  const Columns *columns = survey->columns;
  const uint64_t mark = workspace_mark(workspace);
  const bool *is_rare = find_rare_rows(survey, left_out);
  /* Single precision is ample here, and halves the memory. */
  float *residuals =
      workspace_alloc(workspace, (int64_t)columns->size * columns->tested, sizeof(float));
  for (int32_t row = 0; row < columns->size; row++) {
    const double square = model_measure(model, row);
    distances[row] = excess_distance(model, square, left_out[row]);
    for (int32_t i = 0; i < columns->tested; i++) {
      const double own = model_residual(model, i);
      const double fair = own * fairness(model, square - times(own, own), left_out[row]);
      /* Without one of its main predictors, a value has a residual of another kind. */
      const bool counts = !is_rare[row] && !isnan(columns->axes[i].values[row]) &&
                          4 * model->sharpness[i] >= model->precision[i * model->width + i];
      residuals[(int64_t)i * columns->size + row] =
          counts ? (float)lesser(greater(fair, -1e30), 1e30) : NAN;
    }
  }
  Axis line = open_line(survey);
  line.steps = workspace_alloc(workspace, columns->size, sizeof(float));
  for (int32_t i = 0; i < columns->tested; i++) {
    const double *precision = &model->precision[(ptrdiff_t)i * model->width];
    const double per_unit = sqrt(fabs(precision[i]));
    line.missing = 0;
    /* A step of any column moves the residual too. */
    double step = 0;
    for (int32_t j = 0; j < model->width; j++) {
      step = greater(step, fabs(precision[j]) / per_unit * axis_grain(&columns->axes[j]));
    }
    for (int32_t row = 0; row < columns->size; row++) {
      line.values[row] = residuals[(int64_t)i * columns->size + row];
      line.missing += isnan(line.values[row]) != 0;
      line.steps[row] =
          (float)lesser(greater(per_unit * axis_step(&columns->axes[i], row), step), 1e38);
      workspace_tick(workspace, 1);
    }
    survey_view(survey, &line, NULL, RESIDUALS_SHARE / columns->tested,
                (Evidence){.kind = BLAME_RESIDUAL});
  }
  workspace_release(workspace, mark);
}

/* The 0/1 columns must not add to the distance. */
static void remeasure_distances(const Survey *survey, const bool *left_out, double *distances) {
  const Columns *columns = survey->columns;
  Model model = model_fit(survey->workspace, columns, columns->tested, left_out);
  for (int32_t row = 0; row < columns->size; row++) {
    distances[row] = excess_distance(&model, model_measure(&model, row), left_out[row]);
  }
}

Model survey_model_views(const Survey *survey) {
  Workspace *workspace = survey->workspace;
  const Columns *columns = survey->columns;
  /* With too few independent rows for its columns, a fit makes any other row look far. */
  const int32_t ample = 5 * columns->width + 10;
  const int32_t sites = count_table_sites(workspace, columns, ample);
  const bool has_ample = sites == ample && columns->tested >= 3;
  const bool has_enough = columns->tested >= 3 && sites >= 2 * columns->width + 15 &&
                          (has_ample || sites >= 0.8 * columns->size);

  const bool *left_out = pick_ordinary(survey, true);
  Model model = model_fit(workspace, columns, columns->width, left_out);
  for (int32_t row = 0; row < columns->size; row++) {
    const double square = model_measure(&model, row);
    survey->score[row] = sqrt(whole_square(&model, square));
  }
  if (!has_enough) return model;

  /* The pairs miss a broken total, which then spoils the fit. This second one is without it. */
  left_out = pick_ordinary(survey, true);
  model = model_fit(workspace, columns, columns->width, left_out);
  const Axis line = open_line(survey);
  survey_residuals(survey, &model, left_out, line.values);
  if (!has_ample) return model;
  if (columns->width > columns->tested) remeasure_distances(survey, left_out, line.values);
  survey_view(survey, &line, NULL, DISTANCE_SHARE, (Evidence){.kind = BLAME_DISTANCE});
  return model;
}

/* The two columns, other than `not_this`, of greatest weight. */
static void name_heaviest(const Columns *columns, const double *weights, int32_t not_this,
                          int32_t *named) {
  int32_t best[2] = {NONE, NONE};
  for (int32_t i = 0; i < columns->tested; i++) {
    if (i == not_this || !(weights[i] > 0)) continue;
    if (best[0] == NONE || weights[i] > weights[best[0]]) {
      best[1] = best[0];
      best[0] = i;
    } else if (best[1] == NONE || weights[i] > weights[best[1]]) {
      best[1] = i;
    }
  }
  for (int32_t i = 0; i < 2; i++) named[i] = best[i] == NONE ? NONE : columns->sources[best[i]];
}

/* A broken total and each of its parts are equally far from their predictions. Of such columns
 * the total is the one that the others explain best. */
static int32_t worst_column(const Model *model) {
  const int32_t tested = model->columns->tested;
  double farthest = 0, best = -1;
  int32_t worst = 0;
  for (int32_t i = 0; i < tested; i++) farthest = greater(farthest, fabs(model_residual(model, i)));
  for (int32_t i = 0; i < tested; i++) {
    const double explained = model->sharpness[i] * model->variance[i];
    if (fabs(model_residual(model, i)) < 0.9 * farthest || !(explained > best)) continue;
    best = explained;
    worst = i;
  }
  return worst;
}

static void blame_residual(const Model *model, int32_t row, Blame *blame) {
  const Columns *columns = model->columns;
  const int32_t worst = worst_column(model);
  const Axis *axis = &columns->axes[worst];
  double weights[MOST_COLUMNS];
  for (int32_t i = 0; i < columns->tested; i++) {
    const bool is_there = !isnan(columns->axes[i].values[row]);
    weights[i] =
        is_there * fabs(model->precision[worst * model->width + i]) * sqrt(model->variance[i]);
  }
  blame->columns[0] = columns->sources[worst];
  name_heaviest(columns, weights, worst, blame->columns + 1);
  const double predicted = axis->values[row] - model->pull[worst] / model->sharpness[worst];
  const double margin = 2 / sqrt(model->sharpness[worst]);
  blame->low = axis_original(axis, predicted - margin);
  blame->high = axis_original(axis, predicted + margin);
}

Blame blame_row(const Survey *survey, Model *model, int32_t row) {
  const Columns *columns = survey->columns;
  const Evidence evidence = survey->evidence[row];
  Blame blame = {(BlameKind)evidence.kind, {NONE, NONE, NONE}, 0, 0};
  model_measure(model, row);
  if (evidence.kind == BLAME_RESIDUAL) {
    blame_residual(model, row, &blame);
  } else if (evidence.kind == BLAME_DISTANCE) {
    double weights[MOST_COLUMNS];
    for (int32_t i = 0; i < columns->tested; i++) weights[i] = model->offset[i] * model->pull[i];
    name_heaviest(columns, weights, NONE, blame.columns);
  } else {
    const int32_t a = (uint8_t)evidence.axes[0], b = (uint8_t)evidence.axes[1];
    const bool is_a_worse = fabs(model_residual(model, a)) >= fabs(model_residual(model, b));
    blame.columns[0] = columns->sources[is_a_worse ? a : b];
    if (a != b) blame.columns[1] = columns->sources[is_a_worse ? b : a];
  }
  return blame;
}
