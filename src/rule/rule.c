#include "rule/rule.h"

#include <string.h>

#include "rule/gaps.h"
#include "rule/lattice.h"
#include "rule/review.h"

static Frame fit_frame(Workspace *workspace, const View *view, Rule rule, double *score) {
  const Limits limits = limits_for(rule.alpha, view->size, rule.most);
  return frame_of_core(workspace, view, trim_for(limits, view->size),
                       (int32_t)(FLAT_SHARE * limits.usual), rule.sample, score);
}

/* Returns how many rows were cut off before the review. */
static int32_t run_rule(Workspace *workspace, const View *view, Rule rule, double *score,
                        bool *is_out) {
  const Limits limits = limits_for(rule.alpha, view->size, rule.most);
  const Frame frame = fit_frame(workspace, view, rule, score);
  memset(is_out, 0, (size_t)view->size * sizeof(bool));
  if (view->size < FEWEST_TO_SEARCH) return 0;
  const int32_t cut = cut_at_gaps(workspace, view, &frame, limits, is_out);
  review_clumps(workspace, view, rule.alpha, is_out, cut);
  return cut;
}

void search_view(Workspace *workspace, const View *view, Rule rule, double *score, bool *is_out) {
  const uint64_t mark = workspace_mark(workspace);
  View straight;
  Lattice lattice;
  if (run_rule(workspace, view, rule, score, is_out) > 0 && !is_line(view) &&
      straighten_lattice(workspace, view, &lattice, &straight)) {
    double *unused_score = workspace_alloc(workspace, view->size, sizeof(double));
    run_rule(workspace, &straight, rule, unused_score, is_out);
  }
  workspace_release(workspace, mark);
}

/* Clears `is_out` for the guests within the view's bounds. Returns whether any is left. */
static bool bound_guests(Workspace *workspace, const View *view, Rule rule, double *score,
                         const View *guests, bool *is_out) {
  const Frame frame = fit_frame(workspace, view, rule, score);
  const Bounds bounds = find_bounds(workspace, view, &frame, rule.alpha);
  bool has_any = false;
  for (int32_t i = 0; i < guests->size; i++) {
    is_out[i] = is_out[i] && is_out_of_bounds(&bounds, view_point(guests, i));
    has_any = has_any || is_out[i];
    workspace_tick(workspace, 4);
  }
  return has_any;
}

static View straighten_guests(Workspace *workspace, const View *guests, const Lattice *lattice,
                              const View *straight) {
  View moved = *guests;
  moved.x.values = workspace_alloc(workspace, guests->size, sizeof(double));
  moved.y.values = workspace_alloc(workspace, guests->size, sizeof(double));
  for (int32_t i = 0; i < guests->size; i++) {
    const Point node = lattice_node(lattice, view_point(guests, i));
    moved.x.values[i] = axis_place(&straight->x, node.x);
    moved.y.values[i] = axis_place(&straight->y, node.y);
    workspace_tick(workspace, 4);
  }
  return moved;
}

void judge_guests(Workspace *workspace, const View *view, Rule rule, double *score,
                  const View *guests, bool *is_out) {
  const uint64_t mark = workspace_mark(workspace);
  memset(is_out, view->size >= FEWEST_HOSTS, (size_t)guests->size * sizeof(bool));
  bool has_any = bound_guests(workspace, view, rule, score, guests, is_out);
  View straight, moved;
  Lattice lattice;
  if (has_any && !is_line(view) && straighten_lattice(workspace, view, &lattice, &straight)) {
    moved = straighten_guests(workspace, guests, &lattice, &straight);
    view = &straight;
    guests = &moved;
    double *unused_score = workspace_alloc(workspace, view->size, sizeof(double));
    has_any = bound_guests(workspace, view, rule, unused_score, guests, is_out);
  }
  if (has_any) review_guests(workspace, view, rule.alpha, guests, is_out);
  workspace_release(workspace, mark);
}
