#include "outliers/survey.h"

#include "rule/clumps.h"
#include "rule/review.h"

void find_table_clumps(Survey *survey) {
  Workspace *workspace = survey->workspace;
  int32_t *leaders = workspace_alloc(workspace, 1, sizeof(int32_t));
  const uint64_t mark = workspace_mark(workspace);
  const Columns *columns = survey->columns;
  Table table = {.width = columns->tested, .size = columns->size};
  for (int32_t i = 0; i < table.width; i++) table.columns[i] = columns->axes[i].values;
  const Crowd crowd = crowd_open(workspace, &table, NULL);
  survey->independent = merge_clumps(&crowd, INDEPENDENT_RADIUS, ample_rows(columns), NULL);
  /* Each view sees exact copies for itself. */
  const double radius = clump_radius(&crowd, crowd.count, 1);
  if (radius > CLUMP_RADII[RADII - 1]) {
    survey->leaders = workspace_reserve(workspace, leaders, crowd.count, sizeof(int32_t));
    survey->clumps = merge_clumps(&crowd, 1.5 * radius, crowd.count, survey->leaders);
  }
  workspace_release(workspace, mark);
}

Axis open_line(const Survey *survey) {
  const int32_t size = survey->columns->size;
  double *values = workspace_alloc(survey->workspace, size, sizeof(double));
  return (Axis){.values = values, .noise = 1e-9, .fullest = 1, .levels = size};
}

static void note_row(const Survey *survey, int32_t row, Evidence evidence) {
  Evidence *best = &survey->evidence[row];
  if (!survey->is_out[row] || evidence.view > best->view ||
      (evidence.view == best->view && evidence.score > best->score)) {
    *best = evidence;
  }
  survey->is_out[row] = true;
}

/* A view of columns and pairs has one row from each clump, if there are enough for a tail. */
static bool is_by_leaders(const Survey *survey) { return survey->clumps >= FEWEST_CLUMPS; }

/* Narrows `view` to the rows that it can judge. Returns their list, or NULL if they are all. */
static const int32_t *narrow_view(const Survey *survey, View *view, bool only_leaders) {
  if (view->x.missing + view->y.missing == 0 && !only_leaders) return NULL;
  int32_t *rows = workspace_alloc(survey->workspace, view->size, sizeof(int32_t)), count = 0;
  for (int32_t row = 0; row < view->size; row++) {
    const bool leads = !only_leaders || survey->leaders[row] == row;
    if (leads && point_is_finite(view_point(view, row))) rows[count++] = row;
    workspace_tick(survey->workspace, 1);
  }
  *view = view_of_rows(survey->workspace, view, rows, count);
  return rows;
}

void survey_view(const Survey *survey, const Axis *x, const Axis *y, double share,
                 Evidence evidence) {
  Workspace *workspace = survey->workspace;
  const uint64_t mark = workspace_mark(workspace);
  const int32_t size = survey->columns->size;
  const bool is_residual = evidence.view < COLUMN_VIEW;
  const double least = evidence.view == CURVE_VIEW ? CURVE_RESIDUAL : LEAST_RESIDUAL;
  View view = y ? (View){*x, *y, size} : view_of_line(workspace, x, size);
  const int32_t *rows = narrow_view(survey, &view, !is_residual && is_by_leaders(survey));
  if (view.size >= 3) {
    double *score = workspace_alloc(workspace, view.size, sizeof(double));
    bool *is_out = workspace_alloc(workspace, view.size, sizeof(bool));
    const int32_t most = (int32_t)((int64_t)survey->rule.most * view.size / size);
    search_view(workspace, &view, (Rule){share * survey->rule.alpha, most, survey->rule.sample},
                score, is_out);
    for (int32_t i = 0; i < view.size; i++) {
      const int32_t row = rows ? rows[i] : i;
      if (i % 1024 == 0) workspace_tick(workspace, 1024);
      if (!is_residual) survey->score[row] = greater(survey->score[row], score[i]);
      if (!is_out[i] || (is_residual && fabs(view.x.values[i]) <= least)) continue;
      evidence.score = (float)lesser(score[i], 1e38);
      note_row(survey, row, evidence);
    }
  }
  workspace_release(workspace, mark);
}

/* The share of alpha for column i alone. Of two columns the pair has it all, and a column is
 * searched only for the rows that the pair must leave out. */
