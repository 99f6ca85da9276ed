/* Distance peeling: remove the row farthest from the mean, and repeat. */
#ifndef AWPEEL_DISTPEEL_H
#define AWPEEL_DISTPEEL_H

#include "distance/metric.h"
#include "hull/record.h"

/* Removes record->k rows from a strict, newly opened center, and fills in the
 * whole record. O(n log n + k h), for h rows on the hull or tied with one. */
void peel_by_distance(Center *center, MetricKind kind, Record *record);

#endif
