/* The entry points of the outlier rule. */
#include "entry_points.h"

#include "outliers/neighbours.h"
#include "outliers/outliers.h"

typedef struct {
  SEXP groups, most, is_amount;
  double alpha;
} OutlierArguments;

/* Copies one group's rows to `rows`, counting from 0, and returns how many there are. */
static int32_t read_group(const Call *call, SEXP group, int32_t *rows, int32_t room) {
  const Table *table = &call->table;
  const int32_t *numbers = read_rows(call->workspace, call->table.size, group);
  if (XLENGTH(group) > room) Rf_error("expected groups that share no row");
  const int32_t size = (int32_t)XLENGTH(group);
  for (int32_t i = 0; i < size; i++) {
    rows[i] = numbers[i] - 1;
    if (has_infinite(table, rows[i])) Rf_error("expected finite rows");
    workspace_tick(call->workspace, table->width);
  }
  return size;
}

static void set_blames(const Call *call, const Blame *blames, int32_t count) {
  static const char *const names[] = {"first", "second", "third"};
  int32_t *kind = INTEGER(call_new_field(call, "kind", INTSXP, count)), *columns[3];
  for (int32_t j = 0; j < 3; j++)
    columns[j] = INTEGER(call_new_field(call, names[j], INTSXP, count));
  double *low = REAL(call_new_field(call, "low", REALSXP, count));
  double *high = REAL(call_new_field(call, "high", REALSXP, count));
  for (int32_t i = 0; i < count; i++) {
    kind[i] = (int32_t)blames[i].kind;
    for (int32_t j = 0; j < 3; j++) {
      columns[j][i] = blames[i].columns[j] == NONE ? NA_INTEGER : blames[i].columns[j] + 1;
    }
    low[i] = blames[i].low;
    high[i] = blames[i].high;
    workspace_tick(call->workspace, 4);
  }
}

/* Fields with a place for each column of each group. */
typedef struct {
  int32_t *is_log, *pile_rows;
  double *pile;
} FindingFields;

static FindingFields open_findings(const Call *call, int32_t count) {
  int32_t *is_log = LOGICAL(call_new_field(call, "is_log", LGLSXP, count));
  int32_t *pile_rows = INTEGER(call_new_field(call, "pile_rows", INTSXP, count));
  return (FindingFields){is_log, pile_rows, REAL(call_new_field(call, "pile", REALSXP, count))};
}

static void set_findings(FindingFields *fields, const Finding *findings, int32_t width) {
  for (int32_t i = 0; i < width; i++) {
    *fields->is_log++ = findings[i].is_log;
    *fields->pile_rows++ = findings[i].pile_rows;
    *fields->pile++ = findings[i].pile;
  }
}

static void outliers_job(Call *call, const void *data) {
  const OutlierArguments *arguments = data;
  Workspace *workspace = call->workspace;
  const int32_t size = call->table.size, groups = (int32_t)XLENGTH(arguments->groups);
  double *score = REAL(call_new_field(call, "score", REALSXP, size));
  int32_t *wanted = INTEGER(call_new_field(call, "wanted", INTSXP, groups));
  for (int32_t row = 0; row < size; row++) {
    score[row] = NA_REAL;
    workspace_tick(workspace, 1);
  }
  int32_t *rows = workspace_alloc(workspace, size, sizeof(int32_t)), flagged = 0;
  const int32_t width = call->table.width;
  if (XLENGTH(arguments->is_amount) != width) Rf_error("expected a flag for each column");
  bool is_amount[MOST_COLUMNS];
  for (int32_t i = 0; i < width; i++) is_amount[i] = LOGICAL_ELT(arguments->is_amount, i) == 1;
  if ((int64_t)groups * width > INT32_MAX) workspace_fail(workspace, STATUS_NO_MEMORY);
  FindingFields fields = open_findings(call, groups * width);
  Finding findings[MOST_COLUMNS];
  Blame *blames = NULL;
  for (int32_t i = 0, done = 0; i < groups; i++) {
    SEXP group = VECTOR_ELT(arguments->groups, i);
    const int32_t count = read_group(call, group, rows + flagged, size - done);
    const double most = REAL_ELT(arguments->most, i);
    if (!(most >= 0 && 2 * most <= count)) Rf_error("expected a quota of up to half of a group");
    const Request request = {arguments->alpha, (int32_t)most, count / (size + 1.0), is_amount};
    blames = workspace_reserve(workspace, blames, flagged + request.most + 1, sizeof(Blame));
    const Verdict verdict = find_outliers(workspace, &call->table, rows + flagged, count, request,
                                          (Report){score, blames + flagged, findings});
    set_findings(&fields, findings, width);
    wanted[i] = verdict.wanted;
    flagged += verdict.count;
    done += count;
    workspace->progress = done / (size + 1.0);
    workspace_tick(workspace, 1);
  }
  call_set_rows(call, "index", rows, flagged);
  set_blames(call, blames, flagged);
}

SEXP entry_outliers(SEXP points, SEXP groups, SEXP most, SEXP is_amount, SEXP alpha,
                    SEXP quiet_seconds) {
  static const char *fields[] = {"index",  "score",     "wanted",  "kind", "first",
                                 "second", "third",     "low",     "high", "is_log",
                                 "pile",   "pile_rows", "problem", ""};
  if (TYPEOF(is_amount) != LGLSXP || TYPEOF(groups) != VECSXP || TYPEOF(most) != REALSXP ||
      XLENGTH(groups) != XLENGTH(most) || XLENGTH(groups) > MAX_ROWS) {
    Rf_error("expected a list of groups, a quota for each, and flags for the columns");
  }
  const OutlierArguments arguments = {groups, most, is_amount, read_number(alpha, 1)};
  return call_run(outliers_job, &arguments, points, fields, read_number(quiet_seconds, INFINITY));
}

static void ranges_job(Call *call, const void *data) {
  const SEXP *given = data;
  const Cloud cloud = as_cloud(&call->table);
  const Table places = read_table(call->host, *given);
  if (places.width != 1) Rf_error("expected one column of places");
  double *lows = REAL(call_new_field(call, "low", REALSXP, places.size));
  double *highs = REAL(call_new_field(call, "high", REALSXP, places.size));
  ranges_near(call->workspace, &cloud, places.columns[0], places.size, lows, highs);
}

SEXP entry_ranges_near(SEXP points, SEXP places) {
  static const char *fields[] = {"low", "high", "problem", ""};
  return call_run(ranges_job, &places, points, fields, INFINITY);
}
