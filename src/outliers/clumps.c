#include "outliers/clumps.h"

#include "base/draw.h"
#include "base/select.h"
#include "outliers/gaps.h"
#include "outliers/sites.h"

/* Radii of clumps, in standard deviations of the unflagged rows, widest first. */
enum { RADII = 9 };
static const double radii[RADII] = {0.5, 0.35, 0.25, 0.17, 0.1, 0.05, 0.02, 0.005, 0.001};

/* A "locality" is a site of this radius. Too few of them show no tail at all. */
static const double LOCALITY = 0.5;

enum { PROBES = 24, FRINGE = 200, MOST_COMPANY = 1000, SMALL_CLOUD = 50, MOST_REVIEWS = 4 };
enum { RIM_ROWS = CHECKED_BUILD ? 8 : 1000 };

typedef struct {
  Workspace *workspace;
  const View *view;
  bool *is_out;
  Frame frame;         /* of the unflagged rows */
  Locations order;     /* all the rows: the unflagged, then the others, each outermost first */
  int32_t kept, found; /* how many are unflagged, and how many are not */
  double least;        /* no nearer row is in the order */
  Point steps;         /* of each axis in the frame, if it is rounded */
} Review;

static inline int32_t row_at(const Review *review, int32_t i) {
  return review->order.entries[i].row;
}

static inline Point point_at(const Review *review, int32_t i) {
  return frame_point(&review->frame, view_point(review->view, row_at(review, i)));
}

static double mean_step(const Review *review, const Axis *axis) {
  if (axis->grain > 0) return axis->grain;
  double sum = 0;
  for (int32_t i = 0; axis->is_rounded && i < review->kept; i++) {
    sum += axis_step(axis, row_at(review, i));
    workspace_tick(review->workspace, 1);
  }
  return sum / max_int(review->kept, 1);
}

/* Sets the frame from a sample, and returns about the distance beyond which RIM_ROWS rows lie. */
static double frame_rim(Review *review) {
  int32_t rows[RIM_ROWS];
  bool is_out[RIM_ROWS];
  for (int32_t i = 0; i < RIM_ROWS; i++) {
    rows[i] = draw_place(i, RIM_ROWS, review->view->size);
    is_out[i] = review->is_out[rows[i]];
  }
  is_out[RIM_ROWS / 2] = false; /* so that the frame has a row */
  const View part = view_of_rows(review->workspace, review->view, rows, RIM_ROWS);
  review->frame = frame_of_rows(review->workspace, &part, is_out, RIM_ROWS);
  Ranked distances[RIM_ROWS];
  for (int32_t i = 0; i < RIM_ROWS; i++) {
    distances[i].key =
        is_out[i] ? 0 : -length_of(frame_point(&review->frame, view_point(&part, i)));
  }
  const int32_t place = max_int(RIM_ROWS * RIM_ROWS / review->view->size, 4);
  return -select_key(review->workspace, distances, RIM_ROWS, place);
}

/* With `is_rim`, the order holds only the outermost of the unflagged rows. */
static Review open_review(Workspace *workspace, const View *view, bool *is_out, int32_t found,
                          bool is_rim) {
  Review review = {workspace, view, is_out, .found = found};
  review.least = is_rim ? frame_rim(&review) : -INFINITY;
  if (!is_rim) review.frame = frame_of_rows(workspace, view, is_out, view->size);
  for (int32_t row = 0; row < view->size; row++) {
    const double distance = length_of(frame_point(&review.frame, view_point(view, row)));
    workspace_tick(workspace, 2);
    if (distance < review.least) continue;
    locations_add(workspace, &review.order, (Point){is_out[row], -distance}, row);
    review.kept += !is_out[row];
  }
  locations_sort(workspace, &review.order);
  review.steps = (Point){mean_step(&review, &view->x) * length_of(frame_x_unit(&review.frame)),
                         mean_step(&review, &view->y) * length_of(frame_y_unit(&review.frame))};
  return review;
}

/* Merges the unflagged rows, and stops at `most` sites. Clears `left_out`, unless that is NULL,
 * for each site's first row. */
static int32_t count_sites(const Review *review, double radius, int32_t most, bool *left_out) {
  const uint64_t mark = workspace_mark(review->workspace);
  Sites sites = sites_open(review->workspace, radius, most);
  for (int32_t i = 0; i < review->kept && sites.count < most; i++) {
    const int32_t before = sites.count;
    if (sites_add(&sites, point_at(review, i)) == before && left_out) {
      left_out[row_at(review, i)] = false;
    }
    workspace_tick(review->workspace, 8);
  }
  workspace_release(review->workspace, mark);
  return sites.count;
}

