/* The entry points, and the only file that sees R's objects.
 *
 * Each returns a list with the fields below, for R/engine.R to read. Trouble
 * with the data comes back in `problem`, so that R words the error. A wrong type
 * can only come from a direct call, and is an error at once. */
#define R_NO_REMAP
#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>
#include <Rinternals.h>
#include <math.h>

#include "bits.h"
#include "candidates.h"
#include "convex_layers.h"
#include "distpeel.h"
#include "host.h"
#include "kpeel.h"
#include "peel.h"
#include "polygon.h"

enum { INDEX, SENSITIVITY, AREA, HULL, USABLE, VALUE, PROBLEM, FIELDS };
static const char *field_names[FIELDS + 1] = {"index", "sensitivity", "area",    "hull",
                                              "n",     "value",       "problem", ""};

typedef struct Call {
  void (*job)(struct Call *call);
  SEXP points, rows, result;
  double k, prop; /* one of them is 0 */
  int32_t option;
  Host host;
  Workspace *workspace;
  Cloud cloud;
} Call;

static double number_up_to(SEXP value, double most) {
  const bool valid = TYPEOF(value) == REALSXP && XLENGTH(value) == 1 && REAL_ELT(value, 0) >= 0 &&
                     REAL_ELT(value, 0) <= most;
  if (!valid) Rf_error("expected one double from 0 to %g", most);
  return REAL_ELT(value, 0);
}

/* Points are a two-column matrix of doubles, or a list of two such vectors. */
static int32_t count_points(SEXP points) {
  R_xlen_t size = NONE;
  if (TYPEOF(points) == REALSXP && Rf_isMatrix(points) && Rf_ncols(points) == 2) {
    size = XLENGTH(points) / 2;
  } else if (TYPEOF(points) == VECSXP && XLENGTH(points) == 2) {
    SEXP x = VECTOR_ELT(points, 0), y = VECTOR_ELT(points, 1);
    if (TYPEOF(x) == REALSXP && TYPEOF(y) == REALSXP && XLENGTH(x) == XLENGTH(y)) size = XLENGTH(x);
  }
  if (size == NONE || size > MAX_ROWS) Rf_error("expected two columns of up to 1e9 doubles");
  return (int32_t)size;
}

static Cloud borrow_points(Workspace *workspace, SEXP points) {
  const int32_t size = count_points(points);
  host_set_aside(workspace, 2.0 * sizeof(double) * size);
  if (size == 0) return (Cloud){NULL, NULL, 0, NULL};
  if (TYPEOF(points) == REALSXP)
    return (Cloud){REAL_RO(points), REAL_RO(points) + size, size, NULL};
  return (Cloud){REAL_RO(VECTOR_ELT(points, 0)), REAL_RO(VECTOR_ELT(points, 1)), size, NULL};
}

typedef struct {
  SEXPTYPE type;
  int32_t length;
} Shape;

static SEXP allocate(void *shape) {
  return Rf_allocVector(((const Shape *)shape)->type, ((const Shape *)shape)->length);
}

static SEXP give_up(SEXP condition, void *data) {
  (void)condition, (void)data;
  return R_NilValue;
}

/* Catching R's own error is slow, so only a long vector is worth it. */
static SEXP new_field(Call *call, int32_t field, SEXPTYPE type, int32_t length) {
  Shape shape = {type, length};
  host_set_aside(call->workspace, (type == REALSXP ? 8.0 : 4.0) * length);
  SEXP vector =
      length < 100000 ? allocate(&shape) : R_tryCatchError(allocate, &shape, give_up, NULL);
  if (vector == R_NilValue) workspace_fail(call->workspace, STATUS_NO_MEMORY);
  return SET_VECTOR_ELT(call->result, field, vector);
}

static void report_problem(const Call *call, const char *problem) {
  SET_VECTOR_ELT(call->result, PROBLEM, Rf_mkString(problem));
}

/* R counts rows from 1. `rows` may be the field's own memory. */
static void report_rows(Call *call, SEXP field, const int32_t *rows) {
  int32_t *numbers = INTEGER(field);
  for (R_xlen_t i = 0, count = XLENGTH(field); i < count; i++) {
    numbers[i] = rows[i] + 1;
    workspace_tick(call->workspace, 1);
  }
}

