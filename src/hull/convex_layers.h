/* Convex layers: take the hull's vertices, and repeat. O(n log n). */
#ifndef AWPEEL_CONVEX_LAYERS_H
#define AWPEEL_CONVEX_LAYERS_H

#include "hull/center.h"

/* Empties the center, and writes the layer of each of its rows, from 1. */
void convex_layers(Center *center, int32_t *layers);

#endif
