/* A summary of sorted points, with which a search under a chord can skip most of them.
 *
 * The points are cut into blocks, and each block has a "floor": a segment as wide as the
 * block, with all its points on or above it.
 *
 *     :  o   o  :    o    :  o      :
 *     :o   o    : o     o :     o  o:
 *     :`--..o_  :   o     : o    _o-:
 *     :       ``:---------:--o-``   :
 *
 * The floors are cut into blocks in their turn, for a second tier. Taking a point away
 * leaves its floor valid, so a floor is laid again only when it has misled a search. */
#ifndef AWPEEL_FLOORS_H
#define AWPEEL_FLOORS_H

#include "base/checked.h"
#include "base/point.h"
#include "base/workspace.h"

enum { BLOCK_BITS = CHECKED_BUILD ? 2 : 4, BLOCK_SIZE = 1 << BLOCK_BITS, TIERS = 2 };

/* Segments by their ends. Points count as segments, with the same array twice. */
typedef struct {
  Point *lefts, *rights;
} Segments;

typedef struct {
  Segments floors;
  int32_t *kept; /* room for a search to list some of them */
} Tier;

/* Zero it before first use. Its memory is reused from one build to the next. */
typedef struct {
  Tier tiers[TIERS];
  int32_t *found; /* room for a search to list points */
} Floors;

/* Lays level floors under `size` points, one or more. `at` has room for BLOCK_SIZE after
 * them. A point with an infinite y counts as absent. O(n). */
void floors_build(Workspace *workspace, Floors *floors, Point *at, int32_t size);

/* Lays a block's floor as high as it can go under what stands on it: at `slope`, or level
 * if that is too steep or NaN. */
void lay_floor(Segments floors, int32_t block, Segments above, double slope);

#endif
