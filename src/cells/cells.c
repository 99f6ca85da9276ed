#include "cells/cells.h"

#include "base/unfused.h"
#include "cells/blame.h"
#include "cells/fixes.h"
#include "cells/neighbours.h"
#include "rule/tuning.h"

typedef struct {
  Norm *norm;
  Bands *bands;
  Case flagged;
} Inquiry;

/* Whether a range is the better one to show. */
static bool improves(const Norm *norm, const Cell *cell, Range range, double value) {
  return is_outside(range, value) &&
         (cell->kind == NO_RANGE || range_width(norm, cell->column, range) <=
                                        NARROWER * range_width(norm, cell->column, cell->usual));
}

static void try_near(const Inquiry *inquiry, int32_t given, Cell *cell) {
  const Case *flagged = &inquiry->flagged;
  if (given == NONE || isnan(flagged->rest[given])) return;
  const Range range =
      range_near(inquiry->norm, inquiry->bands, cell->column, given, flagged->rest[given]);
  if (improves(inquiry->norm, cell, range, flagged->values[cell->column]))
    *cell = (Cell){cell->row, cell->column, {given, NONE, NONE}, NEAR_RANGE, range, NAN};
}

static int32_t closest_column(const Inquiry *inquiry, int32_t column) {
  int32_t closest = NONE;
  double best = LEAST_CORRELATION;
  for (int32_t i = 0; i < inquiry->norm->width; i++) {
    if (isnan(inquiry->flagged.rest[i])) continue;
    const double correlation = fabs(norm_correlation(inquiry->norm, column, i));
    if (correlation > best) closest = i;
    best = greater(best, correlation);
  }
  return closest;
}

/* The other column of the `i`th pair that the row is out in, or NONE. */
static int32_t paired_with(const Case *flagged, int32_t i, int32_t column) {
  const int32_t *pair = flagged->pairs[i];
  return pair[0] == column ? pair[1] : pair[1] == column ? pair[0] : NONE;
}

static void name_predictors(const Model *model, const Case *flagged, Cell *cell) {
  double weights[MOST_COLUMNS] = {0}, least = 0;
  for (int32_t i = 0; i < model->width; i++) {
    const double link = model->precision[cell->column * model->width + i];
    weights[i] = isnan(flagged->rest[i]) ? 0 : fabs(link) * sqrt(model->variance[i]);
  }
  for (int32_t place = 0; place < 3; place++) {
    int32_t best = 0;
    for (int32_t i = 1; i < model->width; i++) best = weights[i] > weights[best] ? i : best;
    cell->given[place] = weights[best] > least ? best : NONE;
    if (place == 0) least = LEAST_PREDICTOR * weights[best];
    weights[best] = 0;
  }
}

/* Within the column's own range, and to no more decimals than it has. */
static Range tidy_range(const Norm *norm, int32_t column, Range range) {
  const Range whole = norm->ranges[column];
  const Range inner = {greater(range.low, whole.low), lesser(range.high, whole.high)};
  const double middle = range.low / 2 + range.high / 2, unit = norm->units[column];
  if (!is_outside(whole, middle)) range = inner;
  if (unit == 0 || !(fabs(middle) < 1e12 * unit)) return range;
  const double per_unit = nearbyint(1 / unit);
  return (Range){nearbyint(range.low * per_unit) / per_unit + 0.0,
                 nearbyint(range.high * per_unit) / per_unit + 0.0};
}

static void try_forecast(const Inquiry *inquiry, double deviations, Cell *cell) {
  const Forecast forecast = norm_forecast(inquiry->norm, cell->column, deviations);
  const bool has_bearing = forecast.explained > LEAST_EXPLAINED;
  if (!forecast.model || !(has_bearing || cell->kind == NO_RANGE)) return;
  const Range range = tidy_range(inquiry->norm, cell->column, forecast.range);
  if (!improves(inquiry->norm, cell, range, inquiry->flagged.values[cell->column])) return;
  cell->usual = range;
  name_predictors(forecast.model, &inquiry->flagged, cell);
  cell->kind = forecast.explained > SLIGHTLY_EXPLAINED && cell->given[0] != NONE ? PREDICTED_RANGE
                                                                                 : MIDDLE_RANGE;
  if (cell->kind == MIDDLE_RANGE) cell->given[0] = cell->given[1] = cell->given[2] = NONE;
}

