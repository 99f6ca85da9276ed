/* The outlier rule over many views of a table, which share alpha among them.
 *
 * A hull in many dimensions has nearly every row for a vertex, and an ellipsoid misjudges skewed
 * data. So the rule is run on each column and each pair of them (survey.c), and on what a
 * model of the ordinary rows leaves unexplained (model_views.c). */
#ifndef AWPEEL_SURVEY_H
#define AWPEEL_SURVEY_H

#include "outliers/columns.h"
#include "outliers/outliers.h"
#include "outliers/search.h"
#include "outliers/table_sites.h"

/* Shares of alpha. The views overlap, and the test of each is cautious, so the shares may add up
 * to more than 1. They were tuned on the tables in inst/bench/tables.R. Single columns get
 * COLUMN_SHARE each, up to COLUMNS_SHARE together. */
static const double COLUMN_SHARE = 0.15, COLUMNS_SHARE = 1.3;
static const double PAIRS_SHARE = 0.35, RESIDUALS_SHARE = 0.15, DISTANCE_SHARE = 0.05;

/* However tightly the other rows follow a model, no residual under so many of its standard
 * deviations is flagged. Those allow for rounding. */
static const double LEAST_RESIDUAL = 4;

/* The view that best shows why a row is out. */
typedef struct {
  float score;          /* there */
  int8_t kind, axes[2]; /* a BlameKind, and the axes of a column or a pair */
} Evidence;

typedef struct {
  Workspace *workspace;
  const Columns *columns;
  Rule rule;
  double progress; /* to add to the workspace's in all */
  /* These have a place for each row. */
  double *score;
  bool *is_out;
  Evidence *evidence;
  const int32_t *leaders; /* unless NULL, only the first row of each site is searched */
} Survey;

/* Searches the rows that have a value on both axes, or on `x` if `y` is NULL, and notes those that
 * are out. Raises `score` to that of the view, if the evidence is of a column or a pair. */
void survey_view(const Survey *survey, const Axis *x, const Axis *y, double share,
                 Evidence evidence);

/* `score` must start at 0, and ends as each row's highest. */
void survey_plain_views(Survey survey, TableSites sites);

/* Comes last. An ordinary site is no group of outliers, though a view of all the rows takes it
 * for one. */
void clear_ordinary_sites(const Survey *survey, TableSites sites);

#endif
