/* What a peel shrinks: the paper's last theorem as an interface.
 *
 * When the vertex `apex` goes, a path through its active points replaces its
 * two sides. The fall is the sum of a term for each edge of that path, less the
 * terms of the two sides if `has_sides`, all over `divisor`.
 *
 *            apex
 *           /    \
 *          / o--o \      <- active points
 *         / /    \ \
 *       next      prev
 */
#ifndef AWPEEL_OBJECTIVE_H
#define AWPEEL_OBJECTIVE_H

#include "base/exact.h"
#include "base/predicates.h"

typedef struct {
  const Point *apex;
  const Point *const *points; /* prev, the active points, and next */
  int32_t edges;
} Path;

typedef struct {
  double divisor;
  bool has_sides;
  /* The fall times `divisor`: roughly, and more finely. The second may be NULL. */
  Estimate (*estimate)(const Path *path);
  FineSum (*refine)(const Path *path);
  /* The term of the edge from a to b, exactly, with sign 1 or -1. */
  void (*add)(ExactSum *sum, const Point *apex, const Point *a, const Point *b, int32_t sign);
  /* The fall when all is on one line, and `inner` takes over from `end`. */
  double (*line_fall)(Point end, Point inner, bool inner_is_new);
} Objective;

enum { OBJECTIVE_AREA, OBJECTIVE_PERIMETER, OBJECTIVE_COUNT, OBJECTIVE_KINDS };
extern const char *const objective_names[OBJECTIVE_KINDS];
extern const Objective objectives[OBJECTIVE_KINDS];

#endif
