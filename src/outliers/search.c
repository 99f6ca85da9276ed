#include "outliers/search.h"

#include <string.h>

#include "outliers/clumps.h"
#include "outliers/gaps.h"
#include "outliers/lattice.h"

/* A "heap" is a place with too many rows to be outliers, such as the zeros in zero-inflated
 * data. It would shrink the core round itself, so it keeps only twice the rows of the next
 * fullest place. */
typedef struct {
  int32_t *used, count; /* the rows that are searched; NULL if all are */
  int32_t heap;         /* its first row, as a place in `used`, or NONE */
} Thinning;

static Thinning thin_heap(Workspace *workspace, const View *view, int32_t most) {
  const int32_t size = view->size, limit = max_int(most, size / 5);
  Thinning thin = {NULL, size, NONE};
  if (min_int(view->x.fullest, view->y.fullest) <= limit) return thin;
  int32_t *used = workspace_alloc(workspace, size, sizeof(int32_t));
  const uint64_t mark = workspace_mark(workspace);
  const Locations locations = view_locations(workspace, view);
  Location fullest = {.rows = 0};
  int32_t next_rows = 0;
  for (int32_t i = 0; i < locations.count; i++) {
    next_rows = max_int(next_rows, min_int(locations.items[i].rows, fullest.rows));
    if (locations.items[i].rows > fullest.rows) fullest = locations.items[i];
    workspace_tick(workspace, 1);
  }
  workspace_release(workspace, mark);
  if (fullest.rows <= limit || size - fullest.rows < FEWEST_TO_SEARCH) return thin;

  thin = (Thinning){used, 0, NONE};
  for (int32_t row = 0, held = 0; row < size; row++) {
    const bool in_heap = point_equal(view_point(view, row), fullest.at);
    if (in_heap && held == 0) thin.heap = thin.count;
    if (!in_heap || held++ < 2 * next_rows) used[thin.count++] = row;
    workspace_tick(workspace, 1);
  }
  return thin;
}

/* Moves the results for the used rows to their places among all the rows. */
static void spread_results(Workspace *workspace, const Thinning *thin, int32_t size, double *score,
                           bool *is_out) {
  const double heap_score = score[thin->heap];
  for (int32_t row = size - 1, i = thin->count - 1; row >= 0; row--) {
    const bool is_used = i >= 0 && thin->used[i] == row;
    score[row] = is_used ? score[i] : heap_score;
    is_out[row] = is_used && is_out[i];
    i -= is_used;
    workspace_tick(workspace, 1);
  }
}

/* Returns how many rows were cut off before the review. With an `alpha` of 0, only the scores are
 * found. */
static int32_t run_rule(Workspace *workspace, const View *view, Rule rule, double *score,
                        bool *is_out) {
  const uint64_t mark = workspace_mark(workspace);
  const Thinning thin = thin_heap(workspace, view, rule.most);
  const View used = thin.used ? view_of_rows(workspace, view, thin.used, thin.count) : *view;
  const int32_t most = (int32_t)((int64_t)rule.most * used.size / view->size);
  Limits limits = limits_for(rule.alpha, used.size, most);
  limits.heap = thin.heap;
  const Frame frame = frame_of_core(workspace, &used, trim_for(limits, used.size), limits.usual,
                                    rule.sample, score);
  memset(is_out, 0, (size_t)view->size * sizeof(bool));
  int32_t cut = 0;
  if (rule.alpha > 0 && view->size >= FEWEST_TO_SEARCH) {
    cut = cut_at_gaps(workspace, &used, &frame, limits, is_out);
    review_clumps(workspace, &used, rule.alpha, is_out, cut);
  }
  if (thin.used) spread_results(workspace, &thin, view->size, score, is_out);
  workspace_release(workspace, mark);
  return cut;
}

/* The distance between the two values of a 0/1 column means nothing, so the flags come from the
 * other column alone. The scores that this gives are thrown away. */
static void flag_rows(Workspace *workspace, View view, Rule rule, bool *is_out) {
  if (view.x.is_binary && view.y.is_binary) rule.alpha = 0;
  if (view.x.is_binary || view.y.is_binary) {
    view = view_of_line(workspace, view.x.is_binary ? &view.y : &view.x, view.size);
  }
  run_rule(workspace, &view, rule, workspace_alloc(workspace, view.size, sizeof(double)), is_out);
}

void search_view(Workspace *workspace, const View *view, Rule rule, double *score, bool *is_out) {
  const uint64_t mark = workspace_mark(workspace);
  const bool has_binary = view->x.is_binary || view->y.is_binary;
  const Rule first = {has_binary ? 0 : rule.alpha, rule.most, rule.sample};
  const int32_t cut = run_rule(workspace, view, first, score, is_out);
  View plain = *view;
  if (has_binary || (cut > 0 && !is_line(view) && straighten_lattice(workspace, view, &plain))) {
    flag_rows(workspace, plain, rule, is_out);
  }
  workspace_release(workspace, mark);
}
