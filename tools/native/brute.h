/* Brute force on one small input at a time, in GMP's exact rationals. It shares
 * no code with the package. A set of locations is a bit mask. */
#ifndef AWPEEL_BRUTE_H
#define AWPEEL_BRUTE_H

#include <gmp.h>

#include "harness.h"

enum { MOST_BRUTE_ROWS = 48 };

typedef uint64_t Set;

typedef struct {
  int32_t count; /* of locations, which are in order of x, then y */
  Point at[MOST_BRUTE_ROWS];
  mpq_t x[MOST_BRUTE_ROWS], y[MOST_BRUTE_ROWS];
  int32_t rows[MOST_BRUTE_ROWS];     /* how many each location has */
  int32_t location[MOST_BRUTE_ROWS]; /* of each row, or NONE */
} Brute;

extern Brute brute;

static inline Set just(int32_t location) { return UINT64_C(1) << location; }
static inline Set all_locations(void) { return just(brute.count) - 1; }

void brute_load(const Input *input);

/* The strict vertices, counter-clockwise from the least. Returns how many. */
int32_t brute_hull(Set set, int32_t *vertices);

/* The vertices, and with `boundary` the locations inside edges. */
Set brute_layer(Set set, bool boundary);

void brute_area(mpq_t area, Set set);

/* Whether `got` is `want` to a relative 1e-9, overflow and underflow aside. */
bool is_near(double got, const mpq_t want);

#endif
