#include "hull/guards.h"

#include "base/bits.h"
#include "base/checked.h"
#include "base/draw.h"

/* With fewer rows than this, sorting them all is quicker than picking guards. */
enum { LEAST_ROWS_TO_FILTER = CHECKED_BUILD ? 8 : 1024 };

/* Guards lie at least this many layers deep in the sample, or they would go at once. */
enum { SAMPLE_LAYERS = CHECKED_BUILD ? 0 : 2 };

/* For a thin shell; see guards_pick(). The first sample is SPARSER times sparser than
 * usual, and the second has one row in DENSE_STRIDE. DENSE_RESERVE more of its rows
 * are left outside the guards, since a peel may eat deep into one tip of the cloud. */
enum {
  SPARSER = CHECKED_BUILD ? 1 : 4,
  DENSE_STRIDE = CHECKED_BUILD ? 1 : 32,
  DENSE_RESERVE = CHECKED_BUILD ? 0 : 128
};

static inline void add_to_sample(Guards *guards, const Cloud *cloud, int32_t row) {
  const Point point = cloud_point(cloud, row);
  if (point_is_finite(point)) locations_add(guards->workspace, &guards->sample, point, row);
}

/* Draws one row from each stretch of `stride` rows. The place in the stretch varies, so
 * that a pattern in the row order does not bias the sample. */
static void draw_sample(Guards *guards, const Cloud *cloud, int32_t stride, uint64_t noise) {
  locations_clear(&guards->sample);
  for (int32_t start = 0; start + stride <= cloud->size; start += stride) {
    noise = noise * UINT64_C(6364136223846793005) + 1;
    const int32_t row = start + (int32_t)((noise >> 32) * (uint64_t)stride >> 32);
    if (!bits_get(cloud->hidden, row)) add_to_sample(guards, cloud, row);
  }
}

/* Draws the doubtful rows of one block in DENSE_STRIDE. */
static void draw_outer_sample(Guards *guards, const Cloud *cloud, const Filter *filter) {
  locations_clear(&guards->sample);
  const int32_t blocks = (cloud->size - 1) / FILTER_BLOCK + 1, count = blocks / DENSE_STRIDE;
  for (int32_t i = 0; i < count; i++) {
    const int32_t start = FILTER_BLOCK * draw_place(i, count, blocks);
    for (uint64_t rest = filter_doubtful(filter, cloud, start); rest; rest &= rest - 1) {
      add_to_sample(guards, cloud, start + lowest_bit(rest));
    }
    workspace_tick(guards->workspace, FILTER_BLOCK / 4);
  }
}

/* Strips convex layers from the sample until `outside` rows have gone, and makes the next
 * layer the guards. If that has no area, the guards stay as they are. */
static void pick_layer(Guards *guards, int32_t outside) {
  Workspace *workspace = guards->workspace;
  Hull *hull = &guards->hull;
  locations_merge(workspace, &guards->sample);
  hull->size = 0;
  hull_add(workspace, hull, &guards->sample, 0);
  hull_build(workspace, hull, true, NULL, 0);

  int32_t count = hull_list(workspace, hull, &guards->listed), stripped = 0;
  for (int32_t layer = 0; count > 0 && (layer < SAMPLE_LAYERS || stripped < outside); layer++) {
    for (int32_t i = 0; i < count; i++) stripped += hull->sites[guards->listed[i]].location.rows;
    if (!hull_delete(workspace, hull, guards->listed, count))
      hull_build(workspace, hull, true, NULL, 0);
    count = hull_list(workspace, hull, &guards->listed);
  }
  if (count < 3) return;
  guards->count = count;
  guards->corners = workspace_reserve(workspace, guards->corners, count, sizeof(Point));
  for (int32_t i = 0; i < count; i++)
    guards->corners[i] = hull->sites[guards->listed[i]].location.at;
}

void guards_pick(Guards *guards, Filter *filter, const Cloud *cloud, int32_t rows, int32_t depth) {
  guards->count = 0;
  if (rows < LEAST_ROWS_TO_FILTER || depth > rows - rows / 8) return;

  /* A denser sample takes longer to sort, but places the guards better, and this stride
   * balances the two. A thin shell needs a sample too dense to sort whole. So a sparse
   * one picks rough guards, and only the dense sample's rows outside those are sorted. */
  const int32_t balanced = max_int((int32_t)(sqrt(cloud->size) / 6), 2);
  const bool is_thin = balanced >= 2 * DENSE_STRIDE && depth < 4 * balanced;
  const int32_t stride = is_thin ? SPARSER * balanced : balanced;
  draw_sample(guards, cloud, stride, (uint64_t)rows);
  pick_layer(guards, depth / stride);
  if (is_thin && filter_build(filter, guards->corners, guards->count)) {
    draw_outer_sample(guards, cloud, filter);
    pick_layer(guards, DENSE_RESERVE + 4 * depth / DENSE_STRIDE);
  }
  if (!filter_build(filter, guards->corners, guards->count)) guards->count = 0;
}