/* The slack makes 0.29 of 100 rows 29, although the product is just below. */
static int32_t rows_wanted(const Call *call, int32_t rows) {
  return (int32_t)fmin(call->k + floor((call->prop + 1e-14) * rows), rows);
}

/* The one pass that also counts the usable rows. NULL if a row is infinite. */
static Center *open_center(Call *call, bool strict) {
  const int32_t expected = rows_wanted(call, call->cloud.size);
  Center *center = center_open(call->workspace, &call->cloud, expected, strict);
  SET_VECTOR_ELT(call->result, USABLE, Rf_ScalarInteger(center->rows));
  if (center->first_infinite == NONE) return center;
  report_problem(call, "infinite");
  return NULL;
}

/* Opens the center and sizes the record. NULL if there is a problem. */
static Center *open_peel(Call *call, Record *record) {
  Center *center = open_center(call, true);
  if (!center) return NULL;
  if (call->k > center->rows) {
    report_problem(call, "k");
    return NULL;
  }
  *record = (Record){.k = rows_wanted(call, center->rows)};
  record->index = INTEGER(new_field(call, INDEX, INTSXP, record->k));
  record->sensitivity = REAL(new_field(call, SENSITIVITY, REALSXP, record->k));
  record->area = REAL(new_field(call, AREA, REALSXP, record->k + 1));
  return center;
}

static void report_peel(Call *call, const Record *record) {
  report_rows(call, VECTOR_ELT(call->result, INDEX), record->index);
  report_rows(call, new_field(call, HULL, INTSXP, record->hull_size), record->hull);
}

static void awpeel_job(Call *call) {
  Record record;
  Center *center = open_peel(call, &record);
  if (!center) return;
  const int64_t activations = peel_greedily(center, &objectives[call->option], NULL, &record);
  record_sum_areas(call->workspace, &record, &call->cloud);
  report_peel(call, &record);
  SET_VECTOR_ELT(call->result, VALUE, Rf_ScalarReal((double)activations));
}

/* The option is the step, or 0 for one step and the table of least areas. */
static void kpeel_job(Call *call) {
  Record record;
  Center *center = open_peel(call, &record);
  if (!center) return;
  double *best = call->option ? NULL : REAL(new_field(call, VALUE, REALSXP, record.k + 1));
  peel_exactly(center, call->option ? call->option : record.k, &record, best);
  report_peel(call, &record);
}

static void distpeel_job(Call *call) {
  Record record;
  Center *center = open_peel(call, &record);
  if (!center) return;
  peel_by_distance(center, (MetricKind)call->option, &record);
  report_peel(call, &record);
}

static void candidates_job(Call *call) {
  Center *center = open_center(call, true);
  if (!center) return;
  take_candidates(center, rows_wanted(call, center->rows), MAX_ROWS);
  report_rows(call, new_field(call, VALUE, INTSXP, center->taken_count), center->taken);
}

static void layers_job(Call *call) {
  Center *center = open_center(call, !call->option);
  if (!center) return;
  int32_t *layers = INTEGER(new_field(call, VALUE, INTSXP, call->cloud.size));
  for (int32_t i = 0; i < call->cloud.size; i++) {
    layers[i] = NA_INTEGER;
    workspace_tick(call->workspace, 1);
  }
  convex_layers(center, layers);
}

static void hull_job(Call *call) {
  if (TYPEOF(call->rows) != INTSXP) Rf_error("expected integer rows");
  Cloud *cloud = &call->cloud;
  const int32_t *rows = INTEGER_RO(call->rows);
  cloud->hidden = workspace_zeroed(call->workspace, bits_words(cloud->size), sizeof(uint64_t));
  for (R_xlen_t i = 0, count = XLENGTH(call->rows); i < count; i++) {
    if (rows[i] < 1 || rows[i] > cloud->size) Rf_error("expected rows of the points");
    bits_set(cloud->hidden, rows[i] - 1);
    workspace_tick(call->workspace, 1);
  }
  const Center *center = open_center(call, true);
  if (!center) return;
  Record record;
  record_list_hull(&record, center);
  report_rows(call, new_field(call, HULL, INTSXP, record.hull_size), record.hull);
}

