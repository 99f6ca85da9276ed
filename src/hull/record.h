/* What a peel reports, whichever rule chose its rows. */
#ifndef AWPEEL_RECORD_H
#define AWPEEL_RECORD_H

#include "base/exact.h"
#include "base/polygon.h"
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

/* Sets `hull` to that of the rows of `cloud` that are not hidden. */
void record_find_hull(Workspace *workspace, Record *record, const Cloud *cloud);

Polygon record_polygon(Workspace *workspace, const Record *record, const Cloud *cloud);

/* Adds twice the area of `hull` to `sum`, or with a `sign` of -1 takes it away. */
void record_add_hull_area(Workspace *workspace, const Record *record, const Cloud *cloud,
                          ExactSum *sum, int32_t sign);

/* Turns falls into areas, by adding them backwards from the final hull. A total
 * that ran forwards would lose every digit to one huge outlier. */
void record_sum_areas(Workspace *workspace, Record *record, const Cloud *cloud);

/* The same, given the size of the final hull. */
void record_sum_falls(Workspace *workspace, Record *record, double last);

/* Fills in the rest of a record whose `index` is given, and whose rows are hidden in `cloud`.
 * Adds `progress` to the workspace's. */
void record_measure(Workspace *workspace, Record *record, const Cloud *cloud, double progress);

#endif
