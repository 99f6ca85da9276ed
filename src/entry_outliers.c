/* The entry point of the outlier rule. */
#include "entry_points.h"

#include "outliers/outliers.h"

typedef struct {
  SEXP groups, most;
  double alpha;
} OutlierArguments;

/* Copies one group's rows to `rows`, counting from 0, and returns how many there are. */
static int32_t read_group(const Call *call, SEXP group, int32_t *rows, int32_t room) {
  const int32_t *numbers = read_rows(call->workspace, &call->cloud, group);
  if (XLENGTH(group) > room) Rf_error("expected groups that share no row");
  const int32_t size = (int32_t)XLENGTH(group);
  for (int32_t i = 0; i < size; i++) {
    rows[i] = numbers[i] - 1;
    if (!point_is_finite(cloud_point(&call->cloud, rows[i]))) Rf_error("expected finite rows");
    workspace_tick(call->workspace, 1);
  }
  return size;
}

static void outliers_job(Call *call, const void *data) {
  const OutlierArguments *arguments = data;
  Workspace *workspace = call->workspace;
  const int32_t size = call->cloud.size, groups = (int32_t)XLENGTH(arguments->groups);
  double *score = REAL(call_new_field(call, "score", REALSXP, size));
  int32_t *wanted = INTEGER(call_new_field(call, "wanted", INTSXP, groups));
  for (int32_t row = 0; row < size; row++) {
    score[row] = NA_REAL;
    workspace_tick(workspace, 1);
  }
  int32_t *rows = workspace_alloc(workspace, size, sizeof(int32_t)), flagged = 0;
  for (int32_t i = 0, done = 0; i < groups; i++) {
    SEXP group = VECTOR_ELT(arguments->groups, i);
    const int32_t count = read_group(call, group, rows + flagged, size - done);
    const double most = REAL_ELT(arguments->most, i);
    if (!(most >= 0 && 2 * most <= count)) Rf_error("expected a cap of up to half of a group");
    const Verdict verdict = find_outliers(workspace, &call->cloud, rows + flagged, count,
                                          arguments->alpha, (int32_t)most, score);
    wanted[i] = verdict.wanted;
    flagged += verdict.count;
    done += count;
    workspace->progress = done / (size + 1.0);
    workspace_tick(workspace, 1);
  }
  call_set_rows(call, "index", rows, flagged);
}

SEXP entry_outliers(SEXP points, SEXP groups, SEXP most, SEXP alpha, SEXP quiet_seconds) {
  static const char *fields[] = {"index", "score", "wanted", "problem", ""};
  if (TYPEOF(groups) != VECSXP || TYPEOF(most) != REALSXP || XLENGTH(groups) != XLENGTH(most) ||
      XLENGTH(groups) > MAX_ROWS) {
    Rf_error("expected a list of groups, and a cap for each");
  }
  const OutlierArguments arguments = {groups, most, read_number(alpha, 1)};
  return call_run(outliers_job, &arguments, points, fields, read_number(quiet_seconds, INFINITY));
}
