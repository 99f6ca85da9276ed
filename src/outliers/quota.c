#include "outliers/quota.h"

#include "base/unfused.h"
#include "rule/tuning.h"

void weigh_suspects(Workspace *workspace, const Columns *columns, const Suspects *suspects) {
  for (Suspect *one = suspects->items; one < suspects->items + suspects->count; one++) {
    for (int32_t i = 0; i < columns->count; i++) {
      const double off = fabs(columns->axes[i].values[one->row]);
      const bool is_two_valued = i >= columns->tested && i < columns->width;
      if (off > one->gravity && !is_two_valued &&
          !pile_of(&columns->items[i], given_value(columns, i, one->row)))
        one->gravity = off;
    }
    workspace_tick(workspace, columns->count);
  }
}

/* Suspects are flagged in the order of these keys. A small break of an exact relation has a huge
 * score, so the score counts for no more than a plainly wrong value does. */
static Point rank_of(const Columns *columns, const Suspect *one, double score) {
  const int32_t source = one->blame.columns[0];
  for (int32_t i = 0; one->blame.kind == BLAME_COLUMN && i < columns->count; i++) {
    const Column *column = &columns->items[i];
    const Pile *pile = pile_of(column, given_value(columns, i, one->row));
    if (column->source == source && pile)
      return (Point){pile->rows, MOST_PILES * i + (int32_t)(pile - column->piles)};
  }
  return (Point){-greater(one->gravity, lesser(score, PLAIN_SCORE)), -score};
}

void apply_quota(Workspace *workspace, const Columns *columns, const Suspects *suspects,
                 const double *score, int32_t most, bool *is_out) {
  if (suspects->count <= most) return;
  Locations ranked = locations_open(workspace, suspects->count);
  for (const Suspect *one = suspects->items; one < suspects->items + suspects->count; one++) {
    locations_add(workspace, &ranked, rank_of(columns, one, score[one->row]), one->row);
    workspace_tick(workspace, columns->count);
  }
  locations_merge(workspace, &ranked);
  for (const Location *tie = ranked.items; tie < ranked.items + ranked.count; tie++) {
    const bool fits = tie->rows <= most;
    if (fits) most -= tie->rows;
    for (int32_t j = 0; j < tie->rows; j++) is_out[ranked.entries[tie->first + j].row] = fits;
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