static double column_share(const Columns *columns, int32_t i) {
  if (columns->tested == 1) return 1;
  if (columns->tested == 2 && columns->axes[1 - i].missing == 0) return 0;
  return lesser(COLUMN_SHARE, COLUMNS_SHARE / columns->tested);
}

void survey_columns_and_pairs(const Survey *survey) {
  const Columns *columns = survey->columns;
  const int32_t count = columns->tested, pairs = count * (count - 1) / 2;
  for (int32_t i = 0; i < count; i++) {
    for (int32_t j = 0; j <= i; j++) {
      const Evidence evidence = {0, j < i ? PAIR_VIEW : COLUMN_VIEW, {(uint8_t)i, (uint8_t)j}};
      const double share = j == i ? column_share(columns, i) : pairs > 1 ? PAIRS_SHARE / pairs : 1;
      if (share > 0) {
        survey_view(survey, &columns->axes[j], j < i ? &columns->axes[i] : NULL, share, evidence);
      }
      survey->workspace->progress += survey->progress / (pairs + count);
    }
  }
  for (int32_t row = 0; is_by_leaders(survey) && row < columns->size; row++) {
    const int32_t leader = survey->leaders[row];
    survey->score[row] = survey->score[leader];
    if (survey->is_out[leader]) note_row(survey, row, survey->evidence[leader]);
    workspace_tick(survey->workspace, 1);
  }
}

void clear_ordinary_clumps(const Survey *survey) {
  if (!survey->leaders) return;
  Workspace *workspace = survey->workspace;
  const int32_t size = survey->columns->size;
  int32_t *rows = workspace_zeroed(workspace, size, sizeof(int32_t));
  int32_t *out = workspace_zeroed(workspace, size, sizeof(int32_t));
  for (int32_t row = 0; row < size; row++) {
    rows[survey->leaders[row]]++;
    out[survey->leaders[row]] += survey->is_out[row];
    workspace_tick(workspace, 2);
  }
  for (int32_t row = 0; row < size; row++) {
    const int32_t clump = survey->leaders[row];
    workspace_tick(workspace, 1);
    if (!survey->is_out[row] || rows[clump] < max_int(size / survey->clumps / 4, 2)) continue;
    /* One broken total in a clump is still out. */
    const Evidence evidence = survey->evidence[row];
    survey->is_out[row] = evidence.view < COLUMN_VIEW
                              ? 4 * out[clump] <= max_int(rows[clump], 4)
                              : is_by_leaders(survey) || evidence.score > FAR_CLUMP;
  }
}

static bool is_past_end(const Column *column, double value, double log_alpha) {
  const Pile *pile = pile_of(column, value);
  if (pile) return pile->is_far;
  for (int32_t i = 0; i < column->fences.count; i++) {
    const Fence fence = column->fences.items[i];
    if (fence.log_chance < log_alpha && fence.side * value >= fence.side * fence.value) return true;
  }
  return false;
}

void survey_ends(const Survey *survey) {
  const Columns *columns = survey->columns;
  const int32_t count = columns->count - (columns->width - columns->tested);
  int32_t found = 0;
  const double log_alpha = log(ENDS_SHARE * survey->rule.alpha / 2 / max_int(count, 1));
  for (int32_t i = 0; i < columns->count; i++) {
    const Column *column = &columns->items[i];
    for (int32_t row = 0; column->fences.count + column->pile_count > 0 && row < columns->size;
         row++) {
      workspace_tick(survey->workspace, 2 + column->fences.count);
      if (!is_past_end(column, given_value(columns, i, row), log_alpha)) continue;
      /* A pile is missing from its axis, and any other cause explains the row better. */
      const double value = columns->axes[i].values[row];
      const bool is_piled = pile_of(column, given_value(columns, i, row)) != NULL;
      if (is_piled && survey->is_out[row]) continue;
      const float off = (float)(isnan(value) ? !is_piled : lesser(fabs(value), 1e38));
      note_row(survey, row, (Evidence){off, FENCE_VIEW, {(uint8_t)i, (uint8_t)i}});
      found++;
    }
  }
  /* Two plain columns may be a map, on which a far clump is no slip. */
  if (found > 0 && columns->tested == 2 &&
      columns->axes[0].missing + columns->axes[1].missing == 0) {
    const View view = {columns->axes[0], columns->axes[1], columns->size};
    review_clumps(survey->workspace, &view, survey->rule.alpha, survey->is_out, found);
  }
}
