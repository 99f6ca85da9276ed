/* Determinants of the differences between points, right for every finite double.
 *
 * They are expanded row by row, with one minor for each set of columns, and a set is a bit mask.
 * That is tried in floating point with an error bound, and redone exactly when the bound is too
 * wide. Overflow makes the bound Inf or NaN, and underflow is covered by its floor. */
#ifndef AWPEEL_DETERMINANT_H
#define AWPEEL_DETERMINANT_H

#include "base/predicates.h"
#include "volume/big.h"

enum { MOST_DIMS = 6, MASKS = 1 << MOST_DIMS };

typedef struct {
  double at[MOST_DIMS];
} Spot;

static inline uint32_t first_columns(int32_t count) { return (1U << count) - 1; }

static inline int32_t columns_in(uint32_t mask) {
  return (int32_t)((UINT64_C(0x4332322132212110) >> 4 * (mask & 15U) & 15U) + (mask >> 4 & 1U) +
                   (mask >> 5));
}

static inline uint32_t equal_columns(const Spot *a, const Spot *b) {
  uint32_t columns = 0;
  for (int32_t j = 0; j < MOST_DIMS; j++) columns |= (uint32_t)(a->at[j] == b->at[j]) << j;
  return columns;
}

/* Whether a sorts before b, by the first column in which they differ. */
static inline bool spot_before(const Spot *a, const Spot *b) {
  int32_t j = 0;
  while (j < MOST_DIMS - 1 && a->at[j] == b->at[j]) j++;
  return a->at[j] < b->at[j];
}

/* The sign of column j's term, in a minor's expansion along its last row. */
static inline int32_t term_sign(uint32_t mask, int32_t j) {
  return columns_in(mask >> (j + 1)) % 2 ? -1 : 1;
}

/* A determinant is off by at most ROUNDOFF times the sum of its terms' sizes, plus the floor. Each
 * term takes at most 6 differences, 5 products and 15 sums, of 2^-53 each. */
static const double ROUNDOFF = 0x1p-48, ERROR_FLOOR = 0x1p-1000;

typedef struct {
  double value[MASKS], size[MASKS];
} RoughMinors;

typedef struct {
  Big value[MASKS], row[MOST_DIMS], term;
} ExactMinors;

/* The minors of spots[1..rows] less spots[0], for all the sets of up to `rows` of `columns`. */
void rough_minors(RoughMinors *minors, const Spot *spots, int32_t rows, uint32_t columns);
void exact_minors(ExactMinors *minors, const Spot *spots, int32_t rows, uint32_t columns);

/* Adds a last row, `spot` less `origin`, and gives the determinant over all of `columns`. */
const Big *exact_last_row(ExactMinors *minors, const Spot *origin, const Spot *spot,
                          uint32_t columns);

/* Whether equal values alone make the determinant of `spots` and one more 0: so many of them agree
 * with that one in so many columns that they cannot span the rest. */
bool is_plainly_flat(const Spot *spots, const Spot *more, uint32_t columns);

/* These take one more spot than there are columns. */
const Big *exact_determinant(ExactMinors *minors, const Spot *spots, uint32_t columns);
int32_t determinant_sign(ExactMinors *minors, const Spot *spots, uint32_t columns);

/* The absolute value, with a relative error under 2^-33. */
Scaled determinant_size(ExactMinors *minors, const Spot *spots, uint32_t columns);

/* Spots that span a flat, and the first columns on which that flat keeps its dimension. Points of
 * the flat sort on those columns as they do on all, and its volumes there are in proportion. */
typedef struct {
  Spot spots[MOST_DIMS + 1];
  int32_t count; /* one more than the dimension; zero it to start */
  uint32_t columns;
} Basis;

/* Adds `spot` if it is off the flat, in the first `width` columns. Returns whether it was. */
bool basis_extend(Basis *basis, ExactMinors *minors, const Spot *spot, int32_t width);

#endif
