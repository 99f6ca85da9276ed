/* The k-peel for any k: exact where that is quick, and otherwise by search.h. */
#ifndef AWPEEL_NEAR_LEAST_H
#define AWPEEL_NEAR_LEAST_H

#include "hull/record.h"

/* Removes record->k rows from a strict, newly opened center, and fills in the whole
 * record. The area left is never above the greedy peel's. Returns whether it is proved
 * least. With `may_solve` false it always searches, which is for tests. */
bool peel_nearly_least(Center *center, Record *record, bool may_solve);

#endif
