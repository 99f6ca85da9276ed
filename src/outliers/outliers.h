/* The outliers of one cloud or table, as ?peel_outliers describes them. The answer is free of the
 * row order. Time is in proportion to the rows times the square of the columns, and memory to the
 * values. */
#ifndef AWPEEL_OUTLIERS_H
#define AWPEEL_OUTLIERS_H

#include "base/table.h"
#include "base/workspace.h"

/* The kinds of view, from the hardest to explain to the easiest. R/outliers-reasons.R has these
 * numbers too. */
typedef enum { BLAME_DISTANCE = 1, BLAME_RESIDUAL, BLAME_COLUMN, BLAME_PAIR } BlameKind;

/* Why a row was flagged. */
typedef struct {
  BlameKind kind;
  int32_t columns[3]; /* the most to blame first, and then NONE */
  double low, high;   /* for a residual: what the other columns predict for the first */
} Blame;

typedef struct {
  double alpha;
  int32_t most;    /* how many rows may be flagged */
  double progress; /* to add to the workspace's */
} Request;

typedef struct {
  int32_t count;  /* of the rows flagged */
  int32_t wanted; /* how many the rule would flag, were there no cap */
} Verdict;

/* Judges `size` rows of `table`. None has an infinite value, nor with two columns a missing one.
 * Moves the flagged rows to the front of `rows`, most outlying first, spoils the rest of that
 * list, and fills in a Blame for each. `score` has a place for each row of the table. */
Verdict find_outliers(Workspace *workspace, const Table *table, int32_t *rows, int32_t size,
                      Request request, double *score, Blame *blames);

#endif
