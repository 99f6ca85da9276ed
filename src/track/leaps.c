#include "track/leaps.h"

#include "base/select.h"
#include "base/unfused.h"
#include "track/path.h"

/* The figures are from the benchmark. A leap is LEAP_FACTOR times the usual step,
 * and more in a track of few fixes. At 1.7, simulated long-tailed steps hide 12% of the planted
 * pairs, and not 5%. */
static const double LEAP_FACTOR = 1.5, FEW_FIXES = 10;
/* The usual step has the rank (fixes / RANK_BASE)^RANK_POWER among the longest. With the power 0.15
 * of the fixes, 22% of those pairs are hidden. */
static const double RANK_BASE = 12, RANK_POWER = 0.3;
/* It leaves out the bad fixes, which may be DEEPEST of all, and SPARE_SHARE more. More than one
 * run of them must stand CLEAR_GAP farther off, or a long tail would pass for them: the roe deer
 * would have 49 flags, and not 40. */
static const double DEEPEST = 0.2, SPARE_SHARE = 0.02, CLEAR_GAP = 1.3;
enum { FEWEST_FIXES = 10, MOST_RANK = 32, PASSES = 3 };

/* Each fix gets the best score of the runs that it is in. */
static double *score_fixes(const Path *path) {
  double *scores = workspace_zeroed(path->workspace, path->count, sizeof(double));
  for (int32_t first = 0; first < path->count; first++) {
    for (int32_t after = first + 1; after <= min_int(first + LONGEST_RUN, path->count); after++) {
      const double score = run_score(path, first - 1, after);
      for (int32_t i = first; i < after; i++) scores[i] = greater(scores[i], score);
    }
    workspace_tick(path->workspace, 40);
  }
  return scores;
}

/* The `rank` longest steps so far, the longest first. */
typedef struct {
  double steps[MOST_RANK];
  int32_t rank;
} Longest;

static void offer_step(Longest *longest, double step) {
  int32_t i = longest->rank - 1;
  if (step <= longest->steps[i]) return;
  for (; i > 0 && longest->steps[i - 1] < step; i--) longest->steps[i] = longest->steps[i - 1];
  longest->steps[i] = step;
}

/* The `depth` fixes that score highest, in falling order. Sets `is_suspect` for them. */
static const Entry *rank_suspects(const Path *path, const double *scores, int32_t depth,
                                  bool *is_suspect) {
  Workspace *workspace = path->workspace;
  Ranked *ranked = workspace_alloc(workspace, path->count, sizeof(Ranked));
  for (int32_t i = 0; i < path->count; i++) {
    ranked[i] = (Ranked){-scores[i], i, 1};
    workspace_tick(workspace, 1);
  }
  select_least(workspace, ranked, path->count, depth);
  Locations suspects = locations_open(workspace, depth);
  for (int32_t i = 0; i < depth; i++) {
    locations_add(workspace, &suspects, (Point){ranked[i].key, ranked[i].item}, ranked[i].item);
    is_suspect[ranked[i].item] = true;
    workspace_tick(workspace, 4);
  }
  locations_sort(workspace, &suspects);
  return suspects.entries;
}

/* One of the longest steps between good fixes. Bad ones would hide each other, so the suspects are
 * let back in from the least likely up, until one is a leap beside the steps so far. */
static double usual_step(const Path *path, const double *scores, double factor) {
  Workspace *workspace = path->workspace;
  const uint64_t mark = workspace_mark(workspace);
  const int32_t count = path->count, spare = (int32_t)(SPARE_SHARE * count + 0.5);
  const int32_t depth = max_int((int32_t)(DEEPEST * count), LONGEST_RUN) + spare;
  bool *is_suspect = workspace_zeroed(workspace, count, sizeof(bool));
  const Entry *suspects = rank_suspects(path, scores, depth, is_suspect);
  Longest longest = {
      .rank = min_int(max_int((int32_t)pow(count / RANK_BASE, RANK_POWER), 1), MOST_RANK)};
  double least = INFINITY; /* all that a resting animal may show is the rounding of its fixes */
  for (int32_t i = 1; i < count; i++) {
    const double step = step_between(path, i - 1, i);
    if (step > 0) least = lesser(least, step);
    if (!is_suspect[i - 1] && !is_suspect[i]) offer_step(&longest, step);
    workspace_tick(workspace, 8);
  }
  /* `usual[i]` is what the steps give without the first i suspects. */
  double *usual = workspace_alloc(workspace, depth + 1, sizeof(double));
  int32_t bad = depth;
  for (;; bad--) {
    usual[bad] = greater(longest.steps[longest.rank - 1], least);
    if (bad == 0) break;
    const int32_t fix = suspects[bad - 1].row;
    const double limit = (bad > LONGEST_RUN ? CLEAR_GAP : 1) * factor * usual[bad];
    if (bad <= depth - spare && scores[fix] > limit) break;
    is_suspect[fix] = false;
    if (fix > 0 && !is_suspect[fix - 1]) offer_step(&longest, step_between(path, fix - 1, fix));
    if (fix + 1 < count && !is_suspect[fix + 1])
      offer_step(&longest, step_between(path, fix, fix + 1));
    workspace_tick(workspace, 20);
  }
  const double found = usual[bad + spare];
  workspace_release(workspace, mark);
  return lesser(found, 1e300);
}

/* The cheapest way along the track to a fix. */
typedef struct {
  double cost;
  int32_t from;
} Way;

/* A good fix between two bad ones looks like a leap too. So of all the ways to skip runs that score
 * over `limit`, this takes the one that leaves the fewest and shortest leaps, and skips the fewest
 * fixes. It sets `is_bad` for those by their `first`, and returns whether there are any. */
