/* The sensitivity of a vertex of the first layer: its fall, per row. */
#ifndef AWPEEL_SENSITIVITY_H
#define AWPEEL_SENSITIVITY_H

#include "greedy/first_layer.h"

/* The fall in `objective` over `share`, with a relative error under 2^-33. It
 * is O(1) for the layer's own objective, and walks the run for another. */
double vertex_fall(FirstLayer *layer, int32_t vertex, const Objective *objective, int32_t share);

/* Whether vertex a goes before vertex b by the peeling rule, exactly. `owner` is
 * the FirstLayer. O(1). */
bool vertex_precedes(void *owner, int32_t a, int32_t b);

#endif
