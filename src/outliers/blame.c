#include "outliers/blame.h"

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
  for (int32_t i = 0; i < 2; i++)
    named[i] = best[i] == NONE ? NONE : columns->items[best[i]].source;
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
  blame->columns[0] = columns->items[worst].source;
  name_heaviest(columns, weights, worst, blame->columns + 1);
  const double predicted = axis->values[row] - model->pull[worst] / model->sharpness[worst];
  const double margin = 2 / sqrt(model->sharpness[worst]);
  const Scale scale = columns->items[worst].scale;
  blame->low = from_scale(scale, axis_original(axis, predicted - scale.sign * margin));
  blame->high = from_scale(scale, axis_original(axis, predicted + scale.sign * margin));
}

static BlameKind evidence_kind(Evidence evidence) {
  if (evidence.view == DISTANCE_VIEW) return BLAME_DISTANCE;
  if (evidence.view == RESIDUAL_VIEW) return BLAME_RESIDUAL;
  return evidence.axes[0] == evidence.axes[1] ? BLAME_COLUMN : BLAME_PAIR;
}

Blame blame_row(const Columns *columns, Model *model, Evidence evidence, int32_t row) {
  Blame blame = {evidence_kind(evidence), {NONE, NONE, NONE}, 0, 0};
  if (model) model_measure(model, row);
  if (model && blame.kind == BLAME_RESIDUAL) {
    blame_residual(model, row, &blame);
  } else if (model && blame.kind == BLAME_DISTANCE) {
    double weights[MOST_COLUMNS];
    for (int32_t i = 0; i < columns->tested; i++) weights[i] = model->offset[i] * model->pull[i];
    name_heaviest(columns, weights, NONE, blame.columns);
  } else {
    const int32_t a = evidence.axes[0], b = evidence.axes[1];
    bool is_a_worse = true;
    if (evidence.view == PAIR_VIEW) {
      /* With no model to ask, the later column is taken to depend on the earlier. */
      is_a_worse = model ? fabs(model_residual(model, a)) >= fabs(model_residual(model, b))
                         : columns->items[a].source > columns->items[b].source;
    }
    blame.columns[0] = columns->items[is_a_worse ? a : b].source;
    if (a != b) blame.columns[1] = columns->items[is_a_worse ? b : a].source;
  }
  return blame;
}
