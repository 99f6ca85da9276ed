/* One move of the near-least search: the best exchange of rows near a polygon's edge.
 *
 *       .    o   o     .        The rows are ranked by the polygon's gauge, and the
 *         o /-x---x-\ o         nearest that hold `keep` rows are kept for now. The
 *      .   x  #####  x   .      last of those (x) and the first of the others (o) form
 *         o \-x---x-/ o         the "band". The least polygon round the "core" (#) that
 *       .    o   o     .        holds enough of the band is found by least_polygon.h.
 */
#ifndef AWPEEL_SWAP_H
#define AWPEEL_SWAP_H

#include "base/gauge.h"
#include "base/select.h"
#include "least/sample.h"

/* A convex polygon, counter-clockwise. */
typedef struct {
  Point *corners;
  int32_t count;
  double area;
  double price; /* of a row at its edge, over its area per row; 0 if that is not known yet */
} Shape;

/* Scratch memory, and a tally of the work done. */
typedef struct {
  Workspace *workspace;
  int64_t work; /* in about a nanosecond each, but the same on every machine */
  Gauge gauge;
  Ranked *ranked;
  uint8_t *roles;
  Location *band, *chosen;
  int32_t *ring;
} Swapper;

/* For `all` and any part of it. Blocks made here stay older than any later mark. */
Swapper swapper_open(Workspace *workspace, const Sample *all);

/* An empty shape that may grow after later marks. */
Shape shape_open(Workspace *workspace);

/* Sets `shape` to the hull of locations that are sorted left to right. */
void shape_of_locations(Swapper *swapper, Shape *shape, const Location *sorted, int32_t count);

/* The part of `sample` that is nearest to `shape` and has `rows` rows, with the same
 * `keep`. It is written to `items`. */
Sample nearest_part(Swapper *swapper, const Sample *sample, const Shape *shape, int64_t rows,
                    Location *items);

/* Replaces `shape`, which may be any polygon, by the hull of the `keep` rows nearest to it. */
void fit_rows(Swapper *swapper, const Sample *sample, Shape *shape);

/* Does that, and then the best exchange. The band has `width` locations on each side. */
void swap_rows(Swapper *swapper, const Sample *sample, int32_t width, Shape *shape);

#endif
