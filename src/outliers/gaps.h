/* Outliers are the rows beyond a gap that is too wide for the tail inside it.
 *
 * In an exponential tail, the gap after the j-th row, times j, is itself exponential with the
 * tail's own scale (Renyi, 1953). So it can be tested against the scale of the next rows.
 * Lighter tails give smaller gaps, and so fewer false alarms. */
#ifndef AWPEEL_GAPS_H
#define AWPEEL_GAPS_H

#include "outliers/frame.h"

typedef struct {
  double alpha;
  int32_t usual; /* a larger group than this is more likely a part of the cloud */
  int32_t depth; /* the most rows to cut off */
  int32_t heap;  /* no cut goes as deep as this row, which may be NONE */
} Limits;

/* Sets `is_out`, which starts all false, for the rows that are cut off. Returns how many. */
int32_t cut_at_gaps(Workspace *workspace, const View *view, const Frame *frame, Limits limits,
                    bool *is_out);

#endif
