#include "outliers/quota.h"

#include "base/unfused.h"
#include "rule/tuning.h"

void weigh_suspects(Workspace *workspace, const Columns *columns, const Suspects *suspects) {
  for (Suspect *one = suspects->items; one < suspects->items + suspects->count; one++) {
    for (int32_t i = 0; i < columns->count; i++) {
      const double off = fabs(columns->axes[i].values[one->row]);
      if (off > one->gravity && !is_two_valued(columns, i) &&
          !pile_of(&columns->items[i], given_value(columns, i, one->row)))
        one->gravity = off;
    }
    workspace_tick(workspace, columns->count);
  }
}

/* Suspects are flagged in the order of these keys. A small break of an exact relation has a huge
 * score, so the score counts for no more than a plainly wrong value does. */
static Point rank_of(const Survey *survey, const Suspect *one) {
  const Evidence evidence = survey->evidence[one->row];
  const double score = survey->score[one->row];
  if (evidence.view != PILE_VIEW)
    return (Point){-greater(one->gravity, lesser(score, PLAIN_SCORE)), -score};
  const int32_t i = evidence.axes[0];
  const Column *column = &survey->columns->items[i];
  const Pile *pile = pile_of(column, given_value(survey->columns, i, one->row));
  return (Point){pile->rows, MOST_PILES * i + (int32_t)(pile - column->piles)};
}

void apply_quota(const Survey *survey, const Suspects *suspects) {
  Workspace *workspace = survey->workspace;
  int32_t most = survey->rule.most;
  if (suspects->count <= most) return;
  Locations ranked = locations_open(workspace, suspects->count);
  for (const Suspect *one = suspects->items; one < suspects->items + suspects->count; one++) {
    locations_add(workspace, &ranked, rank_of(survey, one), one->row);
    workspace_tick(workspace, 4);
  }
  locations_merge(workspace, &ranked);
  for (const Location *tie = ranked.items; tie < ranked.items + ranked.count; tie++) {
    const bool fits = tie->rows <= most;
    if (fits) most -= tie->rows;
    for (int32_t j = 0; j < tie->rows; j++)
      survey->is_out[ranked.entries[tie->first + j].row] = fits;
    workspace_tick(workspace, tie->rows);
  }
}

void lift_scores(Workspace *workspace, double *score, const bool *is_out, int32_t size) {
  double highest_kept = 1e-9, lowest_out = INFINITY;
  for (int32_t i = 0; i < size; i++) {
    if (is_out[i]) lowest_out = lesser(lowest_out, score[i]);
    if (!is_out[i]) highest_kept = greater(highest_kept, score[i]);
    workspace_tick(workspace, 1);
  }
  const double lift = times(highest_kept, 1 + 1e-6) - lowest_out;
  for (int32_t i = 0; lift > 0 && i < size; i++) {
    if (is_out[i]) score[i] += lift;
    workspace_tick(workspace, 1);
  }
}

void part_guest_scores(const Survey *survey) {
  const Columns *columns = survey->columns;
  double line = 1e-9;
  for (int32_t row = 0; row < all_rows(columns); row++) {
    double *score = &survey->score[row];
    workspace_tick(survey->workspace, 1);
    if (row < columns->size) {
      line = greater(line, 1.25 * *score);
    } else {
      *score = survey->is_out[row] ? greater(*score, times(line, 1 + 1e-6) + times(*score, 1e-6))
                                   : lesser(*score, line);
    }
  }
}
