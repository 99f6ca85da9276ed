/* What a peel reports, whichever rule chose its rows. */
#ifndef AWPEEL_RECORD_H
#define AWPEEL_RECORD_H

#include "hull/center.h"

/* The caller owns the first three arrays. `hull` lives in the workspace. */
typedef struct {
  int32_t k;
  int32_t *index;      /* k rows */
  double *sensitivity; /* k values */
  double *area;        /* k + 1 values: each row's fall, until record_sum_areas() */
  int32_t *hull;       /* the first remaining row at each final vertex */
  int32_t hull_size;
} Record;

/* Sets `hull` to that of a strict center, counter-clockwise from the leftmost. */
void record_list_hull(Record *record, const Center *center);

/* Turns falls into areas, by adding them backwards from the final hull. A total
 * that ran forwards would lose every digit to one huge outlier. */
void record_sum_areas(Workspace *workspace, Record *record, const Cloud *cloud);

#endif
