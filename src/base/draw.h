/* Samples that use neither R's random numbers nor a fixed stride, which would fall into
 * step with periodic data. */
#ifndef AWPEEL_DRAW_H
#define AWPEEL_DRAW_H

#include <stdint.h>

/* The next number of a fixed sequence that looks random, from 0 to below `limit`. */
static inline int32_t next_draw(uint64_t *state, int32_t limit) {
  *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
  return (int32_t)((*state >> 32) * (uint64_t)limit >> 32);
}

/* Cuts `size` places into `count` stretches, and draws a place from stretch `i`. With `count`
 * equal to `size`, that is `i` itself. With more, places repeat. */
static inline int32_t draw_place(int32_t i, int32_t count, int32_t size) {
  if (count == size) return i;
  const int32_t from = (int32_t)((int64_t)i * size / count);
  const int32_t to = (int32_t)((i + INT64_C(1)) * size / count);
  /* A plain product would itself move by a fixed step from one stretch to the next. */
  uint64_t state = ((uint64_t)i + 1) * UINT64_C(0x9E3779B97F4A7C15);
  state ^= state >> 29;
  return from + next_draw(&state, to - from);
}

#endif
