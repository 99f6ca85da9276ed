/* The entry points with which the methods check a stored result. */
#include "entry_points.h"

#include "base/bits.h"

/* Stored results hold fingerprints, so neither this nor the hash may ever change. */
enum { SPREAD_ROWS = 4096 };

static uint64_t mix_in(uint64_t hash, const Table *table, int32_t row) {
  for (int32_t i = 0; i < table->width; i++) {
    const double value = table->columns[i][row];
    /* The bits of a NaN may change on the way to another platform. */
    hash = (hash ^ (isnan(value) ? 1 : double_bits(value))) * UINT64_C(0x9E3779B97F4A7C15);
    hash ^= hash >> 29;
  }
  return hash;
}

static void fingerprint_job(Call *call, const void *data) {
  const SEXP *watched = data;
  const Table *table = &call->table;
  const int32_t *rows = read_rows(call->workspace, table->size, *watched);
  const int64_t spread = min_int(table->size, SPREAD_ROWS);
  uint64_t hash = 0;
  for (R_xlen_t i = 0; i < XLENGTH(*watched); i++) hash = mix_in(hash, table, rows[i] - 1);
  for (int64_t i = 1; i <= spread; i++) {
    hash = mix_in(hash, table, (int32_t)(i * table->size / spread - 1));
  }
  call_set(call, "fingerprint", Rf_ScalarReal((double)(hash >> 11)));
}

SEXP entry_fingerprint(SEXP points, SEXP rows) {
  static const char *fields[] = {"fingerprint", "problem", ""};
  return call_run(fingerprint_job, &rows, points, fields, SILENT);
}

static void usable_job(Call *call, const void *data) {
  const SEXP *rows = data;
  const Table *table = &call->table;
  if (TYPEOF(*rows) != INTSXP) Rf_error("expected integer rows");
  const int32_t *numbers = INTEGER_RO(*rows);
  /* Marking the rows first lets the points be read in order. */
  uint64_t *listed = workspace_zeroed(call->workspace, bits_words(table->size), sizeof(uint64_t));
  for (R_xlen_t i = 0, count = XLENGTH(*rows); i < count; i++) {
    if (numbers[i] >= 1 && numbers[i] <= table->size) bits_set(listed, numbers[i] - 1);
    if (i % 1024 == 0) workspace_tick(call->workspace, 1024);
  }
  int32_t usable = 0;
  for (int64_t word = 0; word < bits_words(table->size); word++) {
    for (uint64_t rest = listed[word]; rest; rest &= rest - 1) {
      usable += finite_values(table, 64 * (int32_t)word + lowest_bit(rest)) == table->width;
    }
    workspace_tick(call->workspace, 16);
  }
  call_set(call, "usable", Rf_ScalarInteger(usable));
}

SEXP entry_usable(SEXP points, SEXP rows) {
  static const char *fields[] = {"usable", "problem", ""};
  return call_run(usable_job, &rows, points, fields, SILENT);
}
