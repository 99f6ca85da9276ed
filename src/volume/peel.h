/* The greedy peel by volume in 3 to 6 columns, as ?awpeel describes it. Once the rows are flat it
 * goes on within that flat, and hands a plane over to greedy/peel.h. Each removal costs the facets
 * near the vertex that goes. */
#ifndef AWPEEL_VOLUME_PEEL_H
#define AWPEEL_VOLUME_PEEL_H

#include "hull/record.h"
#include "volume/solid.h"

typedef struct {
  const uint64_t *pinned; /* these rows stay for as long as others can go; may be NULL */
  double progress;        /* to add to the workspace's */

  /* Results. */
  Solid *solid; /* of the rows that are left, or NULL if they have no volume */
  int64_t work; /* done, in a measure that is the same on every machine */
} VolumePeel;

/* Removes record->k of the rows that are not `hidden`, hides them, and fills in the whole record,
 * with volumes as `area`. Those rows must be finite. `hull` is in rising order. */
void peel_by_volume(Workspace *workspace, const Table *table, uint64_t *hidden, Record *record,
                    VolumePeel *peel);

#endif