/* Takes the simplest range that leaves the value out, unless another is far narrower. */
static Cell describe_cell(const Inquiry *inquiry, int32_t column) {
  const Case *flagged = &inquiry->flagged;
  const double value = flagged->values[column];
  const Range whole = usual_range(inquiry->norm, column, value);
  const bool is_within = !is_outside(whole, value);
  Cell cell = {0, column, {NONE, NONE, NONE}, is_within ? NO_RANGE : WHOLE_RANGE, whole, NAN};
  for (int32_t i = 0; is_within && i < flagged->pair_count; i++)
    try_near(inquiry, paired_with(flagged, i, column), &cell);
  try_near(inquiry, closest_column(inquiry, column), &cell);
  norm_measure(inquiry->norm, flagged->rest);
  try_forecast(inquiry, FIX_DEVIATIONS, &cell);
  if (cell.kind == NO_RANGE) {
    /* It may be odd only beside another cell that is blamed. */
    double others[MOST_COLUMNS];
    for (int32_t i = 0; i < inquiry->norm->width; i++)
      others[i] = i == column ? NAN : flagged->values[i];
    norm_measure(inquiry->norm, others);
    try_forecast(inquiry, 2, &cell);
  }
  for (int32_t i = 0; cell.kind == NO_RANGE && cell.given[0] == NONE && i < flagged->pair_count;
       i++)
    cell.given[0] = paired_with(flagged, i, column);
  return cell;
}

/* The second cell of a swap may be wrong too, though not enough for a flag of its own. */
static void blame_partners(Norm *norm, Case *flagged) {
  for (int32_t i = 0, count = flagged->count; i < count; i++) {
    const Fix fix = find_fix(norm, flagged->values, flagged->rest, flagged->blamed[i]);
    if (fix.count != 1 || fix.partner == NONE || isnan(flagged->rest[fix.partner])) continue;
    flagged->rest[fix.partner] = NAN;
    norm_measure(norm, flagged->rest);
    flagged->rest[fix.partner] = flagged->values[fix.partner];
    if (!fits_cell(norm, fix.partner, flagged->values[fix.partner]))
      blame_cell(flagged, fix.partner);
  }
}

/* The coordinate that is not blamed, of a position that is, or NONE. */
static int32_t other_half(const Norm *norm, const Case *flagged) {
  int32_t other = NONE, blamed = 0;
  for (int32_t i = 0; i < norm->width; i++) {
    if (norm->group.measures[norm_column(norm, i)->source] != POSITION) continue;
    blamed += is_blamed(flagged, i);
    if (!isnan(flagged->rest[i])) other = i;
  }
  return blamed > 0 ? other : NONE;
}

static void add_cell(const Norm *norm, Cell cell, int32_t row, Cells *cells) {
  if (cells->count == MAX_ROWS) workspace_fail(norm->workspace, STATUS_NO_MEMORY);
  cell.row = norm->group.rows[row];
  cell.column = norm_column(norm, cell.column)->source;
  for (int32_t i = 0; i < 3 && cell.given[i] != NONE; i++)
    cell.given[i] = norm_column(norm, cell.given[i])->source;
  cells->items = workspace_reserve(norm->workspace, cells->items, cells->count + 1, sizeof(Cell));
  cells->items[cells->count++] = cell;
}

static void add_fix(Norm *norm, const Case *flagged, Cell *cell) {
  const Fix fix = find_fix(norm, flagged->values, flagged->rest, cell->column);
  const Range wider = {lesser(cell->usual.low, fix.value), greater(cell->usual.high, fix.value)};
  if (fix.count != 1 || !is_outside(wider, flagged->values[cell->column])) return;
  cell->fix = fix.value;
  cell->usual = wider;
}

static void add_row(Inquiry *inquiry, int32_t row, Cells *cells) {
  Norm *norm = inquiry->norm;
  Case *flagged = &inquiry->flagged;
  blame_cells(norm, flagged);
  blame_partners(norm, flagged);
  for (int32_t i = 0; i < flagged->count; i++) {
    Cell cell = describe_cell(inquiry, flagged->blamed[i]);
    add_fix(norm, flagged, &cell);
    add_cell(norm, cell, row, cells);
  }
  const int32_t other = other_half(norm, flagged);
  if (other == NONE) return;
  const Range whole = norm->ranges[other];
  const RangeKind kind = is_outside(whole, flagged->values[other]) ? WHOLE_RANGE : OTHER_HALF;
  add_cell(norm, (Cell){0, other, {NONE, NONE, NONE}, kind, whole, NAN}, row, cells);
}

void find_cells(Workspace *workspace, Group group, const Clue *clues, const int32_t *latest,
                double progress, Cells *cells) {
  if (group.guests == 0) return;
  const uint64_t mark = workspace_mark(workspace);
  Inquiry inquiry = {.norm = norm_open(workspace, group)};
  inquiry.bands = neighbours_open(inquiry.norm);
  for (int32_t row = group.size; row < group.size + group.guests; row++) {
    open_case(inquiry.norm, row, clues, latest[group.rows[row]], &inquiry.flagged);
    add_row(&inquiry, row, cells);
    workspace->progress += progress / group.guests;
  }
  workspace_release(workspace, mark);
}
