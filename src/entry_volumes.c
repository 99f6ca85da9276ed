/* The entry points for 3 to 6 columns. */
#include "entry_points.h"

#include "base/bits.h"
#include "volume/near_least.h"
#include "volume/outside.h"

static void check_width(const Table *table) {
  if (table->width < 3 || table->width > MOST_DIMS) Rf_error("expected 3 to 6 columns");
}

/* Hides the rows with a missing value, and returns how many are left. NONE if one is infinite. */
static int32_t hide_unusable(const Call *call, uint64_t *hidden) {
  const Table *table = &call->table;
  int32_t usable = 0;
  for (int32_t row = 0; row < table->size; row++) {
    if (row % 1024 == 0) workspace_tick(call->workspace, 4096);
    if (finite_values(table, row) < table->width) bits_set(hidden, row);
    if (!bits_get(hidden, row)) {
      usable++;
    } else if (has_infinite(table, row)) {
      call_set_problem(call, "infinite");
      return NONE;
    }
  }
  return usable;
}

typedef struct {
  Amount amount;
  SEXP removed;
  bool searches;
} VolumeArguments;

static void volume_job(Call *call, const void *data) {
  const VolumeArguments *arguments = data;
  check_width(&call->table);
  uint64_t *hidden = mark_rows(call->workspace, call->table.size, arguments->removed);
  const int32_t usable = hide_unusable(call, hidden);
  Record record;
  if (usable == NONE || !call_open_record(call, arguments->amount, usable, "volume", &record))
    return;
  call_set(call, "n", Rf_ScalarInteger(usable));
  if (arguments->searches) {
    peel_nearly_least_volume(call->workspace, &call->table, hidden, &record);
  } else {
    peel_by_volume(call->workspace, &call->table, hidden, &record, &(VolumePeel){.progress = 1});
  }
  call_close_record(call, &record);
}

SEXP entry_volume_peel(SEXP points, SEXP k, SEXP prop, SEXP removed, SEXP searches, SEXP pace) {
  static const char *fields[] = {"index", "sensitivity", "volume", "hull", "n", "problem", ""};
  const VolumeArguments arguments = {read_amount(k, prop), removed, read_flag(searches)};
  return call_run(volume_job, &arguments, points, fields, read_pace(pace));
}

static void outside_job(Call *call, const void *data) {
  const SEXP *given = data;
  const Table *points = &call->table, corners = read_table(call->host, *given);
  check_width(points);
  bool is_valid = corners.width == points->width;
  for (int32_t row = 0; row < corners.size; row++)
    is_valid &= finite_values(&corners, row) == corners.width;
  if (!is_valid) Rf_error("expected finite corners with the points' columns");
  if (hide_unusable(call, workspace_zeroed(call->workspace, bits_words(points->size),
                                           sizeof(uint64_t))) == NONE)
    return;
  int32_t *outside = LOGICAL(call_new_field(call, "outside", LGLSXP, points->size));
  for (int32_t row = 0; row < points->size; row++) {
    outside[row] = NA_LOGICAL;
    workspace_tick(call->workspace, 1);
  }
  find_outside(call->workspace, points, &corners, outside);
}

SEXP entry_outside_solid(SEXP points, SEXP corners, SEXP pace) {
  static const char *fields[] = {"outside", "problem", ""};
  return call_run(outside_job, &corners, points, fields, read_pace(pace));
}
