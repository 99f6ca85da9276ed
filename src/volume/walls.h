/* A "wall" is a hyperplane with an outer side, in some of the columns. Its tests are exact. They
 * are quick too where it lies along the axes, as the faces of a real table mostly do. */
#ifndef AWPEEL_WALLS_H
#define AWPEEL_WALLS_H

#include "volume/boxes.h"

typedef struct {
  Spot spots[MOST_DIMS]; /* one for each of its columns */
  uint32_t columns;
  uint32_t shares; /* the column in which they all have one value, or 0 */
  int32_t sign;    /* of the determinant, for a point that is beyond */
  Region beyond;
  ExactMinors *minors;
  bool has_minors; /* whether those are its own */
} Wall;

/* Makes a wall from its `spots`, with either side out. */
void wall_through_spots(const Boxes *boxes, uint32_t columns, Wall *wall);

/* Turns it so that `spot` is beneath. Returns false if that is on it. */
bool wall_face_away(const Boxes *boxes, Wall *wall, const Spot *spot);

/* Makes `wall` the side of `whole` that leaves out its spot `apart`, which ends up beneath it. It
 * is seen in one column fewer, along which `whole` does not lie. */
void wall_of_side(const Boxes *boxes, Wall *whole, int32_t apart, Wall *wall);

/* 1 if `spot` is beyond the wall, -1 if beneath, and 0 if on it. */
int32_t wall_side(const Boxes *boxes, Wall *wall, const Spot *spot);

/* The same for the farthest point of a box, but 1 in any doubt. With 0, the box shrinks to the part
 * of it that touches the wall. */
int32_t wall_box_side(const Boxes *boxes, const Wall *wall, Spot *low, Spot *high);

#endif
