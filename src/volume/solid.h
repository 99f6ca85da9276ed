/* A "solid" is the hull of locations that span all of their 3 to 6 dimensions.
 *
 *          V              Each vertex V keeps its "rim": the ridges opposite it in its own facets.
 *        /   \            It also keeps its "cap": the facets that would close the hole if it went.
 *       /  o--o \         Its fall is the volume between the two. When it goes, its cap joins the
 *      R--'    `-R        hull, and each vertex of that cap mends the part of its own cap that
 *     /           \       touched V. This is the paper's two layers, in any dimension.
 */
#ifndef AWPEEL_SOLID_H
#define AWPEEL_SOLID_H

#include "volume/pivot.h"
#include "volume/ridges.h"

typedef struct {
  int32_t slots[MOST_DIMS]; /* in rising order */
  float normal[MOST_DIMS];  /* outwards, and only rough */
  Estimate cone;            /* in a cap: its determinant with the vertex */
} SolidFacet;

typedef struct {
  int32_t slot; /* NONE if this place is free */
  int32_t rim_count, cap_count;
  int32_t *rim; /* dims - 1 slots for each ridge */
  SolidFacet *cap;
  Spot outwards;   /* roughly, across the hole in its cap */
  Scaled fall;     /* the sum of the cap's determinants, to a relative 2^-34 */
  void *exact;     /* the same, as the start of a Big */
  bool has_exact;  /* whether that is up to date */
  bool is_apex;    /* the other locations are flat, and its cap is all their facets */
  bool is_touched; /* it is on the list of those whose caps need mending */
} SolidVertex;

typedef struct {
  Workspace *workspace;
  int32_t dims;
  Boxes boxes;
  Pivot pivot;
  Ridges ridges;
  SolidVertex *vertices;
  int32_t *vertex_of; /* for each slot; only valid if that vertex has the slot */
  int32_t *touched, *spare, *candidates;
  int32_t vertex_count, touched_count, spare_count;
  Big sums[3];
} Solid;

/* solid.c */

/* The flat that the rows span, of those that are not `hidden`. */
Basis span_of_rows(Workspace *workspace, const Table *table, const uint64_t *hidden);

/* Wraps the hull of those rows, in the columns of their `basis`. Every vertex is then touched, and
 * has no cap yet. Adds `progress` to the workspace's. */
Solid *solid_open(Workspace *workspace, const Table *table, const uint64_t *hidden,
                  const Basis *basis, double progress);

/* Takes out a vertex whose cap is whole, and lists the vertices that this touches. Returns false,
 * and leaves the solid unfit for use, if the rest are flat. */
bool solid_remove(Solid *solid, int32_t vertex);

/* Where a listing of the hull's facets has got to. Zero it to start. */
typedef struct {
  int32_t vertex, ridge;
  int32_t slots[MOST_DIMS];
} FacetCursor;

bool solid_next_facet(const Solid *solid, FacetCursor *cursor);

/* A sum of determinants as a volume in the user's units, per `rows`. Inf if it is too large. */
double solid_measure(const Solid *solid, Scaled sum, int32_t rows);

double solid_volume(Solid *solid);

/* The facet that the pivot has found about `ridge`. */
SolidFacet solid_found_facet(const Solid *solid, const int32_t *ridge);

/* caps.c */

/* Mends the caps of the touched vertices, and sets their falls. Adds `progress` to the
 * workspace's. */
void solid_mend_caps(Solid *solid, double progress);

/* Whether vertex a goes before b under the rule, exactly. `solid` is a Solid. */
bool solid_precedes(void *solid, int32_t a, int32_t b);

static inline int32_t vertex_rows(const Solid *solid, int32_t vertex) {
  return solid->boxes.counts[solid->vertices[vertex].slot];
}

#endif
