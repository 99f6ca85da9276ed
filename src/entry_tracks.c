/* The entry point of the search for bad fixes. */
#include "entry_points.h"

#include "track/leaps.h"

typedef struct {
  SEXP groups, most;
  double alpha;
} TrackArguments;

static Track read_track(const Call *call, SEXP group, int32_t *rows, int32_t room) {
  const Table *table = &call->table;
  const int32_t *numbers = read_rows(call->workspace, table->size, group);
  if (XLENGTH(group) > room) Rf_error("expected groups that share no row");
  const Track track = {table, rows, (int32_t)XLENGTH(group)};
  for (int32_t i = 0; i < track.size; i++) {
    rows[i] = numbers[i] - 1;
    if (finite_values(table, rows[i]) < table->width) Rf_error("expected finite rows");
    workspace_tick(call->workspace, table->width);
  }
  return track;
}

static void set_leaps(const Call *call, const Leaps *leaps) {
  static const char *const names[][2] = {{"before", "usual_before"}, {"after", "usual_after"}};
  int32_t *rows = INTEGER(call_new_field(call, "rows", INTSXP, leaps->count));
  for (int32_t side = 0; side < 2; side++) {
    int32_t *anchors = INTEGER(call_new_field(call, names[side][0], INTSXP, leaps->count));
    double *usual = REAL(call_new_field(call, names[side][1], REALSXP, leaps->count));
    for (int32_t i = 0; i < leaps->count; i++) {
      const Leap *leap = &leaps->items[i];
      rows[i] = leap->row + 1;
      anchors[i] = leap->anchors[side] == NONE ? NA_INTEGER : leap->anchors[side] + 1;
      usual[i] = leap->usual[side];
      workspace_tick(call->workspace, 4);
    }
  }
}

static void leaps_job(Call *call, const void *data) {
  const TrackArguments *arguments = data;
  Workspace *workspace = call->workspace;
  const int32_t size = call->table.size, groups = (int32_t)XLENGTH(arguments->groups);
  if (call->table.width < 3 || call->table.width > 4) Rf_error("expected places and times");
  double *score = call_new_scores(call);
  int32_t *wanted = INTEGER(call_new_field(call, "wanted", INTSXP, groups));
  int32_t *rows = workspace_alloc(workspace, size, sizeof(int32_t));
  Leaps leaps = {workspace_alloc(workspace, 1, sizeof(Leap)), 0};
  for (int32_t i = 0, done = 0; i < groups; i++) {
    const Track track = read_track(call, VECTOR_ELT(arguments->groups, i), rows, size - done);
    const double most = REAL_ELT(arguments->most, i);
    if (!(most >= 0 && most <= track.size)) Rf_error("expected a quota within each group");
    wanted[i] = find_leaps(workspace, track, arguments->alpha, (int32_t)most, score, &leaps);
    done += track.size;
    workspace->progress = done / (size + 1.0);
    workspace_tick(workspace, 1);
  }
  set_leaps(call, &leaps);
}

SEXP entry_leaps(SEXP points, SEXP groups, SEXP most, SEXP alpha, SEXP pace) {
  static const char *fields[] = {
      "rows", "before", "after", "usual_before", "usual_after", "score", "wanted", "problem", ""};
  if (TYPEOF(groups) != VECSXP || TYPEOF(most) != REALSXP || XLENGTH(groups) != XLENGTH(most) ||
      XLENGTH(groups) > MAX_ROWS) {
    Rf_error("expected a list of groups, and a quota for each");
  }
  const TrackArguments arguments = {groups, most, read_number(alpha, 1)};
  return call_run(leaps_job, &arguments, points, fields, read_pace(pace));
}
