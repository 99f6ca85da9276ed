/* Numbers with no rounding at all, wide enough for a sum of products of six doubles. Each
 * operation costs the limbs in use: a few, unless the terms differ wildly in size. */
#ifndef AWPEEL_BIG_H
#define AWPEEL_BIG_H

#include <stddef.h>

#include "base/point.h"

enum { BIG_LIMBS = 420 };

/* sign * the sum of limbs[i] * 2^(32 (low + i)). The limbs at both ends are not 0. */
typedef struct {
  int32_t sign, low, count;
  uint32_t limbs[BIG_LIMBS];
} Big;

/* value * 2^exponent, for a size that may be out of a double's range. */
typedef struct {
  double value;
  int32_t exponent;
} Scaled;

/* The bytes that a copy needs. */
static inline size_t big_bytes(const Big *big) {
  return offsetof(Big, limbs) + (size_t)big->count * sizeof(uint32_t);
}

static inline void big_clear(Big *big) { big->sign = big->low = big->count = 0; }

void big_set(Big *big, double value);

/* Adds `term` times `sign`, which is 1, 0 or -1. */
void big_add(Big *sum, const Big *term, int32_t sign);

/* `product` must be neither factor. */
void big_multiply(Big *product, const Big *a, const Big *b);

/* The absolute value, within two roundings. */
Scaled big_size(const Big *big);

#endif
