/* A second look at the flags, for rows that come in clumps.
 *
 * Rows from one survey plot, or copied by a join, are not independent. Their tail seems to thin
 * out at once, so the ordinary gaps between clumps look too wide. If the unflagged rows are
 * clumped, each clump is counted once, and a flag stands only if it still has reason to. */
#ifndef AWPEEL_REVIEW_H
#define AWPEEL_REVIEW_H

#include "rule/gaps.h"

/* Clears `is_out` for some of the `found` rows that have it. */
void review_clumps(Workspace *workspace, const View *view, double alpha, bool *is_out,
                   int32_t found);

/* The same for `guests`, each as the one flagged row beside all those of the view. */
void review_guests(Workspace *workspace, const View *view, double alpha, const View *guests,
                   bool *is_out);

#endif
