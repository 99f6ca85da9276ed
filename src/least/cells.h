/* Cuts a sample into compact cells with about equal numbers of rows, as a k-d tree does. */
#ifndef AWPEEL_CELLS_H
#define AWPEEL_CELLS_H

#include "base/select.h"
#include "least/sample.h"

typedef struct {
  Point low, high;
} Bounds;

/* The box round `count` of the sample's locations. */
Bounds bounds_of_entries(Workspace *workspace, const Sample *sample, const Ranked *entries,
                         int32_t count);

/* Lists the locations cell by cell, with `cell_rows` rows to a cell. O(n log cells). */
Ranked *list_by_cells(Workspace *workspace, const Sample *sample, int32_t cell_rows);

/* One row from each cell of `stride` rows, with the same share to keep. A polygon's share of
 * such a sample is wrong only by the cells that its edge cuts, which is far less than chance
 * would make it. */
Sample sample_thinned(Workspace *workspace, const Sample *all, int32_t stride);

#endif
