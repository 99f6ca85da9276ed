/* The center hull: all the rows not yet taken out, and their convex hull.
 *
 * Only an outer shell of them is sorted and held in `hull`. The others lie
 * strictly inside a polygon of "guards", which are locations in the shell:
 *
 *          o     o    o
 *       o   G-------G    o       o  shell
 *      o   / . . . . \  o        G  guards, in the shell too
 *        o G . . . . G   o       .  never sorted
 *         o  G-----G   o
 *
 * So the shell's hull is the true hull for as long as every guard is there. When
 * one is taken, the shell is "loaded" again: guards are picked further in, and one
 * pass over the input gathers the rows that are no longer inside them. Only that
 * batch is sorted, and merged with what is left of the shell.
 *
 * A load is O(n), and if a shell is used up too soon the next is made twice as
 * deep, so all the loads together cost O(n log n). */
#ifndef AWPEEL_CENTER_H
#define AWPEEL_CENTER_H

#include "hull/guards.h"

typedef struct Center {
  Workspace *workspace;
  Cloud cloud;   /* its `hidden` is a copy, with the taken and NaN rows added */
  uint64_t mark; /* of the workspace, just after that copy was made */
  bool strict;
  int32_t rows;           /* how many are left */
  int32_t first_infinite; /* if not NONE, the cloud is invalid and the hull empty */

  Guards guards;
  Locations batch;        /* the rows that joined the shell at the last load */
  uint64_t *not_interior; /* bits for the earlier batches and the hidden rows */
  Hull hull;
  int32_t depth;        /* about how many rows the next shell should hold */
  int32_t rows_at_load; /* `rows` when this shell was loaded */

  int32_t *joined, *taken; /* the row lists that sites and taken locations refer to */
  int32_t joined_count, taken_count;
  int32_t *listed;
} Center;

/* `expected` is about how many rows will be taken. For `strict`, see hull.h. */
Center *center_open(Workspace *workspace, const Cloud *cloud, int32_t expected, bool strict);

/* Frees the center and every later block, but for the cloud's `hidden`. Returns that cloud. */
Cloud center_close(Center *center);

/* Takes out `count` vertices of the hull and writes them to `locations`.
 * Returns true if the hull was built again, which renumbers all the sites. */
bool center_take(Center *center, const int32_t *sites, int32_t count, Location *locations);

/* Takes out every vertex, counter-clockwise from the leftmost, and appends them
 * to the `*count` entries of `*locations`, which it grows. */
void center_take_layer(Center *center, Location **locations, int32_t *count);

#endif
