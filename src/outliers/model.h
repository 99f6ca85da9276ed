/* The mean and covariance of a table's ordinary rows, and each row's distance from them.
 *
 * A missing value is filled in by its prediction from the rest of its row, and the fit allows
 * for that (the EM algorithm of Dempster, Laird and Rubin, 1977). Each variance is raised by
 * that of the column's rounding, so sums of columns and more columns than rows do no harm. */
#ifndef AWPEEL_MODEL_H
#define AWPEEL_MODEL_H

#include "outliers/columns.h"

typedef struct {
  Workspace *workspace;
  const Columns *columns;
  int32_t width;           /* the first so many columns */
  int32_t count;           /* of the rows fitted */
  double *mean, *variance; /* per column */
  double *precision;       /* the inverse of the covariance */

  /* Of the row last measured, per column. */
  double *offset;    /* from the mean */
  double *pull;      /* precision times offset, which is 0 for a missing value */
  double *sharpness; /* 1 / the variance of the value, given the others that the row has */
  int32_t *missing, missing_count;
  double *doubt; /* the covariance of the missing values, given the others */
} Model;

/* Fits the rows that are not `left_out`. O(size width^2). */
Model model_fit(Workspace *workspace, const Columns *columns, int32_t width, const bool *left_out);

/* The row's squared Mahalanobis distance, on the values that it has. O(width^2 + missing^3). */
double model_measure(Model *model, int32_t row);

/* The same for any places on the axes. */
double model_measure_values(Model *model, const double *values);

/* How many standard deviations a value of that row lies from its prediction from the others. */
static inline double model_residual(const Model *model, int32_t column) {
  return model->pull[column] / sqrt(model->sharpness[column]);
}

#endif
