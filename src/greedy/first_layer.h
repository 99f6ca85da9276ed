/* The first layer, and the active points of each of its vertices.
 *
 * The center holds every other location, so the ring of the center hull is the
 * second layer. A vertex's active points, which replace it when it goes, are a
 * run on that ring. A point stays in a run until it joins the first layer, so a
 * run only ever changes at its ends, and all the changes together are O(n). */
#ifndef AWPEEL_FIRST_LAYER_H
#define AWPEEL_FIRST_LAYER_H

#include "base/checked.h"
#include "greedy/objective.h"
#include "hull/center.h"

/* A run longer than this keeps the exact sum of its edges' terms up to date. A
 * shorter one is summed on demand, which costs less than such a sum's 1.4 kB. */
enum { SHORT_RUN = CHECKED_BUILD ? 2 : 24 };

typedef struct {
  Location location;
  int32_t prev, next;  /* counter-clockwise */
  int32_t first, last; /* sites of the run; for an empty run, a hint or NONE */
  int32_t active;      /* the run's length */
  bool has_fine_sum, has_digest;
  double sensitivity;
  ExactSum *run_sum; /* or NULL */
  FineSum fine_sum;  /* the fall, kept from one near tie to the next */
  Digest digest;     /* the same, for nearer ties */
} Vertex;

typedef struct FirstLayer {
  Center *center;
  const Objective *objective;
  Vertex *vertices;
  int32_t size;
  int32_t any;         /* a vertex on the layer */
  int32_t slots;       /* entries of `vertices` in use or free */
  int32_t free_slot;   /* the head of a list through `next` */
  int64_t activations; /* how often a point has joined a run */
  int32_t *run;
  Location *joining;
} FirstLayer;

/* Takes the center's outermost layer. Its vertices are 0 to size - 1. */
void first_layer_open(FirstLayer *layer, Center *center, const Objective *objective);

/* Replaces a vertex by its active points, and brings the runs of those and of
 * its two neighbours up to date. The layer must have three vertices or more. */
void first_layer_remove(FirstLayer *layer, int32_t vertex);

#endif
