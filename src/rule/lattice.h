/* Rounded degrees, once projected, lie on a lattice that is tilted and a little bent. No two
 * of its rows need share an x or a y, so neither axis alone shows the rounding. */
#ifndef AWPEEL_LATTICE_H
#define AWPEEL_LATTICE_H

#include "rule/view.h"

/* If the rows round the fullest location lie on such a lattice, sets `straight` to the same
 * rows in whole steps along it, and returns true. O(size). */
bool straighten_lattice(Workspace *workspace, const View *view, View *straight);

#endif