/* The first unflagged row that is no farther out than `distance`, as a place in the order. */
static int32_t first_within(const Review *review, double distance) {
  int32_t from = 0, to = review->kept;
  while (from < to) {
    const int32_t middle = from + (to - from) / 2;
    if (-review->order.entries[middle].at.y > distance) {
      from = middle + 1;
    } else {
      to = middle;
    }
  }
  return from;
}

/* Within three times the radius, a row of a smooth cloud has nine times the company, and one on
 * a curve three times. In a clump it has hardly more. Repeats on a lattice are no clumps, so the
 * wider look reaches the next node. Exact copies show a clump of the least radius alone. */
static bool is_in_clump(const Review *review, int32_t probe, double radius, int32_t company) {
  const View *view = review->view;
  const double step = lesser(view->x.levels > 1 ? review->steps.x : INFINITY,
                             view->y.levels > 1 ? review->steps.y : INFINITY);
  const double wide = greater(3 * radius, 1.5 * step),
               distance = -review->order.entries[probe].at.y;
  if (distance - wide < review->least) return false;
  const int32_t from = first_within(review, distance + wide);
  const int32_t nearby = first_within(review, distance - wide) - from,
                count = min_int(nearby, MOST_COMPANY);
  const Point centre = point_at(review, probe);
  int32_t inner = 0, outer = 0;
  for (int32_t i = 0; i < count; i++) {
    const int32_t other = from + (count < nearby ? draw_place(i, count, nearby) : i);
    const Point at = point_at(review, other), offset = {at.x - centre.x, at.y - centre.y};
    const double square = dot(offset, offset);
    if (other == probe || (square == 0 && radius > radii[RADII - 1])) continue;
    inner += square <= radius * radius;
    outer += square <= wide * wide;
  }
  workspace_tick(review->workspace, 4 * (int64_t)count);
  return inner >= company && outer <= 2 * inner;
}

/* The widest radius at which most of the `outer` outermost rows are in clumps, with at least
 * `company` others, or 0. */
static double radius_among(const Review *review, int32_t outer, int32_t company) {
  const int32_t probes = min_int(outer, PROBES);
  for (int32_t i = 0; i < RADII; i++) {
    int32_t misses = 0;
    for (int32_t j = 0; j < probes && 2 * misses < probes; j++) {
      misses += !is_in_clump(review, draw_place(j, probes, outer), radii[i], company);
    }
    if (2 * misses < probes) return radii[i];
  }
  return 0;
}

/* Large clumps show in the outer quarter. Many small ones may stand apart only at the fringe, or
 * at its very edge. That is weak evidence, and counts only against the flags of a whole group. */
static double clump_radius(const Review *review) {
  const int32_t outer = max_int(review->kept / 4, min_int(review->kept, PROBES));
  const int32_t found = review->found;
  const double radius =
      greater(radius_among(review, outer, 1), outer > FRINGE ? radius_among(review, FRINGE, 1) : 0);
  if (radius > 0 || found < 3) return radius;
  return radius_among(review, min_int(max_int(2 * found, PROBES), outer), 2);
}

/* Sets `is_far` for the flagged rows that no clumping can explain: those 9 standard deviations
 * of the sites from their mean, which for a few is three times their range outside them. A
 * few sites lie near a line by chance, so their correlation is discounted. Many may have a long
 * tail, so for them the limit grows. */
static void mark_far_rows(const Review *review, double radius, double alpha, bool *is_far) {
  const View *view = review->view;
  for (int32_t row = 0; row < view->size; row++) {
    is_far[row] = true;
    workspace_tick(review->workspace, 1);
  }
  const int32_t count = count_sites(review, radius, review->kept, is_far);
  Frame frame = frame_of_rows(review->workspace, view, is_far, view->size);
  const double explained = frame.slope / frame.scale.x, left = 1 / frame.scale.y;
  const double trust = 1 - 1.0 / max_int(count - 1, 1);
  frame.slope *= trust;
  frame.scale.y = 1 / length_of((Point){left, explained * sqrt(1 - times(trust, trust))});
  const double far =
      greater(9 * pow(0.05 / alpha, 1.0 / max_int(count - 1, 3)), 1.2 * log(count / alpha));
  for (int32_t row = 0; row < view->size; row++) {
    is_far[row] =
        review->is_out[row] && length_of(frame_point(&frame, view_point(view, row))) > far;
    workspace_tick(review->workspace, 1);
  }
}

/* Runs the rule on the first row of each site, and sets `stands` for the flagged rows whose
 * site it cuts off. Those that stand already take no part. */
