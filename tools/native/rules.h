/* Each method's rule, restated by brute force on the input that brute_load() was
 * given. Each aborts if the answer breaks it. */
#ifndef AWPEEL_RULES_H
#define AWPEEL_RULES_H

#include "brute.h"

void check_peel(const Input *input, Task task, const Answer *answer);
void check_layers(const Input *input, bool boundary, const Answer *answer);

/* `answer` says for each row whether it is in the hull of the rows in `hull`. */
void check_hull_test(const Input *input, const Answer *answer);

/* distances.c: `rows` counts what is left at each location. */
void check_farthest(const int32_t *rows, int32_t metric, int32_t chosen);

#endif
