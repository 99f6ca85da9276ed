/* A "pile" is a value with far more rows than the values beside it: a zero, a ceiling, or a code
 * such as 999. It says nothing of how the other values spread, so the views take it as missing,
 * and it is judged on its own. */
#ifndef AWPEEL_PILES_H
#define AWPEEL_PILES_H

#include "rule/rounding.h"

typedef struct {
  double low, high; /* its values, which differ by no more than the error of arithmetic */
  int32_t rows;
  bool is_far; /* from the column's other values */
} Pile;

enum { MOST_PILES = 4 };

/* Takes up to MOST_PILES piles out of `levels`, which are rounded to `step`. Returns how many. */
int32_t take_piles(Workspace *workspace, Locations *levels, double step, Pile *piles);

#endif
