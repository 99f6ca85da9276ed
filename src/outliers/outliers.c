#include "outliers/outliers.h"

#include <string.h>

#include "outliers/blame.h"
#include "outliers/curves.h"
#include "outliers/model_views.h"
#include "outliers/quota.h"

/* The exact search for a core takes a few milliseconds on the larger sample. A table has many
 * views, so each gets a smaller one. */
enum { VIEW_SAMPLE = LARGEST_SAMPLE / 2 };

static void add_suspects(const Survey *survey, Model *model, bool *is_listed, Suspects *suspects) {
  const Columns *columns = survey->columns;
  for (int32_t row = 0; row < columns->size; row++) {
    workspace_tick(survey->workspace, 1);
    if (!survey->is_out[row] || is_listed[row]) continue;
    is_listed[row] = true;
    suspects->items =
        workspace_reserve(survey->workspace, suspects->items, suspects->count + 1, sizeof(Suspect));
    suspects->items[suspects->count++] =
        (Suspect){row, 0, blame_row(columns, model, survey->evidence[row], row)};
  }
}

/* First on each column's own scale, and then on a plain one. The columns end up plain. */
static Suspects run_survey(Survey *survey, Columns *columns) {
  Workspace *workspace = survey->workspace;
  const bool is_plane = columns->tested == 2;
  Suspects suspects = {workspace_alloc(workspace, 1, sizeof(Suspect)), 0};
  bool *is_listed = workspace_zeroed(workspace, columns->size, sizeof(bool));
  if (columns->tested > 2) find_table_clumps(survey);
  survey_columns_and_pairs(survey);
  survey_curves(survey);
  Model model;
  const bool has_model = !is_plane && columns->width > 0;
  if (has_model) model = survey_model_views(survey);
  clear_ordinary_clumps(survey);
  survey_ends(survey);
  add_suspects(survey, has_model ? &model : NULL, is_listed, &suspects);
  weigh_suspects(workspace, columns, &suspects);
  if (!make_columns_plain(workspace, columns)) return suspects;

  if (columns->tested >= 2) {
    double *distances = workspace_alloc(workspace, columns->size, sizeof(double));
    memcpy(distances, survey->score, (size_t)columns->size * sizeof(double));
    model = survey_exact_relations(survey, distances);
    add_suspects(survey, &model, is_listed, &suspects);
    for (int32_t row = 0; !is_plane && row < columns->size; row++) {
      survey->score[row] = greater(survey->score[row], distances[row]);
      workspace_tick(workspace, 1);
    }
  }
  weigh_suspects(workspace, columns, &suspects);
  return suspects;
}

static void report_columns(const Columns *columns, Finding *findings) {
  for (const Column *column = columns->items; column < columns->items + columns->count; column++) {
    Finding *finding = &findings[column->source];
    finding->is_log = column->scale.shift > 0;
    for (const Pile *pile = column->piles; pile < column->piles + column->pile_count; pile++) {
      if (!pile->is_far || pile->rows <= finding->pile_rows) continue;
      finding->pile = column->scale.sign * pile->low + 0.0;
      finding->pile_rows = pile->rows;
    }
  }
}

Verdict find_outliers(Workspace *workspace, const Table *table, int32_t *rows, int32_t size,
                      Request request, Report report) {
  memset(report.findings, 0, (size_t)table->width * sizeof(Finding));
  if (size < 3) {
    for (int32_t i = 0; i < size; i++) report.score[rows[i]] = 0;
    return (Verdict){0, 0};
  }
  const uint64_t mark = workspace_mark(workspace);
  Columns columns =
      columns_of_table(workspace, table, request.is_amount, request.alpha, rows, size);
  report_columns(&columns, report.findings);
  const Rule rule = {request.alpha, request.most,
                     columns.tested == 2 ? LARGEST_SAMPLE : VIEW_SAMPLE};
  Survey survey = {workspace, &columns, rule, request.progress, .independent = size};
  survey.score = workspace_zeroed(workspace, size, sizeof(double));
  survey.is_out = workspace_zeroed(workspace, size, sizeof(bool));
  survey.evidence = workspace_alloc(workspace, size, sizeof(Evidence));
  const Suspects suspects = run_survey(&survey, &columns);

  apply_quota(workspace, &columns, &suspects, survey.score, request.most, survey.is_out);
  lift_scores(workspace, survey.score, survey.is_out, size);
  for (int32_t i = 0; i < size; i++) {
    report.score[rows[i]] = survey.score[i];
    workspace_tick(workspace, 1);
  }
  Verdict verdict = {.wanted = suspects.count};
  int32_t *flagged = workspace_alloc(workspace, suspects.count, sizeof(int32_t));
  for (const Suspect *one = suspects.items; one < suspects.items + suspects.count; one++) {
    workspace_tick(workspace, 1);
    if (!survey.is_out[one->row]) continue;
    report.blames[verdict.count] = one->blame;
    flagged[verdict.count++] = rows[one->row];
  }
  memcpy(rows, flagged, (size_t)verdict.count * sizeof(int32_t));
  workspace_release(workspace, mark);
  return verdict;
}
