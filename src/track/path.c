#include "track/path.h"

#include "base/select.h"
#include "base/unfused.h"

static TimedFix fix_of_row(const Table *table, int32_t row, int32_t place) {
  TimedFix fix = {{0, 0, 0}, table->columns[table->width - 1][row], 0, place, 1};
  for (int32_t i = 0; i < table->width - 1; i++) fix.at[i] = table->columns[i][row];
  return fix;
}

static bool is_same_fix(const TimedFix *a, const TimedFix *b) {
  return a->time == b->time && a->at[0] == b->at[0] && a->at[1] == b->at[1] && a->at[2] == b->at[2];
}

static void sort_by(Workspace *workspace, const double *first, const double *second,
                    Locations *order) {
  for (Entry *entry = order->entries; entry < order->entries + order->entry_count; entry++) {
    entry->at = (Point){first[entry->row], second[entry->row]};
    workspace_tick(workspace, 4);
  }
  locations_sort(workspace, order);
}

/* By the time, and then by each coordinate. The sort is stable, and has two keys. */
static Locations sort_track(Workspace *workspace, Track track) {
  const double *const *columns = track.table->columns, *time = columns[track.table->width - 1];
  Locations order = locations_open(workspace, track.size);
  for (int32_t i = 0; i < track.size; i++) {
    locations_add(workspace, &order, (Point){time[track.rows[i]], 0}, track.rows[i]);
    workspace_tick(workspace, 1);
  }
  locations_sort(workspace, &order);
  bool has_ties = false;
  for (int32_t i = 1; i < track.size && !has_ties; i++) {
    has_ties = order.entries[i].at.x == order.entries[i - 1].at.x;
    workspace_tick(workspace, 1);
  }
  if (has_ties) {
    sort_by(workspace, columns[1], columns[2], &order);
    sort_by(workspace, time, columns[0], &order);
  }
  return order;
}

static double lag_between(const Path *path, int32_t from, int32_t to) {
  return fabs(path->fixes[to].time / 2 - path->fixes[from].time / 2);
}

static double median_lag(const Path *path) {
  Workspace *workspace = path->workspace;
  const uint64_t mark = workspace_mark(workspace);
  Ranked *lags = workspace_alloc(workspace, path->count, sizeof(Ranked));
  int32_t count = 0;
  for (int32_t i = 1; i < path->count; i++) {
    lags[count].key = lag_between(path, i - 1, i);
    count += lags[count].key > 0;
    workspace_tick(workspace, 1);
  }
  const double lag = count > 0 ? select_key(workspace, lags, count, count / 2) : 1;
  workspace_release(workspace, mark);
  return lag;
}

/* The squares of very large and very small offsets are out of a double's reach. */
static inline double fix_distance(const Path *path, int32_t from, int32_t to) {
  const double *a = path->fixes[from].at, *b = path->fixes[to].at;
  const double x = a[0] - b[0], y = a[1] - b[1], z = a[2] - b[2];
  const double square = times(x, x) + times(y, y) + times(z, z);
  if (square > 1e-280 && square < 1e280) return sqrt(square);
  return lesser(greater(greater(fabs(x), fabs(y)), fabs(z)), 1e300);
}

void path_append(Path *path, TimedFix fix) {
  const int32_t last = path->count++;
  path->fixes[last] = fix;
  path->fixes[last].step = last > 0 ? fix_distance(path, last - 1, last) : INFINITY;
}

Path path_of_track(Workspace *workspace, Track track, const Entry **order) {
  *order = sort_track(workspace, track).entries;
  Path path = {workspace, workspace_alloc(workspace, track.size, sizeof(TimedFix)), 0, 1};
  for (int32_t i = 0; i < track.size; i++) {
    const TimedFix fix = fix_of_row(track.table, (*order)[i].row, i);
    if (i > 0 && is_same_fix(&fix, &path.fixes[path.count - 1])) {
      path.fixes[path.count - 1].rows++;
    } else {
      path_append(&path, fix);
    }
    workspace_tick(workspace, 4);
  }
  path.lag = median_lag(&path);
  return path;
}

/* A wandering animal's distance grows with the root of the time. A short lag is no limit, since the
 * error of a fix does not shrink with it. */
double stretch_between(const Path *path, int32_t from, int32_t to) {
  const double lag = lag_between(path, from, to);
  return lag > path->lag ? sqrt(lesser(lag / path->lag, 1e300)) : 1;
}

double step_between(const Path *path, int32_t before, int32_t after) {
  const double distance =
      after == before + 1 ? path->fixes[after].step : fix_distance(path, before, after);
  return distance / stretch_between(path, before, after);
}

/* A detour counts in full if so much of it is retraced, and not at all at the lesser share, which
 * is that of a move that turns a right angle on its way. */
static const double LEAST_RETRACED = 0.3, FULLY_RETRACED = 0.6;

double run_score(const Path *path, int32_t before, int32_t after) {
  const bool has_before = before >= 0, has_after = after < path->count;
  double away = path->fixes[before + 1].step, back = has_after ? path->fixes[after].step : INFINITY;
  const double direct = has_before && has_after ? fix_distance(path, before, after) : 0;
  if (direct >= (1 - LEAST_RETRACED) * (away + back)) return 0;
  for (int32_t i = before + 2; i < after; i++) {
    if (has_before) away = lesser(away, fix_distance(path, before, i));
    if (has_after) back = lesser(back, fix_distance(path, i - 1, after));
  }
  /* A long pause on one side does not excuse the leap on the other. */
  const double leap = greater(has_before ? away / stretch_between(path, before, before + 1) : 0,
                              has_after ? back / stretch_between(path, after - 1, after) : 0);
  /* Several fixes at an end may well be the start of a move. */
  if (!has_before || !has_after) return after - before > 2 ? leap / 2 : leap;
  const double step = lesser(leap, lesser(away, back));
  if (step == 0) return 0;
  const double retraced = 1 - direct / (away + back);
  return times(
      step, lesser(greater((retraced - LEAST_RETRACED) / (FULLY_RETRACED - LEAST_RETRACED), 0), 1));
}
