/* Picks the guards of a shell (see center.h): a convex polygon of rows with about a
 * given number of rows outside it. They are a convex layer of a sample. A poor pick
 * costs time, but never changes an answer. */
#ifndef AWPEEL_GUARDS_H
#define AWPEEL_GUARDS_H

#include "hull/filter.h"
#include "hull/hull.h"

/* Set `workspace` and zero the rest. Its memory is reused from one pick to the next. */
typedef struct {
  Workspace *workspace;
  Point *corners; /* counter-clockwise from the leftmost */
  int32_t count;

  Locations sample;
  Hull hull;
  int32_t *listed;
} Guards;

/* Picks among the `rows` that `cloud` shows, with about `depth` of them outside, and builds
 * the filter. A `count` of 0 means that the shell should hold every row. */
void guards_pick(Guards *guards, Filter *filter, const Cloud *cloud, int32_t rows, int32_t depth);

#endif
