/* What the native checks share. They run the geometry alone, without R. */
#ifndef AWPEEL_HARNESS_H
#define AWPEEL_HARNESS_H

#include <stdio.h>
#include <stdlib.h>

#include "base/table.h"
#include "base/workspace.h"

#define REQUIRE(condition)                                                                         \
  ((condition)                                                                                     \
       ? (void)0                                                                                   \
       : (fprintf(stderr, "%s:%d: not so: %s\n", __FILE__, __LINE__, #condition), abort()))

enum { MOST_ROWS = 4096 };

typedef struct {
  double x[MOST_ROWS], y[MOST_ROWS];
  int32_t size;
} Input;

static inline Point input_point(const Input *input, int32_t row) {
  return (Point){input->x[row], input->y[row]};
}

typedef enum {
  AWPEEL,
  KPEEL,
  NEAR_LEAST,
  DISTPEEL,
  LAYERS,
  CANDIDATES,
  HULL_TEST,
  OUTLIERS,
  GUESTS,
  LEAPS,
  VOLUME,
  LEAST_VOLUME,
  METHODS
} Method;

/* `option` is the objective, the step (0 for none), `may_solve`, the metric, `boundary` or
 * the number of columns. A `k` above the usable rows is lowered. */
typedef struct {
  Method method;
  int32_t k, option;
} Task;

typedef struct {
  int32_t count;            /* of `index` */
  int32_t index[MOST_ROWS]; /* rows, or a value for each row */
  double sensitivity[MOST_ROWS], area[MOST_ROWS + 1], best[MOST_ROWS + 1];
  int32_t hull[MOST_ROWS], hull_size;
} Answer;

/* A countdown injects its fault when it reaches zero; NONE never does. */
extern int64_t allocations_to_failure, polls_to_interrupt;
extern bool shortcuts_enabled;

/* tasks.c */
Status run_task(const Input *input, Task task, Answer *answer);

/* flags.c: each row's score goes in `sensitivity`. At most k rows are flagged, or else the last k
 * are judged as guests. */
void flag_rows(Workspace *workspace, const Table *table, Task task, Answer *answer);

/* The same for a track, whose time is the last column. */
void flag_fixes(Workspace *workspace, const Table *table, Task task, Answer *answer);

/* inputs.c: any bytes are an input, and any seed gives some bytes. */
void decode_input(const uint8_t *bytes, size_t size, Input *input);
/* The input's columns and more, each value made from its own row. They last until the next call. */
Table widen_input(const Input *input, int32_t width);
size_t random_bytes(uint64_t seed, uint8_t *bytes, size_t most);
uint32_t next_random(uint64_t *state);

/* signs.c: aborts if cross_sign() is wrong on a near tie. */
void check_signs(void);

/* volumes.c: aborts if a peel by volume breaks its rule. */
void check_volumes(const Input *input, int32_t choice);

/* compare.c: runs every method, and aborts if an answer is wrong. */
void check_input(const Input *input, int32_t choice);

#endif
