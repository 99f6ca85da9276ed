/* Which cells of a flagged row are to blame.
 *
 * A value that is out on its own is. So is one of each pair that is out: the one farther from what
 * the rest of the row predicts. Each is then taken as missing, and so on until the rest is
 * ordinary. */
#ifndef AWPEEL_BLAME_H
#define AWPEEL_BLAME_H

#include "cells/norm.h"
#include "outliers/clues.h"

enum { MOST_PAIRS = 20 };

/* A flagged row, with its columns numbered as in the norm. */
typedef struct {
  double values[MOST_COLUMNS];
  double rest[MOST_COLUMNS]; /* the same, but NaN where they are blamed */
  int32_t blamed[MOST_COLUMNS], count;
  int32_t pairs[MOST_PAIRS][2], pair_count;
  bool is_distant, is_unexplained; /* whether it has those two clues of a model */
} Case;

/* Reads a row of the group, and the clues from its `latest` back. */
void open_case(const Norm *norm, int32_t row, const Clue *clues, int32_t latest, Case *flagged);

static inline bool is_blamed(const Case *flagged, int32_t column) {
  return isnan(flagged->rest[column]) && !isnan(flagged->values[column]);
}

void blame_cell(Case *flagged, int32_t column);

/* Blames at least one, if the row has any value. */
void blame_cells(Norm *norm, Case *flagged);

#endif
