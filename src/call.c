#include "call.h"

#include <string.h>

void call_set(const Call *call, const char *field, SEXP value) {
  PROTECT(value);
  SEXP names = Rf_getAttrib(call->result, R_NamesSymbol);
  R_xlen_t position = 0;
  while (strcmp(CHAR(STRING_ELT(names, position)), field) != 0) position++;
  SET_VECTOR_ELT(call->result, position, value);
  UNPROTECT(1);
}

void call_set_problem(const Call *call, const char *problem) {
  call_set(call, "problem", Rf_mkString(problem));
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

SEXP call_new_vector(const Call *call, SEXPTYPE type, int32_t length) {
  Shape shape = {type, length};
  workspace_set_aside(call->workspace,
                      (type == INTSXP || type == LGLSXP ? 4 : 8) * (uint64_t)length);
  /* Catching R's own out-of-memory error is slow, so only a long vector is worth it. */
  SEXP vector =
      length < 100000 ? allocate(&shape) : R_tryCatchError(allocate, &shape, give_up, NULL);
  if (vector == R_NilValue) workspace_fail(call->workspace, STATUS_NO_MEMORY);
  return vector;
}

SEXP call_new_field(const Call *call, const char *field, SEXPTYPE type, int32_t length) {
  SEXP vector = call_new_vector(call, type, length);
  call_set(call, field, vector);
  return vector;
}

double *call_new_scores(const Call *call) {
  double *scores = REAL(call_new_field(call, "score", REALSXP, call->table.size));
  for (int32_t row = 0; row < call->table.size; row++) {
    scores[row] = NA_REAL;
    workspace_tick(call->workspace, 1);
  }
  return scores;
}

void call_number_rows(const Call *call, int32_t *numbers, const int32_t *rows, int32_t count) {
  for (int32_t i = 0; i < count; i++) {
    numbers[i] = rows[i] + 1;
    workspace_tick(call->workspace, 1);
  }
}

void call_set_rows(const Call *call, const char *field, const int32_t *rows, int32_t count) {
  call_number_rows(call, INTEGER(call_new_field(call, field, INTSXP, count)), rows, count);
}

typedef struct {
  Call call;
  Job *job;
  const void *arguments;
  SEXP points;
} Run;

static void run_job(Workspace *workspace, void *data) {
  Run *run = data;
  run->call.workspace = workspace;
  run->call.table = read_table(run->call.host, run->points);
  if (run->call.table.width == 2) run->call.cloud = as_cloud(&run->call.table);
  run->job(&run->call, run->arguments);
}

static SEXP run_workspace(void *data) {
  Run *run = data;
  const Status status = workspace_run(&run->call.host->workspace, run_job, run);
  if (status != STATUS_OK) {
    call_set_problem(&run->call, status == STATUS_NO_MEMORY ? "memory" : "work");
  }
  return R_NilValue;
}

SEXP call_run(Job *job, const void *arguments, SEXP points, const char **fields, Pace pace) {
  Host host;
  host_open(&host, pace);
  Run run = {
      {.host = &host, .result = PROTECT(Rf_mkNamed(VECSXP, fields))}, job, arguments, points};
  /* R jumps out on an interrupt or an error, and calls host_close() on the way. */
  R_ExecWithCleanup(run_workspace, &run, host_close, &host);
  UNPROTECT(1);
  return run.call.result;
}

Center *call_open_center(const Call *call, Amount amount, bool strict) {
  const int32_t expected = amount_of(amount, as_cloud(&call->table).size);
  Center *center = center_open(call->workspace, &call->cloud, expected, strict);
  call_set(call, "n", Rf_ScalarInteger(center->rows));
  if (center->first_infinite == NONE) return center;
  call_set_problem(call, "infinite");
  return NULL;
}

bool call_open_record(const Call *call, Amount amount, int32_t usable, const char *sizes,
                      Record *record) {
  if (amount.k > usable) {
    call_set(call, "n", Rf_ScalarInteger(usable));
    call_set_problem(call, "k");
    return false;
  }
  *record = (Record){.k = amount_of(amount, usable)};
  record->index = INTEGER(call_new_field(call, "index", INTSXP, record->k));
  record->sensitivity = REAL(call_new_field(call, "sensitivity", REALSXP, record->k));
  record->area = REAL(call_new_field(call, sizes, REALSXP, record->k + 1));
  return true;
}

void call_close_record(const Call *call, const Record *record) {
  call_number_rows(call, record->index, record->index, record->k);
  call_set_rows(call, "hull", record->hull, record->hull_size);
}
