/* Sums of products of doubles, with no rounding at all.
 *
 * A sum is a fixed-point number wide enough for any product of two finite
 * doubles, times 2^62. It uses integers only, so it does not matter whether
 * the compiler fuses multiply and add. Each operation costs the number of
 * limbs in use: about six, unless the terms differ wildly in size. */
#ifndef AWPEEL_EXACT_H
#define AWPEEL_EXACT_H

#include "base/point.h"

enum { EXACT_LIMBS = 172, DIGEST_PARTS = 3 };

typedef struct {
  int32_t low, high; /* limbs outside [low, high) count as zero */
  int32_t uncarried; /* additions since the carries were last passed up */
  int64_t limb[EXACT_LIMBS];
} ExactSum;

/* The leading 131 bits or more of a sum: (part[0] + part[1] + part[2]) *
 * 2^exponent, cut towards zero. Equal sums have equal digests. */
typedef struct {
  double part[DIGEST_PARTS];
  int32_t exponent;
  bool whole; /* nothing was cut */
} Digest;

static inline void exact_clear(ExactSum *sum) { sum->low = sum->high = sum->uncarried = 0; }

void exact_add(ExactSum *sum, double value);
void exact_add_product(ExactSum *sum, double a, double b);

/* Adds the cross product (b - a) x (d - c). */
void exact_add_cross(ExactSum *sum, Point a, Point b, Point c, Point d);

/* These two tidy their terms in place, without changing their values. The
 * factors of the second must come from exact_add() alone. */
void exact_add_multiple(ExactSum *sum, ExactSum *term, int32_t factor);
void exact_subtract_product(ExactSum *sum, ExactSum *a, ExactSum *b);

int32_t exact_sign(ExactSum *sum);
Digest exact_digest(ExactSum *sum);

/* The value times 2^scale / divisor, within two roundings; Inf if too large. */
double digest_value(Digest digest, double divisor, int32_t scale);

/* The sign of a - b. Zero proves the sums equal only if both are whole. */
int32_t digest_compare(const Digest *a, const Digest *b);

#endif
