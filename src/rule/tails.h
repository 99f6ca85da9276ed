/* A "tail" is the outermost rows of a view in order: by their distance from the core, or along
 * one of many directions. Lengths are in the frame's standard deviations. */
#ifndef AWPEEL_TAILS_H
#define AWPEEL_TAILS_H

#include "rule/frame.h"

enum { DIRECTIONS = 24, TAILS = DIRECTIONS + 1 };

typedef struct {
  double value;
  float step; /* how much of a gap beside it the rounding explains */
  int32_t row;
} Place;

typedef struct {
  Place *places;
  int32_t count;
} Tail;

Point direction_of(int32_t tail);

/* How far out a point of the frame lies in a tail, which has that direction. */
static inline double reach(int32_t tail, Point direction, Point at) {
  return tail == DIRECTIONS ? length_of(at) : dot(direction, at);
}

/* The gap after place j, less what rounding explains. */
static inline double gap_width(const Tail *tail, int32_t j) {
  const Place *outer = &tail->places[j], *inner = outer + 1;
  return outer->value - inner->value - greater(outer->step, inner->step);
}

/* Fills in TAILS tails. Each reaches past every gap over `least_gap` among its first `depth`
 * rows, far enough to measure it. O(size), and a sort of just those rows. */
void list_tails(Workspace *workspace, const View *view, const Frame *frame, int32_t depth,
                double least_gap, Tail *tails);

#endif
