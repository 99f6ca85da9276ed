#include "cells/blame.h"

#include "cells/fixes.h"
#include "rule/tuning.h"

void blame_cell(Case *flagged, int32_t column) {
  if (isnan(flagged->rest[column])) return;
  flagged->rest[column] = NAN;
  flagged->blamed[flagged->count++] = column;
}

static bool is_out_of_range(const Norm *norm, const Case *flagged, int32_t column) {
  const double value = flagged->values[column];
  return is_outside(usual_range(norm, column, value), value);
}

/* No value is wrong that a pile of the ordinary rows shares, nor either of a 0/1 column. */
static bool may_blame(const Norm *norm, const Case *flagged, int32_t column) {
  return !isnan(flagged->rest[column]) && !norm_pile(norm, column, flagged->values[column]) &&
         (column < norm->own.columns.tested || is_out_of_range(norm, flagged, column));
}

void open_case(const Norm *norm, int32_t row, const Clue *clues, int32_t latest, Case *flagged) {
  flagged->count = flagged->pair_count = 0;
  flagged->is_distant = flagged->is_unexplained = false;
  bool is_out[MOST_COLUMNS] = {false};
  for (int32_t i = latest; i != NONE; i = clues[i].earlier) {
    const int32_t a = norm->places[clues[i].columns[0]], b = norm->places[clues[i].columns[1]];
    flagged->is_distant = flagged->is_distant || clues[i].kind == DISTANCE_CLUE;
    flagged->is_unexplained = flagged->is_unexplained || clues[i].kind == RESIDUAL_CLUE;
    is_out[a] = is_out[a] || clues[i].kind == COLUMN_CLUE;
    workspace_tick(norm->workspace, 1);
    if (clues[i].kind != PAIR_CLUE || flagged->pair_count == MOST_PAIRS) continue;
    flagged->pairs[flagged->pair_count][0] = a;
    flagged->pairs[flagged->pair_count++][1] = b;
  }
  for (int32_t i = 0; i < norm->width; i++) {
    flagged->rest[i] = flagged->values[i] = norm_value(norm, i, row);
    if (is_out[i] && may_blame(norm, flagged, i) && is_out_of_range(norm, flagged, i))
      blame_cell(flagged, i);
  }
}

/* Whether the column is in a pair that has no blamed cell yet. */
static bool is_in_open_pair(const Case *flagged, int32_t column) {
  for (int32_t i = 0; i < flagged->pair_count; i++) {
    const int32_t a = flagged->pairs[i][0], b = flagged->pairs[i][1];
    if ((a == column || b == column) && !is_blamed(flagged, a) && !is_blamed(flagged, b))
      return true;
  }
  return false;
}

/* Whether the cell is wrong, though no clue may point to it. */
static bool is_wrong(const Norm *norm, const Case *flagged, int32_t column, Residual residual) {
  return residual.size > greater(WRONG_RESIDUAL, WRONG_MARGIN * residual.widest) &&
         (flagged->is_unexplained || is_out_of_range(norm, flagged, column));
}

/* How likely each cell is to be the next to blame, or 0 if the row may do without it. */
static double weigh_cells(const Norm *norm, const Case *flagged, double *weights) {
  bool has_pairs = false;
  for (int32_t i = 0; i < norm->width; i++)
    has_pairs = has_pairs || (may_blame(norm, flagged, i) && is_in_open_pair(flagged, i));
  const bool needs_any =
      flagged->count == 0 ||
      (flagged->is_distant &&
       norm->own.distance >
           greater(norm->own.farthest, sqrt(norm->own.model.width) + LEAST_RESIDUAL));
  double heaviest = 0;
  for (int32_t i = 0; i < norm->width; i++) {
    const Residual residual = norm_residual(norm, i);
    weights[i] = 0;
    if (!may_blame(norm, flagged, i)) continue;
    if (has_pairs ? !is_in_open_pair(flagged, i)
                  : !needs_any && !is_wrong(norm, flagged, i, residual))
      continue;
    const double size = i < norm->own.columns.tested ? residual.size + 1e-9 : WRONG_RESIDUAL;
    weights[i] = size * (is_out_of_range(norm, flagged, i) ? RANGE_WEIGHT : 1);
    heaviest = greater(heaviest, weights[i]);
  }
  return heaviest;
}

static bool has_fix(Norm *norm, Case *flagged, int32_t column) {
  flagged->rest[column] = NAN;
  const bool found = find_fix(norm, flagged->values, flagged->rest, column).count > 0;
  flagged->rest[column] = flagged->values[column];
  return found;
}

/* A broken total and each of its parts are equally far off. A slip that would mend it settles that,
 * or else the total is the one that the others explain best, and then the later column. */
static int32_t next_to_blame(Norm *norm, Case *flagged) {
  double weights[MOST_COLUMNS] = {0}, explained[MOST_COLUMNS] = {0};
  norm_measure(norm, flagged->rest);
  double heaviest = weigh_cells(norm, flagged, weights);
  if (!(heaviest > 0)) return NONE;
  const double rival = heaviest / FIX_WEIGHT;
  int32_t rivals = 0, best = NONE;
  for (int32_t i = 0; i < norm->width; i++) {
    explained[i] = norm_residual(norm, i).explained;
    rivals += weights[i] > rival;
  }
  for (int32_t i = 0; rivals > 1 && flagged->count < MOST_SWAPPED && i < norm->width; i++) {
    if (weights[i] > rival && has_fix(norm, flagged, i)) weights[i] *= FIX_WEIGHT;
    heaviest = greater(heaviest, weights[i]);
  }
  for (int32_t source = 0; source < norm->width; source++) {
    const int32_t i = norm->places[source];
    if (weights[i] >= TIED_WEIGHT * heaviest &&
        (best == NONE || explained[i] > TIED_WEIGHT * explained[best]))
      best = i;
  }
  return best;
}

/* An early choice may prove needless once the later cells are blamed too. */
static void spare_cells(Norm *norm, Case *flagged, int32_t first) {
  double weights[MOST_COLUMNS];
  for (int32_t i = flagged->count - 2; i >= first; i--) {
    const int32_t column = flagged->blamed[i];
    flagged->rest[column] = flagged->values[column];
    norm_measure(norm, flagged->rest);
    if (weigh_cells(norm, flagged, weights) > 0) {
      flagged->rest[column] = NAN;
      continue;
    }
    flagged->count--;
    for (int32_t j = i; j < flagged->count; j++) flagged->blamed[j] = flagged->blamed[j + 1];
  }
}

void blame_cells(Norm *norm, Case *flagged) {
  const int32_t certain = flagged->count;
  for (int32_t next = next_to_blame(norm, flagged); next != NONE;
       next = next_to_blame(norm, flagged))
    blame_cell(flagged, next);
  spare_cells(norm, flagged, certain);
  for (int32_t i = 0; flagged->count == 0 && i < norm->width; i++) blame_cell(flagged, i);
}
