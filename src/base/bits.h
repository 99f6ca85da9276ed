/* Bit sets, and the bits of a double. */
#ifndef AWPEEL_BITS_H
#define AWPEEL_BITS_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static inline int64_t bits_words(int64_t count) { return (count + 63) / 64; }

static inline bool bits_get(const uint64_t *bits, int64_t i) {
  return (bits[(uint64_t)i / 64] >> ((uint64_t)i % 64)) & 1U;
}

static inline void bits_set(uint64_t *bits, int64_t i) {
  bits[(uint64_t)i / 64] |= UINT64_C(1) << ((uint64_t)i % 64);
}

static inline void bits_clear(uint64_t *bits, int64_t i) {
  bits[(uint64_t)i / 64] &= ~(UINT64_C(1) << ((uint64_t)i % 64));
}

static inline uint64_t double_bits(double value) {
  uint64_t bits = 0;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

/* An integer that sorts as the double does; neighbouring doubles differ by 1. */
static inline uint64_t double_rank(double value) {
  const uint64_t sign = UINT64_C(1) << 63;
  const uint64_t bits = double_bits(value);
  return bits & sign ? sign - (bits ^ sign) : sign + bits;
}

/* The positions of the highest and the lowest set bit of a non-zero word. */
#if defined(__GNUC__) && !defined(AWPEEL_PORTABLE)
static inline int32_t highest_bit(uint64_t word) { return 63 - __builtin_clzll(word); }
static inline int32_t lowest_bit(uint64_t word) { return __builtin_ctzll(word); }
#else
static inline int32_t highest_bit(uint64_t word) {
  int32_t position = 0;
  for (int32_t step = 32; step > 0; step /= 2) {
    if (word >> (position + step)) position += step;
  }
  return position;
}
static inline int32_t lowest_bit(uint64_t word) { return highest_bit(word & (~word + 1)); }
#endif

#endif
