/* The entry points of the outlier rule, and of the cells that are to blame. */
#include "entry_points.h"

#include "cells/cells.h"
#include "outliers/outliers.h"

/* `guests` is how many rows at the end of each group are guests. */
typedef struct {
  SEXP rows, guests, measures;
} Groups;

static Groups check_groups(SEXP rows, SEXP guests, SEXP measures) {
  if (TYPEOF(rows) != VECSXP || TYPEOF(guests) != INTSXP || TYPEOF(measures) != INTSXP ||
      XLENGTH(rows) != XLENGTH(guests) || XLENGTH(rows) > MAX_ROWS) {
    Rf_error("expected a list of groups, their guests, and a measure for each column");
  }
  return (Groups){rows, guests, measures};
}

/* With room for the rows of any group. */
static Group open_groups(const Call *call, Groups groups) {
  const Table *table = &call->table;
  if (XLENGTH(groups.measures) != table->width) Rf_error("expected a measure for each column");
  Measure *measures = workspace_alloc(call->workspace, table->width, sizeof(Measure));
  for (int32_t i = 0; i < table->width; i++) {
    const int32_t measure = INTEGER_ELT(groups.measures, i);
    if (measure < AMOUNT || measure > POSITION) Rf_error("expected a known measure");
    measures[i] = (Measure)measure;
  }
  return (Group){table, measures, workspace_alloc(call->workspace, table->size, sizeof(int32_t)), 0,
                 0};
}

/* Returns its share of the table's rows. */
static double read_group(const Call *call, Groups groups, int32_t number, Group *group) {
  const Table *table = &call->table;
  SEXP rows = VECTOR_ELT(groups.rows, number);
  const int32_t *numbers = read_rows(call->workspace, table->size, rows);
  group->guests = INTEGER_ELT(groups.guests, number);
  if (XLENGTH(rows) > table->size || group->guests < 0 || group->guests > XLENGTH(rows))
    Rf_error("expected a group of different rows, with its guests among them");
  const int32_t count = (int32_t)XLENGTH(rows);
  group->size = count - group->guests;
  for (int32_t i = 0; i < count; i++) {
    group->rows[i] = numbers[i] - 1;
    if (has_infinite(table, group->rows[i])) Rf_error("expected finite rows");
    workspace_tick(call->workspace, table->width);
  }
  return count / (table->size + 1.0);
}

static int32_t *new_integers(const Call *call, const char *field, int32_t count) {
  return INTEGER(call_new_field(call, field, INTSXP, count));
}

/* Fields with a place for each column of each group. */
typedef struct {
  int32_t *is_log, *pile_rows;
  double *pile;
} FindingFields;

static FindingFields open_findings(const Call *call, int32_t count) {
  int32_t *is_log = LOGICAL(call_new_field(call, "is_log", LGLSXP, count));
  int32_t *pile_rows = new_integers(call, "pile_rows", count);
  return (FindingFields){is_log, pile_rows, REAL(call_new_field(call, "pile", REALSXP, count))};
}

static void set_findings(FindingFields *fields, const Finding *findings, int32_t width) {
  for (int32_t i = 0; i < width; i++) {
    *fields->is_log++ = findings[i].is_log;
    *fields->pile_rows++ = findings[i].pile_rows;
    *fields->pile++ = findings[i].pile;
  }
}

static void set_outliers(const Call *call, const Report *report) {
  int32_t *rows = new_integers(call, "rows", report->count);
  int32_t *is_flagged = LOGICAL(call_new_field(call, "is_flagged", LGLSXP, report->count));
  int32_t *is_piled = LOGICAL(call_new_field(call, "is_piled", LGLSXP, report->count));
  const Clue *clues = report->clues.items;
  int64_t count = 0;
  for (int32_t i = 0; i < report->count; i++) {
    const Outlier one = report->outliers[i];
    rows[i] = one.row + 1;
    is_flagged[i] = one.is_flagged;
    is_piled[i] = one.is_piled;
    for (int32_t j = one.clues; j != NONE; j = clues[j].earlier) count++;
    workspace_tick(call->workspace, 8);
  }
  if (count > MAX_ROWS / 4) workspace_fail(call->workspace, STATUS_NO_MEMORY);
  int32_t *numbers = new_integers(call, "clues", 4 * (int32_t)count);
  for (const Outlier *one = report->outliers; one < report->outliers + report->count; one++) {
    for (int32_t j = one->clues; j != NONE; j = clues[j].earlier) {
      *numbers++ = one->row + 1;
      *numbers++ = clues[j].kind;
      *numbers++ = clues[j].columns[0] + 1;
      *numbers++ = clues[j].columns[1] + 1;
      workspace_tick(call->workspace, 4);
    }
  }
}

typedef struct {
  Groups groups;
  SEXP most;
  double alpha;
} OutlierArguments;

