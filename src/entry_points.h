/* The functions that R calls. Each returns a named list; see call.h. */
#ifndef AWPEEL_ENTRY_POINTS_H
#define AWPEEL_ENTRY_POINTS_H

#include "call.h"

/* entry_peels.c: each gives `index`, `sensitivity`, `area`, `hull` and `n`. */

/* Adds `activations`, which the paper bounds by 3n. */
SEXP entry_awpeel(SEXP points, SEXP k, SEXP prop, SEXP objective);

/* Adds `exact`. A `step` of 0 takes all the rows at once, and adds the least areas as `best`. */
SEXP entry_kpeel(SEXP points, SEXP k, SEXP prop, SEXP step, SEXP pace);

/* Adds `exact`. See least/near_least.h for `may_solve`. */
SEXP entry_near_least(SEXP points, SEXP k, SEXP prop, SEXP may_solve, SEXP pace);

SEXP entry_distpeel(SEXP points, SEXP k, SEXP prop, SEXP metric, SEXP pace);

/* Removes the given rows, in their order. */
SEXP entry_listed_peel(SEXP points, SEXP rows);

/* entry_hulls.c: each gives the field of its own name. */

SEXP entry_candidates(SEXP points, SEXP k);
SEXP entry_layers(SEXP points, SEXP boundary);
SEXP entry_hull(SEXP points, SEXP removed);
SEXP entry_outside(SEXP points, SEXP polygon);

/* entry_volumes.c */

/* A peel with `volume` for `area`, of the rows that are not `removed` already. It is the greedy
 * one, or if it `searches` the near-least one. */
SEXP entry_volume_peel(SEXP points, SEXP k, SEXP prop, SEXP removed, SEXP searches, SEXP pace);

/* Gives `outside`. */
SEXP entry_outside_solid(SEXP points, SEXP corners, SEXP pace);

/* entry_outliers.c */

/* `groups` lists the usable rows of each cloud, with so many `guests` last, and `most` is how many
 * may be flagged. Gives each row's `score`, and for each group how many rows the rule `wanted` to
 * flag. Those `rows` come group by group, with the other fields of an Outlier. `clues` has four
 * numbers for each Clue: its row, its kind and its columns. A group that has any gets its other
 * rows as `sorted`, in an order that depends on their values alone. The rest is the Finding for
 * each column of each group. */
SEXP entry_outliers(SEXP points, SEXP groups, SEXP guests, SEXP measures, SEXP most, SEXP alpha,
                    SEXP pace);

/* Here a group is its ordinary rows, and its guests are the flagged ones. Gives the fields of each
 * Cell, with `axis` for its column, and `first` to `third` for the given ones. */
SEXP entry_cells(SEXP points, SEXP groups, SEXP guests, SEXP measures, SEXP clues, SEXP pace);

/* entry_tracks.c */

/* `points` are two or three coordinates and a time. Gives `score` and `wanted` as above, and the
 * flagged `rows` with the other fields of their Leap. */
SEXP entry_leaps(SEXP points, SEXP groups, SEXP most, SEXP alpha, SEXP pace);

/* entry_checks.c */

/* A number that changes if the points at `rows`, or at some thousands of others, do. */
SEXP entry_fingerprint(SEXP points, SEXP rows);

/* How many different finite points `rows` name. They may be any integers. */
SEXP entry_usable(SEXP points, SEXP rows);

#endif
