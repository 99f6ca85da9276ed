/* The bad fixes of a track: those that it leaps away to, and straight back from.
 *
 *            x          A "run" is one to three fixes in a row, and its "anchors" are the fixes
 *           / \         before and after it. It scores its lesser distance from them, times the
 *   . . . .a   a. . .   share of the detour that is retraced. So a lasting move scores nothing.
 *
 * A run is bad if it scores well above the track's longest usual steps. The answer is free of the
 * row order, and takes O(n log n) time. */
#ifndef AWPEEL_LEAPS_H
#define AWPEEL_LEAPS_H

#include "base/table.h"
#include "base/workspace.h"

/* Some rows of a table of two or three coordinates and then a time, all finite. */
typedef struct {
  const Table *table;
  const int32_t *rows;
  int32_t size;
} Track;

/* For each side, 0 before and 1 after: the row of the nearest good fix or NONE, and how far the
 * animal seldom moves in the time between. */
typedef struct {
  int32_t row, anchors[2];
  double usual[2];
} Leap;

/* `items` must start with a block of memory. */
typedef struct {
  Leap *items;
  int32_t count;
} Leaps;

/* Adds the bad fixes, but no more than the worst `most`, and sets `score` for each of the track's
 * rows in the table. Returns how many it would add, were there no such quota. */
int32_t find_leaps(Workspace *workspace, Track track, double alpha, int32_t most, double *score,
                   Leaps *leaps);

#endif
