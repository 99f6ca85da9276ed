/* The scale on which a column is judged: as it is, or by its logarithm. The rule needs tails no
 * heavier than an exponential's, and the logarithm of almost any amount has those. */
#ifndef AWPEEL_SCALE_H
#define AWPEEL_SCALE_H

#include "rule/rounding.h"

/* A value v is judged as 1 + log(v / shift), where `shift` is the column's step of rounding. Below
 * that the scale runs straight on to 0, and is mirrored for a stray negative value. */
typedef struct {
  double sign;  /* -1 for a column that is mostly negative, and is turned round first */
  double shift; /* 0 for a column that is judged as it is */
} Scale;

/* Whether the levels are skewed away from zero, and nearer to symmetry on a log scale. `is_sparse`
 * says that piles have left few rows. */
bool needs_log(Workspace *workspace, const Locations *levels, double shift, bool is_sparse);

double to_log(double value, double shift);

/* From the scale back to the user's own value. */
double from_scale(Scale scale, double value);

#endif
