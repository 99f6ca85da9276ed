#include "base/exact.h"

#include <float.h>
#include <math.h>

#include "base/bits.h"

/* Limb i weighs 2^(26 (i - UNIT_LIMB)). With 26-bit limbs, the partial products
 * of two mantissas stay under 2^54, so 256 of them fit before a carry is due. */
enum { LIMB_BITS = 26, BASE = 1 << LIMB_BITS, UNIT_LIMB = 85, MAX_UNCARRIED = 256 };
static const uint64_t LIMB_MASK = BASE - 1;

typedef struct {
  uint64_t mantissa;
  int32_t exponent;
} Magnitude;

static Magnitude magnitude(double value) {
  const uint64_t bits = double_bits(value), hidden_bit = UINT64_C(1) << 52;
  const int32_t biased = (int32_t)((bits >> 52) & 0x7FFU);
  const uint64_t fraction = bits & (hidden_bit - 1);
  return biased ? (Magnitude){fraction | hidden_bit, biased - 1075} : (Magnitude){fraction, -1074};
}

static inline void cover(ExactSum *sum, int32_t low, int32_t high) {
  if (sum->low == sum->high) {
    sum->low = low;
    sum->high = high;
    for (int32_t i = low; i < high; i++) sum->limb[i] = 0;
  }
  while (sum->low > low) sum->limb[--sum->low] = 0;
  while (sum->high < high) sum->limb[sum->high++] = 0;
}

/* Leaves every limb in [0, BASE), except that the top one has the sum's sign,
 * and no zero limb at either end. */
static void carry(ExactSum *sum) {
  int64_t rest = 0;
  int32_t i = sum->low;
  for (; i < sum->high || (rest != 0 && rest != -1); i++) {
    if (i < sum->high) rest += sum->limb[i];
    sum->limb[i] = (int64_t)((uint64_t)rest & LIMB_MASK);
    rest = (rest - sum->limb[i]) / BASE;
  }
  sum->high = i;
  if (rest < 0) sum->limb[i - 1] -= BASE;
  while (sum->high > sum->low && sum->limb[sum->high - 1] == 0) sum->high--;
  while (sum->low < sum->high && sum->limb[sum->low] == 0) sum->low++;
  sum->uncarried = 0;
}

static inline void tidy(ExactSum *sum) {
  if (sum->uncarried) carry(sum);
}

/* mantissa * 2^exponent, as three limbs of which the first is limb `at`. */
typedef struct {
  int32_t at;
  int64_t limb[3];
} Aligned;

static inline Aligned align(uint64_t mantissa, int32_t exponent) {
  const uint32_t position = (uint32_t)(exponent + UNIT_LIMB * LIMB_BITS),
                 shift = position % LIMB_BITS;
  const uint64_t upper = mantissa >> (LIMB_BITS - shift);
  return (Aligned){(int32_t)(position / LIMB_BITS),
                   {(int64_t)((mantissa << shift) & LIMB_MASK), (int64_t)(upper & LIMB_MASK),
                    (int64_t)(upper >> LIMB_BITS)}};
}

void exact_add(ExactSum *sum, double value) {
  if (value == 0) return;
  const Magnitude size = magnitude(value);
  const Aligned term = align(size.mantissa, size.exponent);
  const int64_t sign = 1 - 2 * (value < 0);
  cover(sum, term.at, term.at + 3);
  sum->limb[term.at] += sign * term.limb[0];
  sum->limb[term.at + 1] += sign * term.limb[1];
  sum->limb[term.at + 2] += sign * term.limb[2];
  if (++sum->uncarried == MAX_UNCARRIED) carry(sum);
}

void exact_add_product(ExactSum *sum, double a, double b) {
  if (a == 0 || b == 0) return;
  const Magnitude p = magnitude(a), q = magnitude(b);
  const Aligned left = align(p.mantissa, p.exponent + q.exponent);
  const int32_t at = left.at;
  const int64_t p0 = left.limb[0], p1 = left.limb[1], p2 = left.limb[2];
  const int64_t sign = 1 - 2 * ((a < 0) != (b < 0));
  const int64_t q0 = sign * (int64_t)(q.mantissa & LIMB_MASK);
  const int64_t q1 = sign * (int64_t)(q.mantissa >> LIMB_BITS);

  cover(sum, at, at + 4);
  sum->limb[at] += p0 * q0;
  sum->limb[at + 1] += p0 * q1 + p1 * q0;
  sum->limb[at + 2] += p1 * q1 + p2 * q0;
  sum->limb[at + 3] += p2 * q1;
  if (++sum->uncarried == MAX_UNCARRIED) carry(sum);
}

