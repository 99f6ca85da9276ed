#include "outliers/outliers.h"

#include <string.h>

#include "outliers/cap.h"
#include "outliers/model_views.h"

/* The exact search for a core takes a few milliseconds on the larger sample. A table has many
 * views, so each gets a smaller one. */
enum { VIEW_SAMPLE = LARGEST_SAMPLE / 2 };

/* Sorts `rows` by x and then y, and makes them the two columns. */
static Columns *columns_of_plane(Workspace *workspace, const Table *table, int32_t *rows,
                                 int32_t size) {
  Columns *columns = workspace_alloc(workspace, 1, sizeof(Columns));
  double *x = workspace_alloc(workspace, size, sizeof(double));
  double *y = workspace_alloc(workspace, size, sizeof(double));
  const uint64_t mark = workspace_mark(workspace);
  Locations sorted = locations_open(workspace, size);
  for (int32_t i = 0; i < size; i++) {
    const Point at = {table->columns[0][rows[i]], table->columns[1][rows[i]]};
    locations_add(workspace, &sorted, at, rows[i]);
    workspace_tick(workspace, 1);
  }
  locations_sort(workspace, &sorted);
  for (int32_t i = 0; i < size; i++) {
    x[i] = sorted.entries[i].at.x;
    y[i] = sorted.entries[i].at.y;
    rows[i] = sorted.entries[i].row;
    workspace_tick(workspace, 1);
  }
  workspace_release(workspace, mark);
  columns->axes[0] = axis_of_values(workspace, x, size);
  columns->axes[1] = axis_of_values(workspace, y, size);
  columns->tested = columns->width = 2;
  columns->size = size;
  return columns;
}

/* Applies the cap, and hands the results over. `model` is NULL in the plane. */
static Verdict report(const Survey *survey, Model *model, int32_t *rows, double *score,
                      Blame *blames) {
  Workspace *workspace = survey->workspace;
  const Columns *columns = survey->columns;
  const Locations ranked = rank_outliers(workspace, survey->score, survey->is_out, columns->size);
  apply_cap(workspace, &ranked, columns->axes, columns->tested, survey->rule.most, survey->is_out);
  lift_scores(workspace, survey->score, survey->is_out, columns->size);
  for (int32_t i = 0; i < columns->size; i++) {
    score[rows[i]] = survey->score[i];
    workspace_tick(workspace, 1);
  }
  Verdict verdict = {.wanted = ranked.entry_count};
  int32_t *flagged = workspace_alloc(workspace, verdict.wanted, sizeof(int32_t));
  for (int32_t i = 0; i < verdict.wanted; i++) {
    const int32_t row = ranked.entries[i].row;
    workspace_tick(workspace, 1);
    if (!survey->is_out[row]) continue;
    blames[verdict.count] =
        model ? blame_row(survey, model, row) : (Blame){BLAME_PAIR, {1, 0, NONE}, 0, 0};
    flagged[verdict.count++] = rows[row];
  }
  memcpy(rows, flagged, (size_t)verdict.count * sizeof(int32_t));
  return verdict;
}

Verdict find_outliers(Workspace *workspace, const Table *table, int32_t *rows, int32_t size,
                      Request request, double *score, Blame *blames) {
  if (size < 3) {
    for (int32_t i = 0; i < size; i++) score[rows[i]] = 0;
    return (Verdict){0, 0};
  }
  const uint64_t mark = workspace_mark(workspace);
  const bool is_plane = table->width == 2;
  const Columns *columns =
      (is_plane ? columns_of_plane : columns_of_table)(workspace, table, rows, size);
  const Rule rule = {request.alpha, request.most, is_plane ? LARGEST_SAMPLE : VIEW_SAMPLE};
  Survey survey = {workspace, columns, rule, .progress = request.progress};
  survey.score = workspace_zeroed(workspace, size, sizeof(double));
  survey.is_out = workspace_zeroed(workspace, size, sizeof(bool));
  Model model;
  if (is_plane) {
    const View view = {columns->axes[0], columns->axes[1], size};
    search_view(workspace, &view, rule, survey.score, survey.is_out);
  } else if (columns->width > 0) {
    survey.evidence = workspace_alloc(workspace, size, sizeof(Evidence));
    const TableSites sites =
        columns->tested >= 3 ? find_table_sites(workspace, columns) : (TableSites){NULL, 0};
    survey_plain_views(survey, sites);
    model = survey_model_views(&survey);
    clear_ordinary_sites(&survey, sites);
  }
  const Verdict verdict = report(&survey, survey.evidence ? &model : NULL, rows, score, blames);
  workspace_release(workspace, mark);
  return verdict;
}
