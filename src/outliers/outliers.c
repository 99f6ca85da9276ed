#include "outliers/outliers.h"

#include <string.h>

#include "outliers/curves.h"
#include "outliers/model_views.h"
#include "outliers/quota.h"

/* The exact search for a core takes a few milliseconds on the larger sample. A table has many
 * views, so each gets a smaller one. */
enum { VIEW_SAMPLE = LARGEST_SAMPLE / 2 };

static void add_suspects(const Survey *survey, bool *is_listed, Suspects *suspects) {
  const Columns *columns = survey->columns;
  for (int32_t row = 0; row < all_rows(columns); row++) {
    workspace_tick(survey->workspace, 1);
    if (!survey->is_out[row] || is_listed[row]) continue;
    is_listed[row] = true;
    suspects->items =
        workspace_reserve(survey->workspace, suspects->items, suspects->count + 1, sizeof(Suspect));
    suspects->items[suspects->count++] = (Suspect){row, 0};
  }
}

/* First on each column's own scale, and then on a plain one. The columns end up plain. */
static Suspects run_survey(Survey *survey, Columns *columns) {
  Workspace *workspace = survey->workspace;
  const int32_t rows = all_rows(columns);
  const bool scores_by_hull = columns->tested == 2 && columns->guests == 0;
  Suspects suspects = {workspace_alloc(workspace, 1, sizeof(Suspect)), 0};
  bool *is_listed = workspace_zeroed(workspace, rows, sizeof(bool));
  if (columns->tested > 2) find_table_clumps(survey);
  survey_columns_and_pairs(survey);
  survey_curves(survey);
  if (!scores_by_hull && columns->width > 0) survey_model_views(survey);
  clear_ordinary_clumps(survey);
  survey_ends(survey);
  add_suspects(survey, is_listed, &suspects);
  weigh_suspects(workspace, columns, &suspects);
  if (!make_columns_plain(workspace, columns)) return suspects;

  if (columns->tested >= 2) {
    double *distances = workspace_alloc(workspace, rows, sizeof(double));
    memcpy(distances, survey->score, (size_t)rows * sizeof(double));
    survey_exact_relations(survey, distances);
    add_suspects(survey, is_listed, &suspects);
    for (int32_t row = 0; !scores_by_hull && row < rows; row++) {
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

static void report_rows(const Survey *survey, const Suspects *suspects, Report *report) {
  const Columns *columns = survey->columns;
  for (int32_t row = 0; row < all_rows(columns); row++) {
    report->score[columns->rows[row]] = survey->score[row];
    workspace_tick(survey->workspace, 1);
  }
  report->outliers = workspace_reserve(survey->workspace, report->outliers,
                                       report->count + suspects->count, sizeof(Outlier));
  for (const Suspect *one = suspects->items; one < suspects->items + suspects->count; one++) {
    const Evidence evidence = survey->evidence[one->row];
    report->outliers[report->count++] =
        (Outlier){columns->rows[one->row], evidence.clues, survey->is_out[one->row],
                  evidence.view == PILE_VIEW};
    workspace_tick(survey->workspace, 1);
  }
}

void find_outliers(Workspace *workspace, Group group, Request request, Report *report) {
  const int32_t rows = group.size + group.guests;
  memset(report->findings, 0, (size_t)group.table->width * sizeof(Finding));
  if (group.size < (group.guests > 0 ? FEWEST_HOSTS : 3)) {
    for (int32_t i = 0; i < rows; i++) {
      report->score[group.rows[i]] = 0;
      workspace_tick(workspace, 1);
    }
    return;
  }
  const uint64_t mark = workspace_mark(workspace);
  Columns columns = columns_of_group(workspace, group, request.alpha);
  report_columns(&columns, report->findings);
  const Rule rule = {request.alpha, request.most,
                     columns.tested == 2 ? LARGEST_SAMPLE : VIEW_SAMPLE};
  Survey survey = {workspace,        &columns,       rule,
                   request.progress, &report->clues, .independent = group.size};
  survey.score = workspace_zeroed(workspace, rows, sizeof(double));
  survey.is_out = workspace_zeroed(workspace, rows, sizeof(bool));
  survey.evidence = workspace_alloc(workspace, rows, sizeof(Evidence));
  const Suspects suspects = run_survey(&survey, &columns);
  if (group.guests > 0) {
    part_guest_scores(&survey);
  } else {
    apply_quota(&survey, &suspects);
    lift_scores(workspace, survey.score, survey.is_out, rows);
  }
  report_rows(&survey, &suspects, report);
  workspace_release(workspace, mark);
}
