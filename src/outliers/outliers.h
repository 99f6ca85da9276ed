/* The outliers of one cloud or table, as ?peel_outliers describes them. The answer is free of the
 * row order. Time is in proportion to the rows times the square of the columns, and memory to the
 * values. */
#ifndef AWPEEL_OUTLIERS_H
#define AWPEEL_OUTLIERS_H

#include "outliers/clues.h"
#include "outliers/columns.h"

typedef struct {
  double alpha;
  int32_t most;    /* how many rows may be flagged; guests have no such quota */
  double progress; /* to add to the workspace's */
} Request;

/* What was found of one column. */
typedef struct {
  bool is_log;       /* whether it was judged on a log scale */
  int32_t pile_rows; /* of its fullest pile that lies far from its other values, or 0 */
  double pile;
} Finding;

/* A row that the rule would flag, were there no quota. */
typedef struct {
  int32_t row;               /* of the table */
  int32_t clues;             /* its latest */
  bool is_flagged, is_piled; /* the second if all that is wrong with it is a far pile */
} Outlier;

/* The two lists grow from one group to the next. Each must start with a block of memory. */
typedef struct {
  double *score;     /* with a place for each row of the table */
  Finding *findings; /* for each column, of the latest group */
  Outlier *outliers;
  int32_t count;
  Clues clues;
} Report;

/* Judges the guests of the group, or its rows if it has none. No value is infinite. The outliers of
 * a search come in an order that depends on their values alone, and the first `size` rows are left
 * in that order. */
void find_outliers(Workspace *workspace, Group group, Request request, Report *report);

#endif
