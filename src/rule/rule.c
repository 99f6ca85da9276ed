#include "rule/rule.h"

#include <string.h>

#include "rule/gaps.h"
#include "rule/lattice.h"
#include "rule/review.h"

/* Returns how many rows were cut off before the review. */
static int32_t run_rule(Workspace *workspace, const View *view, Rule rule, double *score,
                        bool *is_out) {
  const Limits limits = limits_for(rule.alpha, view->size, rule.most);
  const Frame frame = frame_of_core(workspace, view, trim_for(limits, view->size),
                                    (int32_t)(FLAT_SHARE * limits.usual), rule.sample, score);
  memset(is_out, 0, (size_t)view->size * sizeof(bool));
  if (view->size < FEWEST_TO_SEARCH) return 0;
  const int32_t cut = cut_at_gaps(workspace, view, &frame, limits, is_out);
  review_clumps(workspace, view, rule.alpha, is_out, cut);
  return cut;
}

void search_view(Workspace *workspace, const View *view, Rule rule, double *score, bool *is_out) {
  const uint64_t mark = workspace_mark(workspace);
  View straight;
  if (run_rule(workspace, view, rule, score, is_out) > 0 && !is_line(view) &&
      straighten_lattice(workspace, view, &straight)) {
    double *unused_score = workspace_alloc(workspace, view->size, sizeof(double));
    run_rule(workspace, &straight, rule, unused_score, is_out);
  }
  workspace_release(workspace, mark);
}
