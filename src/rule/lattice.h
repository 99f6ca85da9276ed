/* Rounded degrees, once projected, lie on a lattice that is tilted and a little bent. No two
 * of its rows need share an x or a y, so neither axis alone shows the rounding. */
#ifndef AWPEEL_LATTICE_H
#define AWPEEL_LATTICE_H

#include "rule/view.h"

typedef struct {
  Point origin, u, v; /* the nodes are origin + a u + b v, for whole a and b */
} Lattice;

/* The a and b of the nearest node. */
Point lattice_node(const Lattice *lattice, Point at);

/* If the rows round the fullest location lie on such a lattice, sets `straight` to the nodes of
 * all the rows, and returns true. O(size). */
bool straighten_lattice(Workspace *workspace, const View *view, Lattice *lattice, View *straight);

#endif
