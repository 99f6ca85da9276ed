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

Pace read_pace(SEXP value) {
  if (TYPEOF(value) != REALSXP || XLENGTH(value) != 3)
    return (Pace){read_number(value, INFINITY), 0, 1};
  const Pace pace = {REAL_ELT(value, 0), REAL_ELT(value, 1), REAL_ELT(value, 2)};
  if (!(pace.done >= 0 && pace.share >= 0 && pace.done + pace.share < 1.01))
    Rf_error("expected a part of a job");
  return pace;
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

/* Sets the table's `width` and `size`. */
static void measure_table(SEXP points, Table *table) {
  R_xlen_t size = NONE, width = 0;
  if (TYPEOF(points) == REALSXP && Rf_isMatrix(points)) {
    width = Rf_ncols(points);
    size = Rf_nrows(points);
  } else if (TYPEOF(points) == VECSXP) {
    width = XLENGTH(points);
    for (R_xlen_t i = 0; i < width; i++) {
      SEXP column = VECTOR_ELT(points, i);
      if (TYPEOF(column) != REALSXP || (i > 0 && XLENGTH(column) != size)) width = 0;
      if (width > 0) size = XLENGTH(column);
    }
  }
  if (width < 1 || width > MOST_COLUMNS || size > MAX_ROWS) {
    Rf_error("expected 1 to 100 columns of up to 1e9 doubles");
  }
  table->width = (int32_t)width;
  table->size = (int32_t)size;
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

Table read_table(Host *host, SEXP points) {
  Table table = {.width = 0};
  measure_table(points, &table);
  const bool is_matrix = TYPEOF(points) == REALSXP;
  for (int32_t i = 0; table.size > 0 && i < table.width; i++) {
    table.columns[i] = is_matrix && i > 0
                           ? table.columns[i - 1] + table.size
                           : borrow_values(host, is_matrix ? points : VECTOR_ELT(points, i));
  }
  return table;
}

Cloud as_cloud(const Table *table) {
  if (table->width != 2) Rf_error("expected two columns");
  return (Cloud){table->columns[0], table->columns[1], table->size, NULL};
}

const int32_t *read_rows(Workspace *workspace, int32_t size, SEXP rows) {
  if (TYPEOF(rows) != INTSXP) Rf_error("expected integer rows");
  const int32_t *numbers = INTEGER_RO(rows);
  for (R_xlen_t i = 0, count = XLENGTH(rows); i < count; i++) {
    if (numbers[i] < 1 || numbers[i] > size) Rf_error("expected rows of the points");
    workspace_tick(workspace, 1);
  }
  return numbers;
}

uint64_t *mark_rows(Workspace *workspace, int32_t size, SEXP rows) {
  const int32_t *numbers = read_rows(workspace, size, rows);
  uint64_t *marks = workspace_zeroed(workspace, bits_words(size), sizeof(uint64_t));
  for (R_xlen_t i = 0, count = XLENGTH(rows); i < count; i++) {
    bits_set(marks, numbers[i] - 1);
    workspace_tick(workspace, 1);
  }
  return marks;
}