static bool mark_runs(const Path *path, double limit, bool *is_bad) {
  Workspace *workspace = path->workspace;
  const uint64_t mark = workspace_mark(workspace);
  const int32_t count = path->count;
  Way *ways = (Way *)workspace_alloc(workspace, count + 2, sizeof(Way)) + 1;
  ways[-1] = (Way){0, NONE};
  for (int32_t to = 0; to <= count; to++) {
    const bool may_skip = to > 0 && (to == count || path->fixes[to].step > limit);
    ways[to] = (Way){INFINITY, to - 1};
    for (int32_t from = to - 1; from >= (may_skip ? max_int(to - 1 - LONGEST_RUN, -1) : to - 1);
         from--) {
      if (from < to - 1 && ((from < 0 && to == count) || run_score(path, from, to) <= limit))
        continue;
      const double step = from >= 0 && to < count ? step_between(path, from, to) : 0;
      const double cost =
          ways[from].cost + (to - 1 - from) / 8.0 + (step > limit ? 2 - limit / step : 0);
      if (cost < ways[to].cost) ways[to] = (Way){cost, from};
    }
    workspace_tick(workspace, 10);
  }
  bool found = false;
  for (int32_t to = count; to >= 0; to = ways[to].from) {
    for (int32_t i = ways[to].from + 1; i < to; i++) found = is_bad[path->fixes[i].first] = true;
    workspace_tick(workspace, 1);
  }
  workspace_release(workspace, mark);
  return found;
}

/* Many bad fixes together may take more than one pass. */
static bool *find_bad_fixes(const Path *whole, int32_t rows, double limit) {
  Workspace *workspace = whole->workspace;
  bool *is_bad = workspace_zeroed(workspace, rows, sizeof(bool));
  Path path = *whole;
  for (int32_t pass = 1; mark_runs(&path, limit, is_bad) && pass < PASSES; pass++) {
    if (pass == 1) path.fixes = workspace_alloc(workspace, whole->count, sizeof(TimedFix));
    path.count = 0;
    for (const TimedFix *fix = whole->fixes; fix < whole->fixes + whole->count; fix++) {
      if (!is_bad[fix->first]) path_append(&path, *fix);
      workspace_tick(workspace, 4);
    }
  }
  return is_bad;
}

static void add_leap(const Path *path, const Entry *order, int32_t fix, const int32_t *anchors,
                     double usual, Leaps *leaps) {
  Leap leap = {0, {NONE, NONE}, {NAN, NAN}};
  for (int32_t side = 0; side < 2; side++) {
    if (anchors[side] == NONE) continue;
    leap.anchors[side] = order[path->fixes[anchors[side]].first].row;
    leap.usual[side] = usual * stretch_between(path, anchors[side], fix);
  }
  const TimedFix *own = &path->fixes[fix];
  leaps->items =
      workspace_reserve(path->workspace, leaps->items, leaps->count + own->rows, sizeof(Leap));
  for (int32_t i = 0; i < own->rows; i++) {
    leap.row = order[own->first + i].row;
    leaps->items[leaps->count++] = leap;
    workspace_tick(path->workspace, 2);
  }
}

/* The nearest fix in a direction that is not bad, or NONE. */
static int32_t next_good(const Path *path, const bool *is_bad, int32_t fix, int32_t direction) {
  while (fix >= 0 && fix < path->count && is_bad[path->fixes[fix].first]) fix += direction;
  return fix < path->count ? fix : NONE;
}

int32_t find_leaps(Workspace *workspace, Track track, double alpha, int32_t most, double *score,
                   Leaps *leaps) {
  const uint64_t mark = workspace_mark(workspace);
  const Entry *order = NULL;
  const Path path = path_of_track(workspace, track, &order);
  const bool is_testable = path.count >= FEWEST_FIXES;
  double *scores =
      is_testable ? score_fixes(&path) : workspace_zeroed(workspace, path.count, sizeof(double));
  const double factor = LEAP_FACTOR * pow(0.05 / alpha, 0.1) * (1 + FEW_FIXES / path.count);
  const double usual = is_testable ? usual_step(&path, scores, factor) : 1e300;
  const bool *is_bad = find_bad_fixes(&path, track.size, is_testable ? factor * usual : INFINITY);

  Locations worst = {0};
  for (int32_t i = 0; i < path.count; i++) {
    scores[i] = lesser(scores[i] / usual, 1e50);
    /* A good fix beside bad ones shares their runs, but must not share their rank. */
    if (is_bad[path.fixes[i].first]) {
      scores[i] = greater(scores[i], factor * 1.001);
      locations_add(workspace, &worst, (Point){-scores[i], i}, i);
    } else {
      scores[i] = lesser(scores[i], factor);
    }
    for (int32_t j = 0; j < path.fixes[i].rows; j++)
      score[order[path.fixes[i].first + j].row] = scores[i];
    workspace_tick(workspace, 4 + path.fixes[i].rows);
  }
  locations_sort(workspace, &worst);
  int32_t wanted = 0;
  for (int32_t i = 0; i < worst.entry_count; i++) {
    const int32_t fix = worst.entries[i].row;
    const int32_t anchors[] = {next_good(&path, is_bad, fix, -1), next_good(&path, is_bad, fix, 1)};
    wanted += path.fixes[fix].rows;
    if (wanted <= most) add_leap(&path, order, fix, anchors, usual, leaps);
    workspace_tick(workspace, 100);
  }
  workspace_release(workspace, mark);
  return wanted;
}
