/* A quick, one-sided search for points under a chord. */
#ifndef AWPEEL_CHORD_H
#define AWPEEL_CHORD_H

#include "base/point.h"

enum { CHORD_OVERREAD = 8 };

/* The first of the sorted points after `from` that may be on or below the line
 * from it to `to`. That is `to` itself if all between are clearly above. It may
 * read CHORD_OVERREAD points past `to`. */
int32_t next_under_chord(const Point *at, int32_t from, int32_t to);

#endif
