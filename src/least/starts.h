/* Polygons for the near-least search to start from. Only their place and shape matter,
 * since the first swap swells or shrinks each until it holds enough rows. */
#ifndef AWPEEL_STARTS_H
#define AWPEEL_STARTS_H

#include "least/swap.h"

typedef struct {
  Swapper *swapper;
  const Sample *sample;
  Location *hint;
  int32_t hint_count;
  Location fullest[2]; /* the two with the most rows, left to right */
  Locations by_direction;
  Ranked *tiled; /* the sample's locations, in tiles of `tile_size` close ones */
  int32_t tile_size, tile_count;
  double *room;   /* per tile: its area per row */
  Ranked *unused; /* the tiles that have not been a start */
  int32_t unused_count;
  Shape spare;
  int32_t given, drawn; /* how many starts, and how many polygons to choose them from */
  uint64_t state;
} Starts;

/* `hint` lists rows of `all`. Their hull is the first start. */
Starts starts_open(Swapper *swapper, const Sample *all, const Sample *sample, const int32_t *hint,
                   int32_t hint_count);

/* After the hint and the two fullest locations, each start is the best of some dense spots,
 * lines and polygons through locations drawn from the sample. `shape` must be newly opened. */
void next_start(Starts *starts, Shape *shape);

#endif
