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
  double *values = workspace_alloc(survey->workspace, all_rows(survey->columns), sizeof(double));
  return (Axis){.values = values, .noise = 1e-9, .fullest = 1, .levels = size};
}

static void note_row(const Survey *survey, int32_t row, Evidence evidence) {
  static const uint8_t kinds[] = {RESIDUAL_CLUE, COLUMN_CLUE, DISTANCE_CLUE, RESIDUAL_CLUE,
                                  PAIR_CLUE,     COLUMN_CLUE, PAIR_CLUE,     COLUMN_CLUE};
  const Column *items = survey->columns->items;
  Evidence *best = &survey->evidence[row];
  const Clue clue = {
      survey->is_out[row] ? best->clues : NONE,
      kinds[evidence.view],
      {(uint8_t)items[evidence.axes[0]].source, (uint8_t)items[evidence.axes[1]].source}};
  if (!survey->is_out[row] || evidence.view > best->view ||
      (evidence.view == best->view && evidence.score > best->score)) {
    *best = evidence;
  }
  best->clues = add_clue(survey->workspace, survey->clues, clue);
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

/* The guests' values follow the others'. A line's y is all 0. */
static View guests_of(const Survey *survey, const Axis *x, const Axis *y) {
  const int32_t size = survey->columns->size, count = survey->columns->guests;
  double *across =
      y ? y->values + size : workspace_zeroed(survey->workspace, count, sizeof(double));
  return (View){{.values = x->values + size}, {.values = across}, count};
}

/* No residual under this is flagged. */
static bool is_slight(Evidence evidence, double value) {
  return evidence.view < COLUMN_VIEW &&
         fabs(value) <= (evidence.view == CURVE_VIEW ? CURVE_RESIDUAL : LEAST_RESIDUAL);
}

void survey_view(const Survey *survey, const Axis *x, const Axis *y, double share,
                 Evidence evidence) {
  Workspace *workspace = survey->workspace;
  const uint64_t mark = workspace_mark(workspace);
  const int32_t size = survey->columns->size, guests = survey->columns->guests;
  const bool is_residual = evidence.view < COLUMN_VIEW;
  View view = y ? (View){*x, *y, size} : view_of_line(workspace, x, size);
  const int32_t *rows = narrow_view(survey, &view, !is_residual && is_by_leaders(survey));
  if (view.size >= 3) {
    double *score = workspace_alloc(workspace, view.size, sizeof(double));
    bool *is_out = workspace_zeroed(workspace, view.size + guests, sizeof(bool));
    const int32_t most = (int32_t)((int64_t)survey->rule.most * view.size / size);
    const Rule rule = {share * survey->rule.alpha, most, survey->rule.sample};
    if (guests > 0) {
      const View new_rows = guests_of(survey, x, y);
      judge_guests(workspace, &view, rule, score, &new_rows, is_out + view.size);
    } else {
      search_view(workspace, &view, rule, score, is_out);
    }
    for (int32_t i = 0; i < view.size + guests; i++) {
      const bool is_guest = i >= view.size;
      const int32_t row = is_guest ? size + i - view.size : rows ? rows[i] : i;
      if (i % 1024 == 0) workspace_tick(workspace, 1024);
      if (!is_residual && !is_guest) survey->score[row] = greater(survey->score[row], score[i]);
      if (!is_out[i] || is_slight(evidence, x->values[row])) continue;
      evidence.score = is_guest ? 0 : (float)lesser(score[i], 1e38);
      note_row(survey, row, evidence);
    }
  }
  workspace_release(workspace, mark);
}

/* The share of alpha for column i alone. Of two columns the pair has it all, and a column is
 * searched only for the rows that the pair must leave out, as it may a guest. */
static double column_share(const Columns *columns, int32_t i) {
  if (columns->tested == 1) return 1;
  if (columns->tested == 2 && columns->axes[1 - i].missing + columns->guests == 0) return 0;
  return lesser(COLUMN_SHARE, COLUMNS_SHARE / columns->tested);
}

void survey_columns_and_pairs(const Survey *survey) {
  const Columns *columns = survey->columns;
  const int32_t count = columns->tested, pairs = count * (count - 1) / 2;
  /* Columns go first, since a value that is out on its own needs no clue from its pairs. */
  for (int32_t apart = 0; apart < count; apart++) {
    for (int32_t i = apart, j = 0; i < count; i++, j++) {
      const Evidence evidence = {
          0, j < i ? PAIR_VIEW : COLUMN_VIEW, {(uint8_t)i, (uint8_t)j}, NONE};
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
    survey->is_out[row] = survey->is_out[leader];
    if (survey->is_out[row]) survey->evidence[row] = survey->evidence[leader];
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

static bool is_past_fence(const Column *column, double value, double log_alpha) {
  for (int32_t i = 0; i < column->fences.count; i++) {
    const Fence fence = column->fences.items[i];
    if (fence.log_chance < log_alpha && fence.side * value >= fence.side * fence.value) return true;
  }
  return false;
}

/* Returns how many rows of the column it notes. The smallest pile is the best evidence. */
static int32_t survey_end(const Survey *survey, int32_t i, double log_alpha) {
  const Columns *columns = survey->columns;
  const Column *column = &columns->items[i];
  if (column->fences.count + column->pile_count + columns->guests == 0) return 0;
  int32_t found = 0;
  for (int32_t row = columns->guests > 0 ? columns->size : 0; row < all_rows(columns); row++) {
    workspace_tick(survey->workspace, 4 + column->fences.count);
    const double value = given_value(columns, i, row);
    const Pile *pile = pile_of(column, value);
    /* A pile that the hosts have is usual for their guests. */
    const bool is_out = columns->guests > 0
                            ? !pile && guest_log_chance(&column->ends, value) < log_alpha
                        : pile ? pile->is_far
                               : is_past_fence(column, value, log_alpha);
    if (!is_out) continue;
    note_row(survey, row,
             (Evidence){pile ? (float)-pile->rows : 0,
                        pile ? PILE_VIEW : FENCE_VIEW,
                        {(uint8_t)i, (uint8_t)i},
                        NONE});
    found++;
  }
  return found;
}

void survey_ends(const Survey *survey) {
  const Columns *columns = survey->columns;
  const int32_t count = columns->count - (columns->width - columns->tested);
  int32_t found = 0;
  const double log_alpha = log(ENDS_SHARE * survey->rule.alpha / 2 / max_int(count, 1));
  for (int32_t i = 0; i < columns->count; i++) found += survey_end(survey, i, log_alpha);
  /* Two plain columns may be a map, on which a far clump is no slip. */
  if (found > 0 && columns->tested == 2 && columns->guests == 0 &&
      columns->axes[0].missing + columns->axes[1].missing == 0) {
    const View view = {columns->axes[0], columns->axes[1], columns->size};
    review_clumps(survey->workspace, &view, survey->rule.alpha, survey->is_out, found);
  }
}
