#include "outliers/survey.h"

/* Fewer sites than this show no tail, so the views are of all the rows. A site is then out only
 * with the score FAR_SITE. */
enum { FEWEST_SITES = 20, FAR_SITE = 30 };

static void note_results(const Survey *survey, const int32_t *rows, int32_t count,
                         const double *score, const bool *is_out, Evidence evidence) {
  double *highest = evidence.kind >= BLAME_COLUMN ? survey->score : NULL;
  for (int32_t i = 0; i < count; i++) {
    const int32_t row = rows ? rows[i] : i;
    if (highest) highest[row] = greater(highest[row], score[i]);
    if (i % 1024 == 0) workspace_tick(survey->workspace, 1024);
    if (!is_out[i]) continue;
    Evidence *best = &survey->evidence[row];
    evidence.score = (float)lesser(score[i], 1e38);
    if (!survey->is_out[row] || evidence.kind > best->kind ||
        (evidence.kind == best->kind && evidence.score > best->score)) {
      *best = evidence;
    }
    survey->is_out[row] = true;
  }
}

void survey_view(const Survey *survey, const Axis *x, const Axis *y, double share,
                 Evidence evidence) {
  Workspace *workspace = survey->workspace;
  const uint64_t mark = workspace_mark(workspace);
  const int32_t size = survey->columns->size;
  View view = y ? (View){*x, *y, size} : view_of_line(workspace, x, size);
  int32_t *rows = NULL, count = size;
  if (view.x.missing + view.y.missing > 0 || survey->leaders) {
    rows = workspace_alloc(workspace, size, sizeof(int32_t));
    count = 0;
    for (int32_t row = 0; row < size; row++) {
      const bool leads = !survey->leaders || survey->leaders[row] == row;
      if (leads && point_is_finite(view_point(&view, row))) rows[count++] = row;
      workspace_tick(workspace, 1);
    }
    view = view_of_rows(workspace, &view, rows, count);
  }
  if (count >= 3) {
    double *score = workspace_alloc(workspace, count, sizeof(double));
    bool *is_out = workspace_alloc(workspace, count, sizeof(bool));
    Rule rule = survey->rule;
    rule.alpha *= share;
    rule.most = (int32_t)((int64_t)rule.most * count / size);
    search_view(workspace, &view, rule, score, is_out);
    for (int32_t i = 0; evidence.kind < BLAME_COLUMN && i < count; i++) {
      is_out[i] = is_out[i] && fabs(view.x.values[i]) > LEAST_RESIDUAL;
      workspace_tick(workspace, 1);
    }
    note_results(survey, rows, count, score, is_out, evidence);
  }
  workspace_release(workspace, mark);
}

void survey_plain_views(Survey survey, TableSites sites) {
  const Columns *columns = survey.columns;
  const int32_t count = columns->tested, pairs = count * (count - 1) / 2;
  const double column_share = count > 1 ? lesser(COLUMN_SHARE, COLUMNS_SHARE / count) : 1;
  survey.leaders = sites.count >= FEWEST_SITES ? sites.leaders : NULL;
  for (int32_t i = 0; i < count; i++) {
    for (int32_t j = 0; j <= i; j++) {
      const Evidence evidence = {0, j < i ? BLAME_PAIR : BLAME_COLUMN, {(int8_t)i, (int8_t)j}};
      survey_view(&survey, &columns->axes[j], j < i ? &columns->axes[i] : NULL,
                  j < i ? PAIRS_SHARE / pairs : column_share, evidence);
      survey.workspace->progress += survey.progress / (pairs + count);
    }
  }
  for (int32_t row = 0; survey.leaders && row < columns->size; row++) {
    const int32_t leader = survey.leaders[row];
    survey.score[row] = survey.score[leader];
    survey.is_out[row] = survey.is_out[leader];
    if (survey.is_out[row]) survey.evidence[row] = survey.evidence[leader];
    workspace_tick(survey.workspace, 1);
  }
}

void clear_ordinary_sites(const Survey *survey, TableSites sites) {
  if (!sites.leaders) return;
  Workspace *workspace = survey->workspace;
  const int32_t size = survey->columns->size;
  int32_t *rows = workspace_zeroed(workspace, size, sizeof(int32_t));
  int32_t *out = workspace_zeroed(workspace, size, sizeof(int32_t));
  for (int32_t row = 0; row < size; row++) {
    rows[sites.leaders[row]]++;
    out[sites.leaders[row]] += survey->is_out[row];
    workspace_tick(workspace, 2);
  }
  for (int32_t row = 0; row < size; row++) {
    const int32_t site = sites.leaders[row];
    workspace_tick(workspace, 1);
    if (!survey->is_out[row] || rows[site] < max_int(size / sites.count / 4, 2)) continue;
    /* One broken total in a site is still out. */
    const Evidence evidence = survey->evidence[row];
    survey->is_out[row] = evidence.kind < BLAME_COLUMN
                              ? 4 * out[site] <= max_int(rows[site], 4)
                              : sites.count >= FEWEST_SITES || evidence.score > FAR_SITE;
  }
}
