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

/* The solid's own values may have been moved, which a new point might not survive. So each facet is
 * made again from the corners as they were given. */
static void load_facet(const Solid *solid, const int32_t *slots, const Table *corners,
                       uint32_t columns, const Boxes *points, Wall *wall) {
  for (int32_t i = 0; i < solid->dims; i++)
    wall->spots[i] = row_spot(corners, solid->boxes.rows[slots[i]], columns);
  wall_through_spots(points, first_columns(solid->dims), wall);
  for (int32_t i = 0;; i++) {
    const Spot anchor = row_spot(corners, solid->boxes.rows[solid->pivot.anchors[i]], columns);
    if (wall_face_away(points, wall, &anchor)) return;
  }
}

/* A point that is found outside leaves the boxes, which shrink and spare the later facets. */
static void test_facet(Boxes *points, Wall *wall, int32_t *outside) {
  boxes_start(points);
  for (const Box *leaf; (leaf = boxes_next(points, &wall->beyond));) {
    workspace_tick(points->workspace, 2 * (int64_t)(leaf->to - leaf->from));
    for (int32_t slot = leaf->from; slot < leaf->to; slot++) {
      if (points->counts[slot] == 0 ||
          is_plainly_beneath(&wall->beyond, slot_values(points, slot), points->dims))
        continue;
      const Spot spot = slot_spot(points, slot);
      if (wall_side(points, wall, &spot) <= 0) continue;
      for (int32_t i = 0; i < points->counts[slot]; i++) outside[points->rows[slot + i]] = 1;
      workspace_tick(points->workspace, 200 + points->counts[slot]);
      boxes_remove(points, slot);
    }
  }
}

/* Tests the rows for which `outside` is still 0. */
static void test_in_space(Workspace *workspace, const Table *table, const Table *corners,
                          const uint64_t *none, const Basis *basis, int32_t *outside) {
  uint64_t *settled = workspace_zeroed(workspace, bits_words(table->size), sizeof(uint64_t));
  int32_t open = 0;
  for (int32_t row = 0; row < table->size; row++) {
    if (outside[row] != 0) bits_set(settled, row);
    open += outside[row] == 0;
    workspace_tick(workspace, 1);
  }
  if (open == 0) return;
  const Solid *solid = solid_open(workspace, corners, none, basis, 0.2);
  Boxes points = boxes_open(workspace, table, settled, basis->columns, false);
  Wall wall = {.minors = solid->pivot.scratch};
  double facets = 0;
  for (FacetCursor cursor = {0}; solid_next_facet(solid, &cursor);) facets++;
  for (FacetCursor cursor = {0}; solid_next_facet(solid, &cursor);) {
    load_facet(solid, cursor.slots, corners, basis->columns, &points, &wall);
    /* One that lies along the axes is a side of the corners' box. */
    if (!wall.shares) test_facet(&points, &wall, outside);
    workspace->progress += 0.8 / facets;
  }
}

static Box box_of(Workspace *workspace, const Table *corners) {
  Box box = {.from = 0};
  for (int32_t j = 0; j < corners->width; j++) {
    box.low.at[j] = INFINITY;
    box.high.at[j] = -INFINITY;
    for (int32_t row = 0; row < corners->size; row++) {
      box.low.at[j] = lesser(box.low.at[j], corners->columns[j][row]);
      box.high.at[j] = greater(box.high.at[j], corners->columns[j][row]);
      workspace_tick(workspace, 1);
    }
  }
  return box;
}

void find_outside(Workspace *workspace, const Table *points, const Table *corners,
                  int32_t *outside) {
  const uint64_t *none = workspace_zeroed(workspace, bits_words(corners->size), sizeof(uint64_t));
  const Basis basis = span_of_rows(workspace, corners, none);
  ExactMinors *minors = workspace_alloc(workspace, 1, sizeof(ExactMinors));
  const Box box = box_of(workspace, corners);
  for (int32_t row = 0; row < points->size; row++) {
    if (finite_values(points, row) < points->width) continue;
    const Spot spot = row_spot(points, row, first_columns(points->width));
    outside[row] = 0;
    for (int32_t j = 0; j < points->width; j++)
      outside[row] |= spot.at[j] < box.low.at[j] || spot.at[j] > box.high.at[j];
    workspace_tick(workspace, 64);
    if (outside[row] || basis.count > points->width) continue;
    Basis wider = basis;
    outside[row] = basis_extend(&wider, minors, &spot, points->width);
  }
  if (basis.count <= 3) {
    test_in_plane(workspace, points, corners, basis.columns, outside);
  } else {
    test_in_space(workspace, points, corners, none, &basis, outside);
  }
}
