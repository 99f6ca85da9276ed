/* The outlier rule on one view: a frame, its tails, the gaps in those, and a review of what
 * they cut off. */
#ifndef AWPEEL_RULE_H
#define AWPEEL_RULE_H

#include "rule/frame.h"

typedef struct {
  double alpha;
  int32_t most;   /* how many rows may be outliers */
  int32_t sample; /* from how many the core is found: up to LARGEST_SAMPLE */
} Rule;

/* Sets `score` and `is_out` for each of at least three rows. More than `most` may be out, so that
 * a lot of outliers cannot hide each other. */
void search_view(Workspace *workspace, const View *view, Rule rule, double *score, bool *is_out);

/* "Guests" are new rows, judged against those of the view, their "hosts". Sets `score` for the
 * hosts, and `is_out` for each guest that the search would flag if it alone joined them. Only the
 * values of `guests` are read, and they may be missing. */
void judge_guests(Workspace *workspace, const View *view, Rule rule, double *score,
                  const View *guests, bool *is_out);

#endif
