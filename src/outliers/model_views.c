#include "outliers/model_views.h"

#include <string.h>

#include "base/select.h"
#include "base/unfused.h"
#include "outliers/model.h"

/* Leaves out the `share` of the rows that score highest, those that are out already, and guests. */
static bool *pick_ordinary(const Survey *survey, const double *score, double share) {
  Workspace *workspace = survey->workspace;
  const int32_t size = survey->columns->size;
  bool *left_out = workspace_alloc(workspace, all_rows(survey->columns), sizeof(bool));
  memset(left_out + size, true, (size_t)survey->columns->guests * sizeof(bool));
  const uint64_t mark = workspace_mark(workspace);
  Ranked *scores = workspace_alloc(workspace, size, sizeof(Ranked));
  int32_t out = 0;
  for (int32_t row = 0; row < size; row++) {
    scores[row].key = score[row];
    out += survey->is_out[row];
    workspace_tick(workspace, 1);
  }
  const double limit =
      select_key(workspace, scores, size, size - 1 - (int32_t)(share * size + 1e-9));
  for (int32_t row = 0; row < size; row++) {
    left_out[row] = score[row] > limit || (survey->is_out[row] && 2 * out < size);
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

/* Marks the rows with a 0/1 value that too few of the fitted rows share. The model
 * cannot know what such a value does to the other columns. */
static bool *find_rare_rows(const Survey *survey, const bool *left_out) {
  const Columns *columns = survey->columns;
  bool *is_rare = workspace_zeroed(survey->workspace, all_rows(columns), sizeof(bool));
  for (int32_t i = columns->tested; i < columns->width; i++) {
    const double *values = columns->axes[i].values;
    int32_t fitted = 0;
    /* The commoner value is the median, 0. */
    for (int32_t row = 0; row < columns->size; row++) {
      fitted += !left_out[row] && fabs(values[row]) > 0;
      workspace_tick(survey->workspace, 2);
    }
    for (int32_t row = 0; fitted < 10 && row < all_rows(columns); row++) {
      is_rare[row] = is_rare[row] || fabs(values[row]) > 0;
    }
  }
  return is_rare;
}

/* How much farther than usual the row last measured is from the model. A skewed or curved column
 * gives the distance a long tail of its own, so it is taken without the row's worst column, which
 * the other views have judged. A row that lacks half of its values has none. */
static double excess_distance(const Model *model, double square, bool was_left_out) {
  if (2 * model->missing_count >= model->width) return NAN;
  double worst = 0;
  for (int32_t i = 0; i < model->width; i++) {
    worst = greater(worst, model->pull[i] * model->pull[i] / model->sharpness[i]);
  }
  const double rest = greater(square - worst, 0);
  const double fair = was_left_out ? 1 : fairness(model, rest, false);
  const double excess = times(fair, sqrt(whole_square(model, rest))) - sqrt(model->width - 1);
  return lesser(greater(excess, -LEAST_RESIDUAL), 1e30);
}

/* Whether the other columns leave under `share` of its standard deviation unexplained. */
static bool is_explained(const Model *model, int32_t column, double share) {
  const double sharpness = model->precision[column * model->width + column];
  return sharpness * model->variance[column] * share * share > 1;
}

/* Sets each row's excess distance too, which saves a pass. */
static void survey_residuals(const Survey *survey, Model *model, const bool *left_out,
                             bool only_exact, double *distances) {
  Workspace *workspace = survey->workspace;
  const Columns *columns = survey->columns;
  const int32_t rows = all_rows(columns);
  const uint64_t mark = workspace_mark(workspace);
  const bool *is_rare = find_rare_rows(survey, left_out);
  /* Single precision is ample here, and halves the memory. */
  float *residuals = workspace_alloc(workspace, (int64_t)rows * columns->tested, sizeof(float));
  for (int32_t row = 0; row < rows; row++) {
    const double square = model_measure(model, row);
    distances[row] = excess_distance(model, square, left_out[row]);
    for (int32_t i = 0; i < columns->tested; i++) {
      const double own = model_residual(model, i);
      const double fair = own * fairness(model, square - times(own, own), left_out[row]);
      const bool counts = !is_rare[row] && !isnan(columns->axes[i].values[row]);
      residuals[(int64_t)i * rows + row] = counts ? (float)lesser(greater(fair, -1e30), 1e30) : NAN;
    }
  }
  Axis line = open_line(survey);
  line.steps = workspace_alloc(workspace, columns->size, sizeof(float));
  for (int32_t i = 0; i < columns->tested; i++) {
    if (only_exact && !is_explained(model, i, EXACT_SHARE)) continue;
    const double *precision = &model->precision[(ptrdiff_t)i * model->width];
    const Axis *axis = &columns->axes[i];
    const double per_unit = sqrt(fabs(precision[i]));
    line.missing = 0;
    /* A step of any column moves the residual too. */
    double step = 0;
    for (int32_t j = 0; j < model->width; j++) {
      step = greater(step, fabs(precision[j]) / per_unit * axis_grain(&columns->axes[j]));
    }
    for (int32_t row = 0; row < rows; row++) {
      line.values[row] = residuals[(int64_t)i * rows + row];
      if (row >= columns->size) continue;
      line.missing += isnan(line.values[row]) != 0;
      /* Chance repeats pass for coarse rounding, which would excuse a wrong total. */
      const double own_step = only_exact ? axis->least_step : axis_step(axis, row);
      line.steps[row] = (float)lesser(greater(per_unit * own_step, step), 1e38);
      workspace_tick(workspace, 1);
    }
    survey_view(survey, &line, NULL, RESIDUALS_SHARE / columns->tested,
                (Evidence){.view = only_exact ? EXACT_VIEW : RESIDUAL_VIEW});
  }
  workspace_release(workspace, mark);
}

/* Fits the ordinary rows by `score`, and replaces that by the distance from the fit for the first
 * `scored` rows. */
static Model refit(const Survey *survey, double *score, double trim, int32_t scored) {
  const Columns *columns = survey->columns;
  Model model =
      model_fit(survey->workspace, columns, columns->width, pick_ordinary(survey, score, trim));
  for (int32_t row = 0; row < scored; row++) {
    score[row] = sqrt(whole_square(&model, model_measure(&model, row)));
  }
  return model;
}

/* With too few independent rows for its columns, a fit makes any other row look far. */
static bool has_ample_rows(const Survey *survey) {
  return survey->independent >= ample_rows(survey->columns);
}

static bool has_enough_rows(const Survey *survey) {
  const Columns *columns = survey->columns;
  return survey->independent >= 2 * columns->width + 15 &&
         (has_ample_rows(survey) || survey->independent >= 0.8 * columns->size);
}

void survey_model_views(const Survey *survey) {
  const Columns *columns = survey->columns;
  refit(survey, survey->score, MODEL_TRIM, all_rows(columns));
  if (columns->tested < 3 || !has_enough_rows(survey)) return;

  /* The pairs miss a broken total, which then spoils the fit. This second one is without it. */
  const bool *left_out = pick_ordinary(survey, survey->score, MODEL_TRIM);
  Model model = model_fit(survey->workspace, columns, columns->width, left_out);
  Axis line = open_line(survey);
  survey_residuals(survey, &model, left_out, false, line.values);
  if (!has_ample_rows(survey)) return;
  for (int32_t row = 0; row < columns->size; row++) line.missing += isnan(line.values[row]) != 0;
  survey_view(survey, &line, NULL, DISTANCE_SHARE, (Evidence){.view = DISTANCE_VIEW});
}

/* An early fit still holds some wrong rows, so it need only come near. */
static bool may_be_exact(const Model *model) {
  bool found = false;
  for (int32_t i = 0; i < model->columns->tested; i++)
    found = found || is_explained(model, i, 5 * EXACT_SHARE);
  return found;
}

void survey_exact_relations(const Survey *survey, double *distances) {
  const Columns *columns = survey->columns;
  refit(survey, distances, EXACT_TRIM, columns->size);
  Model model = refit(survey, distances, EXACT_TRIM, all_rows(columns));
  if (!may_be_exact(&model) || !has_enough_rows(survey)) return;
  /* Each fit shows up the next smaller errors, which the larger ones had hidden. */
  for (int32_t i = 0; i < EXACT_REFITS; i++) refit(survey, distances, EXACT_TRIM, columns->size);
  const bool *left_out = pick_ordinary(survey, distances, EXACT_TRIM);
  model = model_fit(survey->workspace, columns, columns->width, left_out);
  survey_residuals(survey, &model, left_out, true, open_line(survey).values);
}