static void outliers_job(Call *call, const void *data) {
  const OutlierArguments *arguments = data;
  Workspace *workspace = call->workspace;
  const int32_t size = call->table.size, width = call->table.width;
  const int32_t groups = (int32_t)XLENGTH(arguments->groups.rows);
  Finding findings[MOST_COLUMNS];
  Report report = {call_new_scores(call), findings, .count = 0};
  report.outliers = workspace_alloc(workspace, 1, sizeof(Outlier));
  report.clues.items = workspace_alloc(workspace, 1, sizeof(Clue));
  if ((int64_t)groups * width > INT32_MAX) workspace_fail(workspace, STATUS_NO_MEMORY);
  FindingFields fields = open_findings(call, groups * width);
  int32_t *wanted = new_integers(call, "wanted", groups);
  SEXP sorted = call_new_field(call, "sorted", VECSXP, groups);
  Group group = open_groups(call, arguments->groups);
  for (int32_t i = 0; i < groups; i++) {
    const double done = workspace->progress, share = read_group(call, arguments->groups, i, &group);
    const double most = REAL_ELT(arguments->most, i);
    if (!(most >= 0 && 2 * most <= group.size))
      Rf_error("expected a quota of up to half of a group");
    const int32_t before = report.count;
    if (before > size - group.size - group.guests) Rf_error("expected groups that share no row");
    find_outliers(workspace, group, (Request){arguments->alpha, (int32_t)most, share}, &report);
    set_findings(&fields, findings, width);
    wanted[i] = report.count - before;
    if (wanted[i] > 0) {
      SEXP rows = SET_VECTOR_ELT(sorted, i, call_new_vector(call, INTSXP, group.size));
      call_number_rows(call, INTEGER(rows), group.rows, group.size);
    }
    workspace->progress = done + share;
    workspace_tick(workspace, 1);
  }
  set_outliers(call, &report);
}

SEXP entry_outliers(SEXP points, SEXP groups, SEXP guests, SEXP measures, SEXP most, SEXP alpha,
                    SEXP pace) {
  static const char *fields[] = {"rows",  "is_flagged", "is_piled", "clues",
                                 "score", "wanted",     "sorted",   "is_log",
                                 "pile",  "pile_rows",  "problem",  ""};
  const OutlierArguments arguments = {check_groups(groups, guests, measures), most,
                                      read_number(alpha, 1)};
  if (TYPEOF(most) != REALSXP || XLENGTH(most) != XLENGTH(groups))
    Rf_error("expected a quota for each group");
  return call_run(outliers_job, &arguments, points, fields, read_pace(pace));
}

/* Sets each row's `latest`. */
static const Clue *read_clues(const Call *call, SEXP given, int32_t *latest) {
  if (TYPEOF(given) != INTSXP || XLENGTH(given) % 4 != 0 || XLENGTH(given) > MAX_ROWS)
    Rf_error("expected four integers for each clue");
  const int32_t count = (int32_t)XLENGTH(given) / 4, *numbers = INTEGER_RO(given);
  const int32_t limits[] = {call->table.size, PAIR_CLUE, call->table.width, call->table.width};
  Clue *clues = workspace_alloc(call->workspace, count, sizeof(Clue));
  for (int32_t row = 0; row < call->table.size; row++) {
    latest[row] = NONE;
    workspace_tick(call->workspace, 1);
  }
  for (int32_t i = 0; i < count; i++, numbers += 4) {
    for (int32_t j = 0; j < 4; j++) {
      if (numbers[j] < 1 || numbers[j] > limits[j]) Rf_error("expected clues about the points");
    }
    clues[i] = (Clue){latest[numbers[0] - 1],
                      (uint8_t)numbers[1],
                      {(uint8_t)(numbers[2] - 1), (uint8_t)(numbers[3] - 1)}};
    latest[numbers[0] - 1] = i;
    workspace_tick(call->workspace, 4);
  }
  return clues;
}

static void set_cells(const Call *call, const Cells *cells) {
  static const char *const names[] = {"row",   "axis", "first", "second",
                                      "third", "low",  "high",  "fix"};
  int32_t *kinds = new_integers(call, "kind", cells->count), *places[5];
  double *numbers[3];
  for (int32_t j = 0; j < 5; j++) places[j] = new_integers(call, names[j], cells->count);
  for (int32_t j = 0; j < 3; j++)
    numbers[j] = REAL(call_new_field(call, names[5 + j], REALSXP, cells->count));
  for (int32_t i = 0; i < cells->count; i++) {
    const Cell *cell = &cells->items[i];
    const int32_t its_places[] = {cell->row, cell->column, cell->given[0], cell->given[1],
                                  cell->given[2]};
    const double its_numbers[] = {cell->usual.low, cell->usual.high, cell->fix};
    kinds[i] = (int32_t)cell->kind;
    for (int32_t j = 0; j < 5; j++)
      places[j][i] = its_places[j] == NONE ? NA_INTEGER : its_places[j] + 1;
    for (int32_t j = 0; j < 3; j++)
      numbers[j][i] = isnan(its_numbers[j]) ? NA_REAL : its_numbers[j];
    workspace_tick(call->workspace, 8);
  }
}

typedef struct {
  Groups groups;
  SEXP clues;
} CellArguments;

static void cells_job(Call *call, const void *data) {
  const CellArguments *arguments = data;
  Workspace *workspace = call->workspace;
  int32_t *latest = workspace_alloc(workspace, call->table.size, sizeof(int32_t));
  const Clue *clues = read_clues(call, arguments->clues, latest);
  Cells cells = {workspace_alloc(workspace, 1, sizeof(Cell)), 0};
  Group group = open_groups(call, arguments->groups);
  for (int32_t i = 0; i < XLENGTH(arguments->groups.rows); i++) {
    const double share = read_group(call, arguments->groups, i, &group);
    if (group.guests > 0 && group.size == 0) Rf_error("expected an ordinary row in each group");
    find_cells(workspace, group, clues, latest, share, &cells);
    workspace_tick(workspace, 1);
  }
  set_cells(call, &cells);
}

SEXP entry_cells(SEXP points, SEXP groups, SEXP guests, SEXP measures, SEXP clues, SEXP pace) {
  static const char *fields[] = {"row", "axis", "kind", "first",   "second", "third",
                                 "low", "high", "fix",  "problem", ""};
  const CellArguments arguments = {check_groups(groups, guests, measures), clues};
  return call_run(cells_job, &arguments, points, fields, read_pace(pace));
}
