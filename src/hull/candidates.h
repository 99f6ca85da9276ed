/* The rows that can matter to the first k steps of any peel.
 *
 * A step looks at the hull with under k rows gone, and one more location of any
 * size. A location that is a vertex of no such hull can be left out, and more
 * rows elsewhere cannot change that: candidates of parts merge. */
#ifndef AWPEEL_CANDIDATES_H
#define AWPEEL_CANDIDATES_H

#include "hull/center.h"

/* Takes layers from a strict, newly opened center until all the candidates are
 * in its `taken`. Which those are depends on the coordinates alone. Gives up
 * and returns false past `most_locations`. */
bool take_candidates(Center *center, int32_t k, int32_t most_locations);

#endif
