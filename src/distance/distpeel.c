#include "distance/distpeel.h"

#include "base/bits.h"
#include "distance/rivals.h"

/* A close call goes to the exact sums, so the drift's rounding never decides an answer. */
static Location *choose_leader(Moments *moments, Location *leaders, int32_t count) {
  if (count == 1) return leaders;
  const Metric metric = metric_from(moments);
  double most = 0;
  for (int32_t i = 0; i < count; i++) most = fmax(most, metric_square(&metric, leaders[i].at));
  const double least = (1 - TIE_WIDTH) * (1 - TIE_WIDTH) * most;
  Location *chosen = NULL;
  for (Location *leader = leaders; leader < leaders + count; leader++) {
    const bool is_tied = metric_square(&metric, leader->at) >= least;
    if (is_tied && (!chosen || point_before(leader->at, chosen->at))) chosen = leader;
  }
  return chosen;
}

static Moments *sum_moments(Workspace *workspace, const Cloud *cloud, MetricKind kind) {
  Moments *moments = workspace_zeroed(workspace, 1, sizeof(Moments));
  moments->kind = kind;
  for (int32_t row = 0; row < cloud->size; row++) {
    if (!bits_get(cloud->hidden, row)) moments_add(moments, cloud_point(cloud, row), 1);
    workspace_tick(workspace, 4);
  }
  return moments;
}

static void choose_rows(Center *center, MetricKind kind, Record *record) {
  Workspace *workspace = center->workspace;
  Moments *moments = sum_moments(workspace, &center->cloud, kind);
  Drift drift = {0};
  Rivals *rivals = rivals_open(center, &drift);
  bool is_drifting = false;
  for (int32_t i = 0; i < record->k; i++) {
    if (!is_drifting) {
      drift = drift_from(moments);
      rivals_restart(rivals);
    }
    const int32_t count = rivals_take_leaders(rivals);
    Location *chosen = choose_leader(moments, rivals->leaders, count);
    record->index[i] = center->taken[chosen->first++];
    chosen->rows--;
    moments_add(moments, chosen->at, -1);
    is_drifting = drift_remove(&drift, chosen->at);
    for (int32_t j = 0; j < count; j++) rivals_return(rivals, rivals->leaders[j]);
    workspace->progress += 0.75 / record->k;
    workspace_tick(workspace, 32);
  }

  /* The pool's rows have left the center, but they stay in the cloud. */
  for (int32_t i = 0; i < center->taken_count; i++) {
    bits_clear(center->cloud.hidden, center->taken[i]);
    workspace_tick(workspace, 1);
  }
  for (int32_t i = 0; i < record->k; i++) {
    bits_set(center->cloud.hidden, record->index[i]);
    workspace_tick(workspace, 1);
  }
}

void peel_by_distance(Center *center, MetricKind kind, Record *record) {
  Workspace *workspace = center->workspace;
  choose_rows(center, kind, record);
  const Cloud cloud = center_close(center);
  record_measure(workspace, record, &cloud, 0.25);
}
