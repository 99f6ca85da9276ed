/* A search for the k rows whose removal leaves the least volume. It proves nothing.
 *
 * It starts from the greedy peel and from trims by several ellipsoids. Then it puts back the
 * removed rows that are nearest, and peels again. The effort is set by a count of the work done,
 * never by the clock, and the answer is free of the row order. */
#ifndef AWPEEL_VOLUME_NEAR_LEAST_H
#define AWPEEL_VOLUME_NEAR_LEAST_H

#include "volume/peel.h"

/* As peel_by_volume(). The volume left is never above the greedy peel's, nor that of a trim by
 * Euclidean or Mahalanobis distance from the mean. */
void peel_nearly_least_volume(Workspace *workspace, const Table *table, uint64_t *hidden,
                              Record *record);

#endif
