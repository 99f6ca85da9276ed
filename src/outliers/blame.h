/* Which columns are to blame for a row that is out. */
#ifndef AWPEEL_BLAME_H
#define AWPEEL_BLAME_H

#include "outliers/model.h"
#include "outliers/outliers.h"
#include "outliers/survey.h"

/* `model` is the one that gave the evidence, or that of the same scales. It may be NULL if the
 * evidence is of one or two columns. */
Blame blame_row(const Columns *columns, Model *model, Evidence evidence, int32_t row);

#endif
