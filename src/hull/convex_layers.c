#include "hull/convex_layers.h"

void convex_layers(Center *center, int32_t *layers) {
  Location *locations = NULL;
  for (int32_t layer = 1; center->rows > 0; layer++) {
    const int32_t first = center->taken_count;
    int32_t count = 0;
    center_take_layer(center, &locations, &count);
    for (int32_t i = first; i < center->taken_count; i++) {
      layers[center->taken[i]] = layer;
      workspace_tick(center->workspace, 1);
    }
  }
}
