/* The outlier rule on one view: a frame, its tails, the gaps in those, and a review of what
 * they cut off. */
#ifndef AWPEEL_OUTLIERS_SEARCH_H
#define AWPEEL_OUTLIERS_SEARCH_H

#include "outliers/view.h"

/* Sets `score` and `is_out` for each of at least three rows, and returns how many are out. That
 * may be more than `most`, so that a lot of outliers cannot hide each other. */
int32_t search_view(Workspace *workspace, const View *view, double alpha, int32_t most,
                    double *score, bool *is_out);

#endif
