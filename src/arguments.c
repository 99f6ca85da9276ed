#include "arguments.h"

#include "base/bits.h"

Amount read_amount(SEXP k, SEXP prop) {
  return (Amount){read_number(k, INFINITY), read_number(prop, 1)};
}

/* The slack makes 0.29 of 100 rows 29, although the product is just below. */
int32_t amount_of(Amount amount, int32_t rows) {
  return (int32_t)fmin(amount.k + floor((amount.prop + 1e-14) * rows), rows);
}

double read_number(SEXP value, double most) {
  const bool valid = TYPEOF(value) == REALSXP && XLENGTH(value) == 1 && REAL_ELT(value, 0) >= 0 &&
                     REAL_ELT(value, 0) <= most;
  if (!valid) Rf_error("expected one double from 0 to %g", most);
  return REAL_ELT(value, 0);
}

bool read_flag(SEXP value) {
  if (TYPEOF(value) != LGLSXP || XLENGTH(value) != 1 || LOGICAL_ELT(value, 0) == NA_LOGICAL) {
    Rf_error("expected TRUE or FALSE");
  }
  return LOGICAL_ELT(value, 0);
}

int32_t read_choice(SEXP value, const char *const *names, int32_t count) {
  for (int32_t i = 0; TYPEOF(value) == STRSXP && XLENGTH(value) == 1 && i < count; i++) {
    if (strcmp(CHAR(STRING_ELT(value, 0)), names[i]) == 0) return i;
  }
  Rf_error("expected a name such as \"%s\"", names[0]);
}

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

/* A compact vector, such as as.double(1:1e9), takes its memory only when it is read. */
static const double *borrow_values(Host *host, SEXP vector) {
  const double bytes = sizeof(double) * (double)XLENGTH(vector);
  if (DATAPTR_OR_NULL(vector)) {
    host->input_bytes += bytes;
  } else {
    workspace_set_aside(&host->workspace, (uint64_t)bytes);
  }
  return REAL_RO(vector);
}

Cloud read_cloud(Host *host, SEXP points) {
  Cloud cloud = {.size = count_points(points)};
  if (cloud.size == 0) return cloud;
  const bool is_matrix = TYPEOF(points) == REALSXP;
  cloud.x = borrow_values(host, is_matrix ? points : VECTOR_ELT(points, 0));
  cloud.y = is_matrix ? cloud.x + cloud.size : borrow_values(host, VECTOR_ELT(points, 1));
  return cloud;
}

const int32_t *read_rows(Workspace *workspace, const Cloud *cloud, SEXP rows) {
  if (TYPEOF(rows) != INTSXP) Rf_error("expected integer rows");
  const int32_t *numbers = INTEGER_RO(rows);
  for (R_xlen_t i = 0, count = XLENGTH(rows); i < count; i++) {
    if (numbers[i] < 1 || numbers[i] > cloud->size) Rf_error("expected rows of the points");
    workspace_tick(workspace, 1);
  }
  return numbers;
}

void hide_rows(Workspace *workspace, Cloud *cloud, SEXP rows) {
  const int32_t *numbers = read_rows(workspace, cloud, rows);
  cloud->hidden = workspace_zeroed(workspace, bits_words(cloud->size), sizeof(uint64_t));
  for (R_xlen_t i = 0, count = XLENGTH(rows); i < count; i++) {
    bits_set(cloud->hidden, numbers[i] - 1);
    workspace_tick(workspace, 1);
  }
}
