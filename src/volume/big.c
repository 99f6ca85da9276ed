#include "volume/big.h"

#include "base/bits.h"

/* Sets `big` to `count` limbs from `low` up, less the zeros at their ends. */
static void trim(Big *big, const uint32_t *limbs, int32_t low, int32_t count, int32_t sign) {
  while (count > 0 && limbs[count - 1] == 0) count--;
  for (; count > 0 && limbs[0] == 0; count--, low++) limbs++;
  for (int32_t i = 0; i < count; i++) big->limbs[i] = limbs[i];
  big->sign = count > 0 ? sign : 0;
  big->low = count > 0 ? low : 0;
  big->count = count;
}

void big_set(Big *big, double value) {
  const uint64_t bits = double_bits(value), field = bits >> 52 & 0x7FFU;
  const uint64_t digits = (bits & ((UINT64_C(1) << 52) - 1)) | (uint64_t)(field > 0) << 52;
  /* The last digit's place, counted from 2^-1088, which starts a limb. */
  const int32_t place = (int32_t)(field > 0 ? field : 1) + 13, shift = place % 32;
  const uint64_t upper = digits >> (32 - shift);
  const uint32_t limbs[] = {(uint32_t)(digits << shift), (uint32_t)upper, (uint32_t)(upper >> 32)};
  trim(big, limbs, place / 32 - 34, 3, value < 0 ? -1 : 1);
}

static inline int64_t limb_at(const Big *big, int32_t place) {
  const int32_t i = place - big->low;
  return i >= 0 && i < big->count ? big->limbs[i] : 0;
}

void big_add(Big *sum, const Big *term, int32_t sign) {
  sign *= term->sign;
  if (sign == 0) return;
  if (sum->sign == 0) {
    trim(sum, term->limbs, term->low, term->count, sign);
    return;
  }
  const int32_t low = min_int(sum->low, term->low);
  const int32_t count = max_int(sum->low + sum->count, term->low + term->count) - low;
  /* The signs are turned so that the larger of the two is positive. */
  int32_t lead = sum->sign;
  for (int32_t place = low + count - 1; sign != sum->sign && place >= low; place--) {
    if (limb_at(sum, place) == limb_at(term, place)) continue;
    lead = limb_at(sum, place) > limb_at(term, place) ? sum->sign : sign;
    break;
  }
  uint32_t limbs[BIG_LIMBS];
  const int64_t of_sum = (int64_t)sum->sign * lead, of_term = (int64_t)sign * lead;
  int64_t carry = 0;
  for (int32_t i = 0; i < count; i++) {
    carry += of_sum * limb_at(sum, low + i) + of_term * limb_at(term, low + i);
    limbs[i] = (uint32_t)carry;
    carry = (carry - limbs[i]) / (INT64_C(1) << 32);
  }
  limbs[count] = (uint32_t)carry;
  trim(sum, limbs, low, count + 1, lead);
}

void big_multiply(Big *product, const Big *a, const Big *b) {
  uint32_t *limbs = product->limbs;
  for (int32_t j = 0; j < b->count; j++) limbs[j] = 0;
  for (int32_t i = 0; i < a->count; i++) {
    uint64_t carry = 0;
    for (int32_t j = 0; j < b->count; j++) {
      carry += (uint64_t)a->limbs[i] * b->limbs[j] + limbs[i + j];
      limbs[i + j] = (uint32_t)carry;
      carry >>= 32;
    }
    limbs[i + b->count] = (uint32_t)carry;
  }
  trim(product, limbs, a->low + b->low, a->count + b->count, a->sign * b->sign);
}

Scaled big_size(const Big *big) {
  const int32_t top = big->low + big->count - 1;
  double value = 0;
  for (int32_t place = top - 2; place <= top; place++) {
    value = value / 0x1p32 + (double)limb_at(big, place);
  }
  return (Scaled){value, 32 * top};
}