static void judge_sites(const Review *review, double radius, double alpha, bool *stands) {
  Workspace *workspace = review->workspace;
  const int32_t size = review->view->size;
  Sites sites = sites_open(workspace, radius, size);
  int32_t *site_of = workspace_alloc(workspace, size, sizeof(int32_t));
  int32_t *firsts = workspace_alloc(workspace, size, sizeof(int32_t)), flagged = 0, count = 0;
  for (int32_t i = 0; i < size; i++) {
    const int32_t row = row_at(review, i), before = sites.count;
    site_of[row] = stands[row] ? NONE : sites_add(&sites, point_at(review, i));
    if (sites.count > before) firsts[before] = row;
    flagged += sites.count > before && review->is_out[row];
    workspace_tick(workspace, 8);
  }
  if (sites.count < FEWEST_TO_SEARCH) return;
  int32_t *rows = workspace_alloc(workspace, sites.count, sizeof(int32_t));
  int32_t *places = workspace_alloc(workspace, sites.count, sizeof(int32_t));
  for (int32_t row = 0; row < size; row++) {
    workspace_tick(workspace, 1);
    if (site_of[row] == NONE || firsts[site_of[row]] != row) continue;
    places[site_of[row]] = count;
    rows[count++] = row;
  }
  const View view = view_of_rows(workspace, review->view, rows, count);
  Limits limits = limits_for(alpha, count, 0);
  limits.depth = max_int(limits.depth, min_int(flagged, count / 3));
  double *score = workspace_alloc(workspace, count, sizeof(double));
  bool *is_cut = workspace_zeroed(workspace, count, sizeof(bool));
  const Frame frame =
      frame_of_core(workspace, &view, trim_for(limits, count), limits.usual, LARGEST_SAMPLE, score);
  cut_at_gaps(workspace, &view, &frame, limits, is_cut);
  for (int32_t row = 0; row < size; row++) {
    if (review->is_out[row] && !stands[row]) stands[row] = is_cut[places[site_of[row]]];
    workspace_tick(workspace, 1);
  }
}

static int32_t review_once(const Review *review, double alpha) {
  const int32_t size = review->view->size, found = review->found;
  const int32_t localities = count_sites(review, LOCALITY, FEWEST_TO_SEARCH, NULL);
  /* Rows at one place give no scale to judge by. */
  if (localities == 1) return found;
  const double radius = 1.5 * clump_radius(review);
  /* A line or a coarse lattice has few localities too, though its rows are independent. And only
   * in a small cloud can clumps go unseen. */
  const bool is_thin =
      review->frame.is_flat || greater(review->steps.x, review->steps.y) > LOCALITY;
  const bool is_few = localities < FEWEST_TO_SEARCH && 2 * localities <= review->kept;
  if (radius == 0 && (is_thin || !is_few || review->kept > SMALL_CLOUD)) return found;

  bool *stands = workspace_alloc(review->workspace, size, sizeof(bool));
  const int32_t enough = is_few && !review->frame.is_flat ? 2 * FEWEST_TO_SEARCH : FEWEST_TO_SEARCH;
  const bool has_tail = radius > 0 && count_sites(review, radius, enough, NULL) == enough;
  mark_far_rows(review, has_tail ? radius : LOCALITY, alpha, stands);
  if (has_tail) judge_sites(review, radius, alpha, stands);
  int32_t left = 0;
  for (int32_t row = 0; row < size; row++) {
    left += review->is_out[row] = stands[row];
    workspace_tick(review->workspace, 1);
  }
  return left;
}

/* A large cloud whose rim is spread out, and has no clumps, need not be sorted whole. */
static bool has_smooth_rim(Workspace *workspace, const View *view, bool *is_out, int32_t found) {
  const uint64_t mark = workspace_mark(workspace);
  const Review rim = open_review(workspace, view, is_out, found, true);
  const int32_t enough = is_line(view) ? 3 : FEWEST_TO_SEARCH;
  const bool is_smooth =
      count_sites(&rim, LOCALITY, enough, NULL) == enough && clump_radius(&rim) == 0;
  workspace_release(workspace, mark);
  return is_smooth;
}

/* The rows that a review clears widen the cloud, which may clear more. */
void review_clumps(Workspace *workspace, const View *view, double alpha, bool *is_out,
                   int32_t found) {
  if (found > 0 && view->size >= 8 * RIM_ROWS && has_smooth_rim(workspace, view, is_out, found))
    return;
  for (int32_t i = 0, before = 0; i < MOST_REVIEWS && found > 0 && found != before; i++) {
    const uint64_t mark = workspace_mark(workspace);
    const Review review = open_review(workspace, view, is_out, found, false);
    before = found;
    found = review_once(&review, alpha);
    workspace_release(workspace, mark);
  }
}
