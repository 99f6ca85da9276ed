#include "volume/outside.h"

#include "base/bits.h"
#include "hull/record.h"
#include "volume/solid.h"

static Spot row_spot(const Table *table, int32_t row, uint32_t columns) {
  Spot spot = {{0}};
  for (int32_t j = 0; columns; columns &= columns - 1) {
    spot.at[j++] = table->columns[lowest_bit(columns)][row];
  }
  return spot;
}

static void test_in_plane(Workspace *workspace, const Table *points, const Table *corners,
                          uint32_t columns, int32_t *outside) {
  const int32_t x = columns ? lowest_bit(columns) : 0, y = columns ? highest_bit(columns) : 0;
  const Cloud cloud = {corners->columns[x], corners->columns[y], corners->size, NULL};
  Record record;
  record_find_hull(workspace, &record, &cloud);
  const Polygon polygon = record_polygon(workspace, &record, &cloud);
  for (int32_t row = 0; row < points->size; row++) {
    workspace_tick(workspace, 8);
    if (outside[row] != 0) continue;
    outside[row] =
        !polygon_contains(&polygon, (Point){points->columns[x][row], points->columns[y][row]});
  }
}

/* The solid's own values may be rescaled, which a new point might not survive. So each facet is
 * made again from the corners as they were given. */
static void test_facet(Solid *solid, const int32_t *slots, const Table *points,
                       const Table *corners, uint32_t columns, int32_t *outside) {
  const int32_t dims = solid->dims;
  const uint32_t all = first_columns(dims);
  Spot spots[MOST_DIMS + 1];
  for (int32_t i = 0; i < dims; i++)
    spots[i] = row_spot(corners, solid->boxes.rows[slots[i]], columns);
  int32_t inwards = 0;
  for (int32_t i = 0; inwards == 0; i++) {
    spots[dims] = row_spot(corners, solid->boxes.rows[solid->pivot.anchors[i]], columns);
    inwards = determinant_sign(solid->pivot.scratch, spots, all);
  }
  RoughMinors minors;
  rough_minors(&minors, spots, dims - 1, all);
  Region beyond = {.origin = spots[0]};
  for (int32_t j = 0; j < dims; j++) {
    beyond.normal.at[j] = -inwards * term_sign(all, j) * minors.value[all ^ 1U << j];
    beyond.slack.at[j] = ROUNDOFF * minors.size[all ^ 1U << j];
  }
  for (int32_t row = 0; row < points->size; row++) {
    workspace_tick(solid->workspace, 4);
    if (outside[row] != 0) continue;
    spots[dims] = row_spot(points, row, columns);
    const Estimate height = region_height(&beyond, spots[dims].at, dims);
    if (height.value + height.error < -ERROR_FLOOR && height.value > -INFINITY) continue;
    outside[row] = determinant_sign(solid->pivot.scratch, spots, all) == -inwards;
    workspace_tick(solid->workspace, 64 << dims);
  }
}

void find_outside(Workspace *workspace, const Table *points, const Table *corners,
                  int32_t *outside) {
  const uint64_t *none = workspace_zeroed(workspace, bits_words(corners->size), sizeof(uint64_t));
  const Basis basis = span_of_rows(workspace, corners, none);
  ExactMinors *minors = workspace_alloc(workspace, 1, sizeof(ExactMinors));
  for (int32_t row = 0; row < points->size; row++) {
    if (finite_values(points, row) < points->width) continue;
    Basis wider = basis;
    const Spot spot = row_spot(points, row, first_columns(points->width));
    outside[row] = basis_extend(&wider, minors, &spot, points->width);
    workspace_tick(workspace, 64);
  }
  if (basis.count <= 3) {
    test_in_plane(workspace, points, corners, basis.columns, outside);
    return;
  }
  Solid *solid = solid_open(workspace, corners, none, &basis);
  for (FacetCursor cursor = {0}; solid_next_facet(solid, &cursor);) {
    test_facet(solid, cursor.slots, points, corners, basis.columns, outside);
  }
}
