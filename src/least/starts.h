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
  Locations tiled; /* the sample's locations, tile by tile */
  Ranked *tiles;   /* those not yet used, by area per row */
  int32_t tile_count, tile_size;
  int32_t given;
  uint64_t state;
} Starts;

/* `hint` lists rows of `all`. Their hull is the first start. */
Starts starts_open(Swapper *swapper, const Sample *all, const Sample *sample, const int32_t *hint,
                   int32_t hint_count);

/* After the hint and the two fullest locations, the starts are dense spots, lines and
 * polygons through locations drawn from the sample, in turn. */
void next_start(Starts *starts, Shape *shape);

#endif