static void outside_job(Call *call) {
  const Cloud corners = borrow_points(call->workspace, call->rows);
  Polygon polygon = {.count = corners.size};
  polygon.corners = workspace_alloc(call->workspace, corners.size, sizeof(Point));
  for (int32_t i = 0; i < corners.size; i++) {
    polygon.corners[i] = cloud_point(&corners, i);
    if (!point_is_finite(polygon.corners[i])) Rf_error("expected a finite polygon");
  }
  int32_t *outside = LOGICAL(new_field(call, VALUE, LGLSXP, call->cloud.size));
  for (int32_t i = 0; i < call->cloud.size; i++) {
    const Point at = cloud_point(&call->cloud, i);
    if (isinf(at.x) || isinf(at.y)) {
      report_problem(call, "infinite");
      return;
    }
    outside[i] = point_is_finite(at) ? !polygon_contains(&polygon, at) : NA_LOGICAL;
    workspace_tick(call->workspace, 8);
  }
}

static void run_job(Workspace *workspace, void *data) {
  Call *call = data;
  call->workspace = workspace;
  call->cloud = borrow_points(workspace, call->points);
  call->job(call);
}

static SEXP run_workspace(void *data) {
  Call *call = data;
  const Status status = workspace_run(&call->host.workspace, run_job, call);
  if (status != STATUS_OK) report_problem(call, status == STATUS_NO_MEMORY ? "memory" : "work");
  return call->result;
}

/* R jumps out on an interrupt or an error, and calls host_close() on the way. */
static SEXP run(Call call, double quiet_seconds) {
  call.result = PROTECT(Rf_mkNamed(VECSXP, field_names));
  host_open(&call.host, quiet_seconds);
  R_ExecWithCleanup(run_workspace, &call, host_close, &call.host);
  UNPROTECT(1);
  return call.result;
}

static Call peel_call(void (*job)(Call *), SEXP points, SEXP k, SEXP prop, SEXP option,
                      int32_t last_option) {
  return (Call){.job = job,
                .points = points,
                .k = number_up_to(k, INFINITY),
                .prop = number_up_to(prop, 1),
                .option = (int32_t)number_up_to(option, last_option)};
}

static SEXP call_awpeel(SEXP points, SEXP k, SEXP prop, SEXP objective) {
  return run(peel_call(awpeel_job, points, k, prop, objective, OBJECTIVE_KINDS - 1), INFINITY);
}

static SEXP call_kpeel(SEXP points, SEXP k, SEXP prop, SEXP step, SEXP quiet_seconds) {
  return run(peel_call(kpeel_job, points, k, prop, step, MAX_ROWS),
             number_up_to(quiet_seconds, INFINITY));
}

static SEXP call_distpeel(SEXP points, SEXP k, SEXP prop, SEXP metric, SEXP quiet_seconds) {
  return run(peel_call(distpeel_job, points, k, prop, metric, METRIC_KINDS - 1),
             number_up_to(quiet_seconds, INFINITY));
}

static SEXP call_candidates(SEXP points, SEXP k) {
  return run((Call){.job = candidates_job, .points = points, .k = number_up_to(k, INFINITY)},
             INFINITY);
}

static SEXP call_layers(SEXP points, SEXP boundary) {
  const int32_t option = (int32_t)number_up_to(boundary, 1);
  return run((Call){.job = layers_job, .points = points, .prop = 1, .option = option}, INFINITY);
}

static SEXP call_hull(SEXP points, SEXP removed) {
  return run((Call){.job = hull_job, .points = points, .rows = removed}, INFINITY);
}

static SEXP call_outside(SEXP points, SEXP polygon) {
  return run((Call){.job = outside_job, .points = points, .rows = polygon}, INFINITY);
}

/* The cast goes through void (*)(void), which every function pointer may. */
#define ENTRY(name, arguments)                                                                     \
  { #name, (DL_FUNC)(void (*)(void))call_##name, arguments }

attribute_visible void R_init_awpeel(DllInfo *dll);

void R_init_awpeel(DllInfo *dll) {
  static const R_CallMethodDef entries[] = {
      ENTRY(awpeel, 4), ENTRY(kpeel, 5), ENTRY(distpeel, 5), ENTRY(candidates, 2),
      ENTRY(layers, 2), ENTRY(hull, 2),  ENTRY(outside, 2),  {NULL, NULL, 0}};
  R_registerRoutines(dll, NULL, entries, NULL, NULL);
  R_useDynamicSymbols(dll, FALSE);
  R_forceSymbols(dll, TRUE);
}
