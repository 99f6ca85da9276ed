/* Distance peeling: remove the row farthest from the mean, and repeat. */
#ifndef AWPEEL_DISTPEEL_H
#define AWPEEL_DISTPEEL_H

#include "distance/metric.h"
#include "hull/record.h"

/* Removes record->k rows from a strict, newly opened center, and fills in the
 * whole record. Closes the center. */
void peel_by_distance(Center *center, MetricKind kind, Record *record);

#endif