/* Whether b - a is free of rounding and overflow. One of the two checks is itself
 * exact (Dekker's lemma), whichever of a and b is larger. The x87's extra precision
 * would fool both. */
static bool difference_is_exact(double a, double b) {
  const double difference = b - a;
  return FLT_EVAL_METHOD != 2 && b - difference == a && difference + a == b;
}

/* Adds (b - a)(d - c). Nearby coordinates subtract exactly, which saves terms. */
static void add_difference_product(ExactSum *sum, double a, double b, double c, double d) {
  if (difference_is_exact(a, b) && difference_is_exact(c, d)) {
    exact_add_product(sum, b - a, d - c);
    return;
  }
  exact_add_product(sum, b, d);
  exact_add_product(sum, -a, d);
  exact_add_product(sum, b, -c);
  exact_add_product(sum, a, c);
}

void exact_add_cross(ExactSum *sum, Point a, Point b, Point c, Point d) {
  add_difference_product(sum, a.x, b.x, c.y, d.y);
  add_difference_product(sum, b.y, a.y, c.x, d.x);
}

static void add_shifted(ExactSum *sum, const ExactSum *term, int64_t factor, int32_t limbs) {
  if (term->low == term->high) return;
  cover(sum, term->low + limbs, term->high + limbs);
  for (int32_t i = term->low; i < term->high; i++) sum->limb[i + limbs] += factor * term->limb[i];
  carry(sum);
}

void exact_add_multiple(ExactSum *sum, ExactSum *term, int32_t factor) {
  tidy(term);
  add_shifted(sum, term, factor, 0);
}

void exact_subtract_product(ExactSum *sum, ExactSum *a, ExactSum *b) {
  tidy(a);
  tidy(b);
  for (int32_t i = a->low; i < a->high; i++) add_shifted(sum, b, -a->limb[i], i - UNIT_LIMB);
}

int32_t exact_sign(ExactSum *sum) {
  tidy(sum);
  if (sum->low == sum->high) return 0;
  return sum->limb[sum->high - 1] > 0 ? 1 : -1;
}

static int64_t limb_from_top(const ExactSum *sum, int32_t depth) {
  return depth < sum->high - sum->low ? sum->limb[sum->high - 1 - depth] : 0;
}

Digest exact_digest(ExactSum *sum) {
  const int32_t sign = exact_sign(sum);
  ExactSum negated;
  if (sign < 0) {
    exact_clear(&negated);
    add_shifted(&negated, sum, -1, 0);
    sum = &negated;
  }
  Digest digest = {.exponent = sign ? (sum->high - 2 - UNIT_LIMB) * LIMB_BITS : 0,
                   .whole = sum->high - sum->low <= 2 * DIGEST_PARTS};
  double weight = sign;
  for (int32_t i = 0; i < DIGEST_PARTS; i++) {
    const int64_t pair = limb_from_top(sum, 2 * i) * BASE + limb_from_top(sum, 2 * i + 1);
    digest.part[i] = weight * (double)pair;
    weight *= 0x1p-52;
  }
  return digest;
}

double digest_value(Digest digest, double divisor, int32_t scale) {
  return ldexp((digest.part[0] + digest.part[1]) / divisor, digest.exponent + scale);
}

int32_t digest_compare(const Digest *a, const Digest *b) {
  if (a->exponent != b->exponent && a->part[0] * b->part[0] > 0) {
    return (a->exponent > b->exponent) == (a->part[0] > 0) ? 1 : -1;
  }
  for (int32_t i = 0; i < DIGEST_PARTS; i++) {
    if (a->part[i] != b->part[i]) return a->part[i] > b->part[i] ? 1 : -1;
  }
  return 0;
}
