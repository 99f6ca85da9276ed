#include "rule/review.h"

#include "rule/clumps.h"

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

/* A frame in which a row that no clumping can explain lies beyond 1. A few clumps lie near a line
 * by chance, so their correlation is discounted. */
static Frame far_frame(const Review *review, double radius, int32_t *leaders) {
  const View *view = review->view;
  const int32_t count = merge_clumps(&review->kept, radius, view->size, leaders);
  bool *left_out = workspace_alloc(review->workspace, view->size, sizeof(bool));
  for (int32_t row = 0; row < view->size; row++) {
    left_out[row] = review->is_out[row] || leaders[row] != row;
    workspace_tick(review->workspace, 1);
  }
  Frame frame = frame_of_rows(review->workspace, view, left_out, view->size);
  const double explained = frame.slope / frame.scale.x, left = 1 / frame.scale.y;
  const double trust = 1 - 1.0 / max_int(count - 1, 1);
  const double far = FAR_FROM_CLUMPS * pow(0.05 / review->alpha, 1.0 / max_int(count - 1, 3));
  frame.slope *= trust;
  frame.scale.x /= far;
  frame.scale.y = 1 / far / length_of((Point){left, explained * sqrt(1 - times(trust, trust))});
  return frame;
}

static bool is_far(const Frame *frame, Point at) { return length_of(frame_point(frame, at)) > 1; }

/* The rows that lead the clumps, as a view with its own frame. */
typedef struct {
  View view;
  Frame frame;
  Limits limits;
  int32_t *places; /* of each leader there */
} Leaders;

/* Of the rows that are not `left_out`. Returns false if there are too few to search. */
static bool gather_leaders(const Review *review, double radius, int32_t *leaders,
                           const bool *left_out, Leaders *found) {
  Workspace *workspace = review->workspace;
  const int32_t size = review->view->size;
  const Crowd all = crowd_open(workspace, &review->kept.table, left_out);
  const int32_t count = merge_clumps(&all, radius, size, leaders);
  if (count < FEWEST_TO_SEARCH) return false;
  int32_t *rows = workspace_alloc(workspace, count, sizeof(int32_t));
  found->places = workspace_alloc(workspace, size, sizeof(int32_t));
  for (int32_t row = 0, place = 0; row < size; row++) {
    workspace_tick(workspace, 1);
    if (left_out[row] || leaders[row] != row) continue;
    found->places[row] = place;
    rows[place++] = row;
  }
  found->view = view_of_rows(workspace, review->view, rows, count);
  found->limits = limits_for(review->alpha, count, 0);
  double *score = workspace_alloc(workspace, count, sizeof(double));
  found->frame = frame_of_core(workspace, &found->view, trim_for(found->limits, count),
                               found->limits.usual, LARGEST_SAMPLE, score);
  return true;
}

/* Runs the rule on the leader of each clump, and sets `stands` for the flagged rows whose
 * clump it cuts off. Those that stand already take no part. */
static void judge_clumps(const Review *review, double radius, int32_t *leaders, bool *stands) {
  Workspace *workspace = review->workspace;
  Leaders found;
  if (!gather_leaders(review, radius, leaders, stands, &found)) return;
  bool *is_cut = workspace_zeroed(workspace, found.view.size, sizeof(bool));
  cut_at_gaps(workspace, &found.view, &found.frame, found.limits, is_cut);
  for (int32_t row = 0; row < review->view->size; row++) {
    if (review->is_out[row] && !stands[row]) stands[row] = is_cut[found.places[leaders[row]]];
    workspace_tick(workspace, 1);
  }
}

typedef struct {
  double radius; /* or 0 if the unflagged rows are not clumped */
  bool has_tail; /* whether there are enough clumps to search */
} Clumping;

static Clumping find_clumping(Review *review) {
  gather_kept(review);
  const Crowd *kept = &review->kept;
  const int32_t localities = merge_clumps(kept, LOCALITY, FEWEST_TO_SEARCH, NULL);
  /* Rows at one place give no scale to judge by. */
  if (localities == 1) return (Clumping){0, false};
  const double radius = 1.5 * find_radius(review);
  /* A line or a coarse lattice has few localities too, though its rows are independent. And only
   * in a small cloud can clumps go unseen. */
  const bool is_few = localities < FEWEST_TO_SEARCH && 2 * localities <= kept->count;
  const bool is_thin = review->is_flat || review->is_coarse;
  if (radius == 0 && (is_thin || !is_few || kept->count > SMALL_CLOUD)) return (Clumping){0, false};
  const int32_t enough = is_few && !review->is_flat ? FEWEST_CLUMPS : FEWEST_TO_SEARCH;
  const bool has_tail = radius > 0 && merge_clumps(kept, radius, enough, NULL) == enough;
  return (Clumping){has_tail ? radius : LOCALITY, has_tail};
}

static void review_once(Review *review) {
  const Clumping clumping = find_clumping(review);
  if (clumping.radius == 0) return;
  const int32_t size = review->view->size;
  bool *stands = workspace_alloc(review->workspace, size, sizeof(bool));
  int32_t *leaders = workspace_alloc(review->workspace, size, sizeof(int32_t));
  const Frame far = far_frame(review, clumping.radius, leaders);
  for (int32_t row = 0; row < size; row++) {
    stands[row] = review->is_out[row] && is_far(&far, view_point(review->view, row));
    workspace_tick(review->workspace, 1);
  }
  if (clumping.has_tail) judge_clumps(review, clumping.radius, leaders, stands);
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

void review_guests(Workspace *workspace, const View *view, double alpha, const View *guests,
                   bool *is_out) {
  const uint64_t mark = workspace_mark(workspace);
  bool *none = workspace_zeroed(workspace, view->size, sizeof(bool));
  Review review = {workspace, view, alpha, none, .found = 1};
  const Clumping clumping = find_clumping(&review);
  if (clumping.radius > 0) {
    int32_t *leaders = workspace_alloc(workspace, view->size, sizeof(int32_t));
    const Frame far = far_frame(&review, clumping.radius, leaders);
    Bounds bounds = {.nearest = INFINITY};
    Leaders found;
    if (clumping.has_tail && gather_leaders(&review, clumping.radius, leaders, none, &found))
      bounds = find_bounds(workspace, &found.view, &found.frame, alpha);
    for (int32_t i = 0; i < guests->size; i++) {
      const Point at = view_point(guests, i);
      is_out[i] = is_out[i] && (is_far(&far, at) || is_out_of_bounds(&bounds, at));
      workspace_tick(workspace, 4);
    }
  }
  workspace_release(workspace, mark);
}
