#include "rule/gaps.h"

Limits limits_for(double alpha, int32_t size, int32_t most) {
  /* The least is what `max_prop` allows by default. */
  const int32_t usual = max_int(most, max_int(size / 10, min_int(5, size / 5)));
  return (Limits){alpha, usual, max_int(usual, size / 5)};
}

/* No narrower gap can be too wide. */
static double least_gap(double alpha) { return -log(alpha / TESTS) * LEAST_SCALE / MOST_WEIGHT; }

/* So many rows inside a gap, and the scale of the tail there. */
typedef struct {
  int32_t rows;
  double scale;
} Spacing;

/* `beyond` rows lie beyond the gap, and `size` inside it, of which the first `listed` are given. */
static Spacing spacing_inside(const Place *inside, int32_t listed, int32_t size, int32_t beyond) {
  int32_t window = min_int(max_int(3 * beyond, NARROWEST_WINDOW), WIDEST_WINDOW);
  window = min_int(min_int(window, (int32_t)nearbyint(0.35 * size)), listed - 1);
  /* If the rows beyond the gap are clean, they count as if at its inner edge. A large group
   * would hide itself that way, so only a few do. */
  double excess = times(min_int(beyond, 4), inside[0].value - inside[window].value);
  for (int32_t i = 0; i < window; i++) excess += inside[i].value - inside[window].value;
  return (Spacing){window, greater(excess / window, LEAST_SCALE)};
}

/* The ratio of an exponential gap to the mean of w others exceeds t with chance (1 + t / w)^-w. */
static double gap_log_chance(double gap, const Tail *tail, int32_t beyond, int32_t size) {
  const Spacing spacing =
      spacing_inside(tail->places + beyond, tail->count - beyond, size - beyond, beyond);
  return -spacing.rows * log1p(gap / spacing.scale / spacing.rows);
}

static double alpha_of_gaps(const View *view, double alpha) {
  return is_line(view) ? alpha * (TESTS / LINE_TESTS) : alpha;
}

typedef struct {
  const Tail *tail;
  int32_t beyond;
  double log_chance;
} Cut;

/* Replaces `best` if the tail has a less likely gap. */
static void try_gaps(Workspace *workspace, const Tail *tail, Limits limits, int32_t size,
                     Cut *best) {
  const double least = least_gap(limits.alpha);
  const int32_t depth = min_int(limits.depth, tail->count - 2);
  for (int32_t j = 1; j <= depth; j++) {
    const double gap = gap_width(tail, j - 1);
    workspace_tick(workspace, 1);
    if (gap <= least) continue;
    const double weight = j > limits.usual ? 1 : lesser(pow(j, POWER), MOST_WEIGHT);
    const double log_chance = gap_log_chance(weight * gap, tail, j, size);
    if (log_chance < best->log_chance) *best = (Cut){tail, j, log_chance};
    workspace_tick(workspace, NARROWEST_WINDOW);
  }
}

static void drop_rows(Workspace *workspace, Tail *tail, const bool *is_out) {
  int32_t kept = 0;
  for (int32_t i = 0; i < tail->count; i++) {
    if (!is_out[tail->places[i].row]) tail->places[kept++] = tail->places[i];
    workspace_tick(workspace, 1);
  }
  tail->count = kept;
}

/* Cuts at the least likely gap of all, then looks again at what is left: the rows that have
 * gone must not count towards j. A larger alpha just carries the same series of cuts further. */
int32_t cut_at_gaps(Workspace *workspace, const View *view, const Frame *frame, Limits limits,
                    bool *is_out) {
  const uint64_t mark = workspace_mark(workspace);
  limits.alpha = alpha_of_gaps(view, limits.alpha);
  Tail tails[TAILS];
  list_tails(workspace, view, frame, limits.depth, least_gap(limits.alpha), tails);
  int32_t gone = 0;
  for (;;) {
    Cut cut = {.log_chance = log(limits.alpha / TESTS)};
    for (int32_t i = 0; i < TAILS; i++) {
      try_gaps(workspace, &tails[i], limits, view->size - gone, &cut);
    }
    if (!cut.tail) break;
    for (int32_t j = 0; j < cut.beyond; j++) is_out[cut.tail->places[j].row] = true;
    for (int32_t i = 0; i < TAILS; i++) drop_rows(workspace, &tails[i], is_out);
    gone += cut.beyond;
    limits.usual -= cut.beyond;
    limits.depth -= cut.beyond;
  }
  workspace_release(workspace, mark);
  return gone;
}

Bounds find_bounds(Workspace *workspace, const View *view, const Frame *frame, double alpha) {
  const uint64_t mark = workspace_mark(workspace);
  alpha = alpha_of_gaps(view, alpha);
  Tail tails[TAILS];
  list_tails(workspace, view, frame, 1, least_gap(alpha), tails);
  Bounds bounds = {*frame, .nearest = INFINITY};
  for (int32_t i = 0; i < TAILS; i++) {
    const Place *places = tails[i].places;
    bounds.limits[i] = INFINITY;
    if (tails[i].count < 2) continue;
    const Spacing spacing = spacing_inside(places, tails[i].count, view->size, 1);
    const double gap = spacing.scale * spacing.rows * expm1(-log(alpha / TESTS) / spacing.rows);
    bounds.limits[i] = places[0].value + places[0].step + greater(gap, 0);
    bounds.nearest = lesser(bounds.nearest, bounds.limits[i]);
  }
  workspace_release(workspace, mark);
  return bounds;
}

bool is_out_of_bounds(const Bounds *bounds, Point at) {
  at = frame_point(&bounds->frame, at);
  if (!(length_of(at) > bounds->nearest)) return false;
  for (int32_t i = TAILS - 1; i >= 0; i--) {
    if (reach(i, direction_of(i), at) > bounds->limits[i]) return true;
  }
  return false;
}
