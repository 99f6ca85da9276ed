/* The "norm" is what a group's ordinary rows are like: the range of each column, and what the rest
 * of a row predicts for it. Columns are numbered as in `Columns`, but values are the user's own. */
#ifndef AWPEEL_NORM_H
#define AWPEEL_NORM_H

#include "outliers/model.h"

typedef struct {
  double low, high;
} Range;

static inline bool is_outside(Range range, double value) {
  return value < range.low || value > range.high;
}

/* The ordinary rows on the columns' own scales, or on the plain one, where a total is a sum. */
typedef struct {
  Columns columns;
  Model model;
  double widest[MOST_COLUMNS]; /* the greatest residual of an ordinary row */
  double farthest;             /* and the greatest distance */
  double distance;             /* of the row last measured */
} Lens;

typedef struct {
  Workspace *workspace;
  Group group;
  int32_t width;
  Lens own, plain;
  bool has_plain, has_measured;
  double measured[MOST_COLUMNS];      /* the latest row */
  Range ranges[MOST_COLUMNS];         /* with the piles that lie near */
  double units[MOST_COLUMNS];         /* the last decimal place that a column uses, or 0 */
  int32_t places[MOST_COLUMNS];       /* of each column of the table */
  double *correlations[MOST_COLUMNS]; /* each NULL until it is needed */
} Norm;

/* From the first `size` rows of the group, of which there is at least one. Of many rows the models
 * take a sample, so their order should depend on their values alone. */
Norm *norm_open(Workspace *workspace, Group group);

static inline const Column *norm_column(const Norm *norm, int32_t column) {
  return &norm->own.columns.items[column];
}

/* `row` is one of the group's. */
static inline double norm_value(const Norm *norm, int32_t column, int32_t row) {
  return norm->group.table->columns[norm_column(norm, column)->source][norm->group.rows[row]];
}

/* The pile of the ordinary rows that holds a value, or NULL. */
static inline const Pile *norm_pile(const Norm *norm, int32_t column, double value) {
  return pile_of(norm_column(norm, column), norm_column(norm, column)->scale.sign * value);
}

/* The column's range, less its piles if they alone would take in `value`. */
Range usual_range(const Norm *norm, int32_t column, double value);

/* On the column's own scale, in any unit. */
double range_width(const Norm *norm, int32_t column, Range range);

/* Of two columns on their own scales, or 0 if chance explains it. */
double norm_correlation(Norm *norm, int32_t column, int32_t other);

/* Takes a value for each column, which may be NaN. The next two functions speak of this row. */
void norm_measure(Norm *norm, const double *values);

typedef struct {
  double size;      /* in standard deviations from its prediction, or 0 if there is none */
  double widest;    /* among the ordinary rows */
  double explained; /* the column's variance, over what the others leave of it */
} Residual;

/* Of a value that the row has. */
Residual norm_residual(const Norm *norm, int32_t column);

typedef struct {
  Range range;
  double explained;
  const Model *model; /* NULL if the column has no prediction */
} Forecast;

/* Of a value that the row lacks, out to so many standard deviations. */
Forecast norm_forecast(const Norm *norm, int32_t column, double deviations);

#endif
