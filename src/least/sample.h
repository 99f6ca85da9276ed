/* The points as the near-least search sees them.
 *
 * The search only has to name a good set of rows, whose hull is then measured
 * exactly. So it works on a convenient copy: centred, scaled, unsheared, and with
 * each location moved by about 1e-12 of its distance from the centre. Then no sum
 * overflows, and no three locations lie on a line. The copy and its samples depend
 * on the coordinates alone, and have the same bits on every platform. */
#ifndef AWPEEL_SAMPLE_H
#define AWPEEL_SAMPLE_H

#include "base/draw.h"
#include "hull/locations.h"

typedef struct {
  Location *items; /* left to right; `first` is the location's first row in the input */
  int32_t count;
  int32_t rows; /* of all the items together */
  int32_t keep; /* how many of those a polygon must hold */
} Sample;

/* The copy of every row that is not hidden, of which `k` may be left out. */
Sample sample_of_cloud(Workspace *workspace, const Cloud *cloud, int32_t k);

#endif
