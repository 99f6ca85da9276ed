/* Reads the arguments of a .Call(). R has checked what the user gave, so a wrong
 * type or range can only come from a direct call, and is a plain R error. */
#ifndef AWPEEL_ARGUMENTS_H
#define AWPEEL_ARGUMENTS_H

#define R_NO_REMAP
#include <Rinternals.h>

#include "base/table.h"
#include "host.h"

/* How many rows to remove: a count, or a share of the rows. One of the two is 0. */
typedef struct {
  double k, prop;
} Amount;

Amount read_amount(SEXP k, SEXP prop);

/* What the amount comes to among so many rows, and never more than those. */
int32_t amount_of(Amount amount, int32_t rows);

/* One double from 0 to `most`. */
double read_number(SEXP value, double most);

/* Its seconds alone, or all three fields. */
Pace read_pace(SEXP value);

bool read_flag(SEXP value);

/* The position of one string among `names`. */
int32_t read_choice(SEXP value, const char *const *names, int32_t count);

/* A matrix of doubles, or a list of such vectors, with 1 to MOST_COLUMNS columns. Nothing is
 * copied. */
Table read_table(Host *host, SEXP points);

/* A table that must have two columns. */
Cloud as_cloud(const Table *table);

/* Checks that each of `rows` is one of `size`, counting from 1. */
const int32_t *read_rows(Workspace *workspace, int32_t size, SEXP rows);

/* A new bit set of `size` rows, in which those of `rows`, counting from 1, are set. */
uint64_t *mark_rows(Workspace *workspace, int32_t size, SEXP rows);

#endif
