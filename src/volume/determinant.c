#include "volume/determinant.h"

#include "base/bits.h"

/* The next larger set within `columns`, or 0 after the last. */
static inline uint32_t next_subset(uint32_t mask, uint32_t columns) {
  return (mask - columns) & columns;
}

void rough_minors(RoughMinors *minors, const Spot *spots, int32_t rows, uint32_t columns) {
  minors->value[0] = minors->size[0] = 1;
  for (uint32_t mask = next_subset(0, columns); mask; mask = next_subset(mask, columns)) {
    const int32_t row = columns_in(mask);
    if (row > rows) continue;
    /* This start covers underflow, however large the later factors are. */
    double value = 0, size = 0x1p-500, sign = row % 2 ? 1 : -1;
    for (uint32_t rest = mask; rest; rest &= rest - 1) {
      const int32_t j = lowest_bit(rest);
      const double entry = spots[row].at[j] - spots[0].at[j];
      value += sign * entry * minors->value[mask ^ 1U << j];
      size += fabs(entry) * minors->size[mask ^ 1U << j];
      sign = -sign;
    }
    minors->value[mask] = value;
    minors->size[mask] = size;
  }
}

static void load_row(ExactMinors *minors, const Spot *origin, const Spot *spot, uint32_t columns) {
  for (; columns; columns &= columns - 1) {
    const int32_t j = lowest_bit(columns);
    big_set(&minors->row[j], spot->at[j]);
    big_set(&minors->term, origin->at[j]);
    big_add(&minors->row[j], &minors->term, -1);
  }
}

static const Big *expand(ExactMinors *minors, uint32_t mask) {
  Big *sum = &minors->value[mask];
  big_clear(sum);
  for (uint32_t rest = mask; rest; rest &= rest - 1) {
    const int32_t j = lowest_bit(rest);
    big_multiply(&minors->term, &minors->row[j], &minors->value[mask ^ 1U << j]);
    big_add(sum, &minors->term, term_sign(mask, j));
  }
  return sum;
}

void exact_minors(ExactMinors *minors, const Spot *spots, int32_t rows, uint32_t columns) {
  big_set(&minors->value[0], 1);
  for (int32_t row = 1; row <= rows; row++) {
    load_row(minors, &spots[0], &spots[row], columns);
    for (uint32_t mask = next_subset(0, columns); mask; mask = next_subset(mask, columns)) {
      if (columns_in(mask) == row) expand(minors, mask);
    }
  }
}

const Big *exact_last_row(ExactMinors *minors, const Spot *origin, const Spot *spot,
                          uint32_t columns) {
  load_row(minors, origin, spot, columns);
  return expand(minors, columns);
}

bool is_plainly_flat(const Spot *spots, const Spot *more, uint32_t columns) {
  const int32_t count = columns_in(columns);
  uint32_t shared[MASKS]; /* by each set of the spots */
  shared[0] = columns;
  for (int32_t i = 0; i < count; i++) {
    const uint32_t own = equal_columns(&spots[i], more);
    for (uint32_t set = 0; set < 1U << i; set++) {
      const uint32_t both = shared[set | 1U << i] = shared[set] & own;
      if (both && columns_in(set) + 1 + columns_in(both) > count) return true;
    }
  }
  return false;
}

const Big *exact_determinant(ExactMinors *minors, const Spot *spots, uint32_t columns) {
  const int32_t count = columns_in(columns);
  if (is_plainly_flat(spots, &spots[count], columns)) {
    big_clear(&minors->value[columns]);
  } else {
    exact_minors(minors, spots, count, columns);
  }
  return &minors->value[columns];
}

static Estimate rough_determinant(const Spot *spots, uint32_t columns) {
  RoughMinors minors;
  rough_minors(&minors, spots, columns_in(columns), columns);
  return (Estimate){minors.value[columns], ROUNDOFF * minors.size[columns] + ERROR_FLOOR};
}

int32_t determinant_sign(ExactMinors *minors, const Spot *spots, uint32_t columns) {
  const Estimate rough = rough_determinant(spots, columns);
  if (fabs(rough.value) > rough.error) return rough.value > 0 ? 1 : -1;
  return exact_determinant(minors, spots, columns)->sign;
}

Scaled determinant_size(ExactMinors *minors, const Spot *spots, uint32_t columns) {
  const Estimate rough = rough_determinant(spots, columns);
  if (estimate_is_sharp(rough)) return (Scaled){fabs(rough.value), 0};
  return big_size(exact_determinant(minors, spots, columns));
}

bool basis_extend(Basis *basis, ExactMinors *minors, const Spot *spot, int32_t width) {
  if (basis->count > width) return false;
  basis->spots[basis->count] = *spot;
  bool is_off = basis->count == 0;
  if (is_off) basis->columns = 0;
  for (int32_t j = 0; j < width && !is_off; j++) {
    const uint32_t columns = basis->columns | 1U << j;
    is_off = columns != basis->columns && determinant_sign(minors, basis->spots, columns) != 0;
    if (is_off) basis->columns = columns;
  }
  basis->count += is_off;
  return is_off;
}
