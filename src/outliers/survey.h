/* The outlier rule over many views of a table, which share alpha among them.
 *
 * A hull in many dimensions has nearly every row for a vertex, and an ellipsoid misjudges skewed
 * data. So the rule is run on each column and each pair of them (survey.c), on each column's
 * distance from a bent curve (curves.c), and on what a model of the ordinary rows leaves
 * unexplained (model_views.c). */
#ifndef AWPEEL_SURVEY_H
#define AWPEEL_SURVEY_H

#include "outliers/clues.h"
#include "outliers/columns.h"
#include "rule/rule.h"

/* A row's evidence is from the last of these that has it out. So a row in a far pile counts as one
 * of that pile unless something else is wrong with it: the pile explains a broken total. */
enum {
  EXACT_VIEW,
  PILE_VIEW,
  DISTANCE_VIEW,
  RESIDUAL_VIEW,
  CURVE_VIEW,
  COLUMN_VIEW,
  PAIR_VIEW,
  FENCE_VIEW
};

typedef struct {
  float score; /* in that view */
  uint8_t view, axes[2];
  int32_t clues; /* the row's latest */
} Evidence;

typedef struct {
  Workspace *workspace;
  const Columns *columns;
  Rule rule;
  double progress; /* to add to the workspace's in all */
  Clues *clues;
  /* These have a place for each row, and the first three for each guest too. */
  double *score;
  bool *is_out;
  Evidence *evidence;
  int32_t *leaders; /* of each row's clump, or NULL if the rows are not clumped */
  int32_t clumps;
  int32_t independent; /* how many rows are well apart, counting no further than ample_rows() */
} Survey;

static inline int32_t ample_rows(const Columns *columns) { return 5 * columns->width + 10; }

/* Clumps that overlap in each pair of columns may stand well apart in all of them together. */
void find_table_clumps(Survey *survey);

/* An axis for residuals, whose values are still to be set. */
Axis open_line(const Survey *survey);

/* Searches the rows that have a value on both axes, or on `x` if `y` is NULL, and notes those that
 * are out, or else the guests that are. Raises `score` to that of the view, if it is of a column or
 * a pair. */
void survey_view(const Survey *survey, const Axis *x, const Axis *y, double share,
                 Evidence evidence);

/* `score` must start at 0, and ends as each row's highest. */
void survey_columns_and_pairs(const Survey *survey);

/* Comes after the views. An ordinary clump is no group of outliers, though a view of all the rows
 * takes it for one. */
void clear_ordinary_clumps(const Survey *survey);

/* Notes the rows beyond the columns' fences, and those in far piles. */
void survey_ends(const Survey *survey);

#endif
