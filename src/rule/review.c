#include "rule/review.h"

#include "rule/clumps.h"
#include "rule/gaps.h"

typedef struct {
  Workspace *workspace;
  const View *view;
  double alpha;
  bool *is_out;
  int32_t found;
  Crowd kept; /* the unflagged rows, in their own frame */
  bool is_flat, is_coarse;
} Review;

static void gather_kept(Review *review) {
  Workspace *workspace = review->workspace;
  const View *view = review->view;
  const Frame frame = frame_of_rows(workspace, view, review->is_out, view->size);
  double *x = workspace_alloc(workspace, view->size, sizeof(double));
  double *y = workspace_alloc(workspace, view->size, sizeof(double));
  for (int32_t row = 0; row < view->size; row++) {
    const Point at = frame_point(&frame, view_point(view, row));
    x[row] = at.x;
    y[row] = at.y;
    workspace_tick(workspace, 1);
  }
  review->kept = crowd_open(workspace, &(Table){{x, y}, 2, view->size}, review->is_out);
  const Point steps = {view->x.grain * length_of(frame_x_unit(&frame)),
                       view->y.grain * length_of(frame_y_unit(&frame))};
  review->kept.step = is_line(view) ? steps.x : lesser(steps.x, steps.y);
  review->is_flat = frame.is_flat;
  review->is_coarse = greater(steps.x, steps.y) > LOCALITY;
}

/* Large clumps show in the outer quarter. Many small ones may stand apart only at the fringe, or
 * at its very edge. That is weak evidence, and counts only against the flags of a whole group. */
static double find_radius(const Review *review) {
  const Crowd *kept = &review->kept;
  const int32_t outer = max_int(kept->count / 4, min_int(kept->count, PROBES));
  const double radius =
      greater(clump_radius(kept, outer, 1), outer > FRINGE ? clump_radius(kept, FRINGE, 1) : 0);
  if (radius > 0 || review->found < 3) return radius;
  return clump_radius(kept, min_int(max_int(2 * review->found, PROBES), outer), 2);
}

/* Sets `is_far` for the flagged rows that no clumping can explain. A few clumps lie near a line by
 * chance, so their correlation is discounted. */
static void mark_far_rows(const Review *review, double radius, int32_t *leaders, bool *is_far) {
  const View *view = review->view;
  const int32_t count = merge_clumps(&review->kept, radius, view->size, leaders);
  for (int32_t row = 0; row < view->size; row++) {
    is_far[row] = review->is_out[row] || leaders[row] != row;
    workspace_tick(review->workspace, 1);
  }
  Frame frame = frame_of_rows(review->workspace, view, is_far, view->size);
  const double explained = frame.slope / frame.scale.x, left = 1 / frame.scale.y;
  const double trust = 1 - 1.0 / max_int(count - 1, 1);
  frame.slope *= trust;
  frame.scale.y = 1 / length_of((Point){left, explained * sqrt(1 - times(trust, trust))});
  const double far = FAR_FROM_CLUMPS * pow(0.05 / review->alpha, 1.0 / max_int(count - 1, 3));
  for (int32_t row = 0; row < view->size; row++) {
    is_far[row] =
        review->is_out[row] && length_of(frame_point(&frame, view_point(view, row))) > far;
    workspace_tick(review->workspace, 1);
  }
}

/* Runs the rule on the leader of each clump, and sets `stands` for the flagged rows whose
 * clump it cuts off. Those that stand already take no part. */
static void judge_clumps(const Review *review, double radius, int32_t *leaders, bool *stands) {
  Workspace *workspace = review->workspace;
  const int32_t size = review->view->size;
  const Crowd all = crowd_open(workspace, &review->kept.table, stands);
  const int32_t count = merge_clumps(&all, radius, size, leaders);
  if (count < FEWEST_TO_SEARCH) return;
  int32_t *rows = workspace_alloc(workspace, count, sizeof(int32_t));
  int32_t *places = workspace_alloc(workspace, size, sizeof(int32_t));
  for (int32_t row = 0, place = 0; row < size; row++) {
    workspace_tick(workspace, 1);
    if (stands[row] || leaders[row] != row) continue;
    places[row] = place;
    rows[place++] = row;
  }
  const View view = view_of_rows(workspace, review->view, rows, count);
  const Limits limits = limits_for(review->alpha, count, 0);
  double *score = workspace_alloc(workspace, count, sizeof(double));
  bool *is_cut = workspace_zeroed(workspace, count, sizeof(bool));
  const Frame frame =
      frame_of_core(workspace, &view, trim_for(limits, count), limits.usual, LARGEST_SAMPLE, score);
  cut_at_gaps(workspace, &view, &frame, limits, is_cut);
  for (int32_t row = 0; row < size; row++) {
    if (review->is_out[row] && !stands[row]) stands[row] = is_cut[places[leaders[row]]];
    workspace_tick(workspace, 1);
  }
}

static void review_once(Review *review) {
  gather_kept(review);
  const Crowd *kept = &review->kept;
  const int32_t size = review->view->size;
  const int32_t localities = merge_clumps(kept, LOCALITY, FEWEST_TO_SEARCH, NULL);
  /* Rows at one place give no scale to judge by. */
  if (localities == 1) return;
  const double radius = 1.5 * find_radius(review);
  /* A line or a coarse lattice has few localities too, though its rows are independent. And only
   * in a small cloud can clumps go unseen. */
  const bool is_few = localities < FEWEST_TO_SEARCH && 2 * localities <= kept->count;
  const bool is_thin = review->is_flat || review->is_coarse;
  if (radius == 0 && (is_thin || !is_few || kept->count > SMALL_CLOUD)) return;

  bool *stands = workspace_alloc(review->workspace, size, sizeof(bool));
  int32_t *leaders = workspace_alloc(review->workspace, size, sizeof(int32_t));
  const int32_t enough = is_few && !review->is_flat ? FEWEST_CLUMPS : FEWEST_TO_SEARCH;
  const bool has_tail = radius > 0 && merge_clumps(kept, radius, enough, NULL) == enough;
  mark_far_rows(review, has_tail ? radius : LOCALITY, leaders, stands);
  if (has_tail) judge_clumps(review, radius, leaders, stands);
  review->found = 0;
  for (int32_t row = 0; row < size; row++) {
    review->found += review->is_out[row] = stands[row];
    workspace_tick(review->workspace, 1);
  }
}

/* The rows that a review clears widen the cloud, which may clear more. */
void review_clumps(Workspace *workspace, const View *view, double alpha, bool *is_out,
                   int32_t found) {
  Review review = {workspace, view, alpha, is_out, .found = found};
  for (int32_t i = 0, before = 0; i < MOST_REVIEWS && review.found > 0 && review.found != before;
       i++) {
    const uint64_t mark = workspace_mark(workspace);
    before = review.found;
    review_once(&review);
    workspace_release(workspace, mark);
  }
}
