/* The outliers of one cloud or table, as ?peel_outliers describes them. The answer is free of the
 * row order. Time is in proportion to the rows times the square of the columns, and memory to the
 * values. */
#ifndef AWPEEL_OUTLIERS_H
#define AWPEEL_OUTLIERS_H

#include "base/table.h"
#include "base/workspace.h"

/* R/outliers-reasons.R has these numbers too. */
typedef enum { BLAME_DISTANCE = 1, BLAME_RESIDUAL, BLAME_COLUMN, BLAME_PAIR } BlameKind;

/* Why a row was flagged. */
typedef struct {
  BlameKind kind;
  int32_t columns[3]; /* the most to blame first, and then NONE */
  double low, high;   /* for a residual: what the other columns predict for the first */
} Blame;

typedef struct {
  double alpha;
  int32_t most;          /* how many rows may be flagged */
  double progress;       /* to add to the workspace's */
  const bool *is_amount; /* per column: false for a position or a time, whose zero means nothing */
} Request;

/* What was found of one column. */
typedef struct {
  bool is_log;       /* whether it was judged on a log scale */
  int32_t pile_rows; /* of its fullest pile that lies far from its other values, or 0 */
  double pile;
} Finding;

typedef struct {
  double *score;     /* with a place for each row of the table */
  Blame *blames;     /* for each row that may be flagged */
  Finding *findings; /* for each column */
} Report;

typedef struct {
  int32_t count;  /* of the rows flagged */
  int32_t wanted; /* how many the rule would flag, were there no quota */
} Verdict;

/* Judges `size` rows of `table`, none of which has an infinite value. Moves the flagged rows to the
 * front of `rows`, in an order that depends on their values alone, and spoils the rest of it. */
Verdict find_outliers(Workspace *workspace, const Table *table, int32_t *rows, int32_t size,
                      Request request, Report report);

#endif
