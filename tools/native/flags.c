/* The tasks of the outlier rule. */
#include "harness.h"

#include "cells/cells.h"
#include "outliers/outliers.h"
#include "track/leaps.h"

/* Every flagged row has a cell, and a fix is as usual as the range says. */
static void blame_rows(Workspace *workspace, Group group, const Report *report,
                       const Answer *answer) {
  static int32_t latest[MOST_ROWS];
  for (int32_t row = 0; row < group.table->size; row++) latest[row] = NONE;
  for (const Outlier *one = report->outliers; one < report->outliers + report->count; one++)
    latest[one->row] = one->is_flagged ? one->clues : NONE;
  const int32_t size = group.size;
  group.size = 0;
  for (int32_t i = 0; i < size; i++) {
    if (latest[group.rows[i]] == NONE) group.rows[group.size++] = group.rows[i];
  }
  for (group.guests = 0; group.guests < answer->count; group.guests++)
    group.rows[group.size + group.guests] = answer->index[group.guests];
  Cells cells = {workspace_alloc(workspace, 1, sizeof(Cell)), 0};
  find_cells(workspace, group, report->clues.items, latest, 0, &cells);
  int32_t rows = 0;
  for (const Cell *cell = cells.items; cell < cells.items + cells.count; cell++) {
    REQUIRE(!isnan(group.table->columns[cell->column][cell->row]));
    REQUIRE(!is_outside(cell->usual, cell->fix));
    rows += cell == cells.items || cell->row != cell[-1].row;
  }
  REQUIRE(rows == answer->count);
}

void flag_rows(Workspace *workspace, const Table *table, Task task, Answer *answer) {
  static int32_t rows[MOST_ROWS];
  int32_t size = 0;
  for (int32_t row = 0; row < table->size; row++) {
    answer->sensitivity[row] = 0;
    if (finite_values(table, row) >= min_int(table->width, 2)) rows[size++] = row;
  }
  Measure measures[MOST_COLUMNS];
  for (int32_t i = 0; i < table->width; i++)
    measures[i] = (task.k + i) % 4 != 0 ? AMOUNT : i < 2 ? POSITION : TIME;
  const int32_t k = min_int(task.k, size / 2), guests = task.method == GUESTS ? k : 0;
  const Group group = {table, measures, rows, size - guests, guests};
  Finding findings[MOST_COLUMNS];
  Report report = {answer->sensitivity,
                   findings,
                   workspace_alloc(workspace, 1, sizeof(Outlier)),
                   0,
                   {workspace_alloc(workspace, 1, sizeof(Clue)), 0}};
  find_outliers(workspace, group, (Request){0.2, k - guests, 0}, &report);
  for (const Outlier *one = report.outliers; one < report.outliers + report.count; one++) {
    if (one->is_flagged) answer->index[answer->count++] = one->row;
  }
  blame_rows(workspace, group, &report, answer);
}

void flag_fixes(Workspace *workspace, const Table *table, Task task, Answer *answer) {
  static int32_t rows[MOST_ROWS];
  int32_t size = 0;
  for (int32_t row = 0; row < table->size; row++) {
    answer->sensitivity[row] = 0;
    if (finite_values(table, row) == table->width) rows[size++] = row;
  }
  Leaps leaps = {workspace_alloc(workspace, 1, sizeof(Leap)), 0};
  const int32_t most = min_int(task.k, size);
  const int32_t wanted =
      find_leaps(workspace, (Track){table, rows, size}, 0.5, most, answer->sensitivity, &leaps);
  REQUIRE(leaps.count <= most && (wanted > most || leaps.count == wanted));
  for (const Leap *leap = leaps.items; leap < leaps.items + leaps.count; leap++) {
    const double *time = table->columns[table->width - 1];
    REQUIRE(leap->anchors[0] != NONE || leap->anchors[1] != NONE);
    REQUIRE(leap->anchors[0] == NONE || time[leap->anchors[0]] <= time[leap->row]);
    REQUIRE(leap->anchors[1] == NONE || time[leap->anchors[1]] >= time[leap->row]);
    answer->index[answer->count++] = leap->row;
  }
}
