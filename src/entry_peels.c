/* The entry points that remove rows. */
#include "entry_points.h"

#include "base/bits.h"
#include "distance/distpeel.h"
#include "greedy/peel.h"
#include "least/kpeel.h"
#include "least/near_least.h"

#define PEEL_FIELDS "index", "sensitivity", "area", "hull", "n", "problem"

/* Opens the center, and points the record at new fields. NULL if there is a problem. */
static Center *open_peel(const Call *call, Amount amount, Record *record) {
  Center *center = call_open_center(call, amount, true);
  return center && call_open_record(call, amount, center->rows, "area", record) ? center : NULL;
}

typedef struct {
  Amount amount;
  const Objective *objective;
} GreedyArguments;

static void awpeel_job(Call *call, const void *data) {
  const GreedyArguments *arguments = data;
  Record record;
  Center *center = open_peel(call, arguments->amount, &record);
  if (!center) return;
  const int64_t activations = peel_greedily(center, arguments->objective, NULL, &record);
  record_sum_areas(call->workspace, &record, &call->cloud);
  call_close_record(call, &record);
  call_set(call, "activations", Rf_ScalarReal((double)activations));
}

SEXP entry_awpeel(SEXP points, SEXP k, SEXP prop, SEXP objective) {
  static const char *fields[] = {PEEL_FIELDS, "activations", ""};
  const int32_t kind = read_choice(objective, objective_names, OBJECTIVE_KINDS);
  const GreedyArguments arguments = {read_amount(k, prop), &objectives[kind]};
  return call_run(awpeel_job, &arguments, points, fields, SILENT);
}

typedef struct {
  Amount amount;
  int32_t step;
} ExactArguments;

static void kpeel_job(Call *call, const void *data) {
  const ExactArguments *arguments = data;
  Record record;
  Center *center = open_peel(call, arguments->amount, &record);
  if (!center) return;
  if (arguments->step > 0) {
    peel_exactly(center, arguments->step, &record, NULL);
  } else {
    double *best = REAL(call_new_field(call, "best", REALSXP, record.k + 1));
    peel_exactly(center, record.k, &record, best);
  }
  const bool in_one_step = arguments->step == 0 || arguments->step >= record.k;
  call_set(call, "exact", Rf_ScalarLogical(in_one_step || record.hull_size <= 2));
  call_close_record(call, &record);
}

SEXP entry_kpeel(SEXP points, SEXP k, SEXP prop, SEXP step, SEXP pace) {
  static const char *fields[] = {PEEL_FIELDS, "best", "exact", ""};
  const ExactArguments arguments = {read_amount(k, prop), (int32_t)read_number(step, MAX_ROWS)};
  return call_run(kpeel_job, &arguments, points, fields, read_pace(pace));
}

typedef struct {
  Amount amount;
  bool may_solve;
} NearLeastArguments;

static void near_least_job(Call *call, const void *data) {
  const NearLeastArguments *arguments = data;
  Record record;
  Center *center = open_peel(call, arguments->amount, &record);
  if (!center) return;
  call_set(call, "exact",
           Rf_ScalarLogical(peel_nearly_least(center, &record, arguments->may_solve)));
  call_close_record(call, &record);
}

SEXP entry_near_least(SEXP points, SEXP k, SEXP prop, SEXP may_solve, SEXP pace) {
  static const char *fields[] = {PEEL_FIELDS, "exact", ""};
  const NearLeastArguments arguments = {read_amount(k, prop), read_flag(may_solve)};
  return call_run(near_least_job, &arguments, points, fields, read_pace(pace));
}

typedef struct {
  Amount amount;
  MetricKind metric;
} DistanceArguments;

static void distpeel_job(Call *call, const void *data) {
  const DistanceArguments *arguments = data;
  Record record;
  Center *center = open_peel(call, arguments->amount, &record);
  if (!center) return;
  peel_by_distance(center, arguments->metric, &record);
  call_close_record(call, &record);
}

SEXP entry_distpeel(SEXP points, SEXP k, SEXP prop, SEXP metric, SEXP pace) {
  static const char *fields[] = {PEEL_FIELDS, ""};
  const MetricKind kind = (MetricKind)read_choice(metric, metric_names, METRIC_KINDS);
  const DistanceArguments arguments = {read_amount(k, prop), kind};
  return call_run(distpeel_job, &arguments, points, fields, read_pace(pace));
}

static void listed_job(Call *call, const void *data) {
  const SEXP *listed = data;
  const int32_t *rows = read_rows(call->workspace, call->cloud.size, *listed);
  Record record;
  Center *center = open_peel(call, (Amount){.k = (double)XLENGTH(*listed)}, &record);
  if (!center) return;
  const Cloud cloud = center_close(center);
  for (int32_t i = 0; i < record.k; i++) {
    record.index[i] = rows[i] - 1;
    if (bits_get(cloud.hidden, record.index[i])) Rf_error("expected usable rows, each once");
    bits_set(cloud.hidden, record.index[i]);
  }
  record_measure(call->workspace, &record, &cloud, 0);
  call_close_record(call, &record);
}

SEXP entry_listed_peel(SEXP points, SEXP rows) {
  static const char *fields[] = {PEEL_FIELDS, ""};
  return call_run(listed_job, &rows, points, fields, SILENT);
}
