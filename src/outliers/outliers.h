/* The outliers of one cloud, as ?peel_outliers describes them. The answer is free of the row
 * order. Time and memory are in proportion to the rows. */
#ifndef AWPEEL_OUTLIERS_H
#define AWPEEL_OUTLIERS_H

#include "base/point.h"
#include "base/workspace.h"

typedef struct {
  int32_t count;  /* of the rows flagged */
  int32_t wanted; /* how many the rule would flag, were there no cap */
} Verdict;

/* Judges `size` finite rows of `cloud`, listed in rising order, of which `most` may be flagged.
 * Moves the flagged ones to the front of `rows`, most outlying first, and spoils the rest of that
 * list. Sets their `score`, which has a place for each row of the cloud. */
Verdict find_outliers(Workspace *workspace, const Cloud *cloud, int32_t *rows, int32_t size,
                      double alpha, int32_t most, double *score);

#endif
