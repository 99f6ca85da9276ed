#include "volume/walls.h"

#include "base/bits.h"

static bool is_sure(Estimate height) {
  return fabs(height.value) > height.error + ERROR_FLOOR && isfinite(height.value);
}

static void find_minors(const Boxes *boxes, Wall *wall) {
  const int32_t count = columns_in(wall->columns);
  if (!wall->has_minors) exact_minors(wall->minors, wall->spots, count - 1, wall->columns);
  wall->has_minors = true;
  workspace_tick(boxes->workspace, 64 << count);
}

int32_t wall_side(const Boxes *boxes, Wall *wall, const Spot *spot) {
  if (wall->shares) {
    const int32_t j = lowest_bit(wall->shares);
    if (spot->at[j] == wall->spots[0].at[j]) return 0;
  }
  const Estimate height = region_height(&wall->beyond, spot->at, boxes->dims);
  if (is_sure(height)) return height.value > 0 ? 1 : -1;
  if (boxes->is_whole || is_plainly_flat(wall->spots, spot, wall->columns)) return 0;
  find_minors(boxes, wall);
  return wall->sign * exact_last_row(wall->minors, &wall->spots[0], spot, wall->columns)->sign;
}

static bool has_sure_normal(const Wall *wall, int32_t j) {
  return is_sure((Estimate){wall->beyond.normal.at[j], wall->beyond.slack.at[j]});
}

/* A column along which the wall does not lie. */
static int32_t column_across(const Boxes *boxes, Wall *wall) {
  if (wall->shares) return lowest_bit(wall->shares);
  for (uint32_t rest = wall->columns; rest; rest &= rest - 1) {
    if (has_sure_normal(wall, lowest_bit(rest))) return lowest_bit(rest);
  }
  find_minors(boxes, wall);
  uint32_t rest = wall->columns;
  while (wall->minors->value[wall->columns ^ 1U << lowest_bit(rest)].sign == 0) rest &= rest - 1;
  return lowest_bit(rest);
}

void wall_through_spots(const Boxes *boxes, uint32_t columns, Wall *wall) {
  const int32_t count = columns_in(columns);
  wall->shares = wall->columns = columns;
  for (int32_t i = 1; i < count; i++)
    wall->shares &= equal_columns(&wall->spots[0], &wall->spots[i]);
  RoughMinors minors;
  rough_minors(&minors, wall->spots, count - 1, columns);
  wall->beyond = (Region){wall->spots[0], .floor = -ERROR_FLOOR};
  for (uint32_t rest = columns; rest; rest &= rest - 1) {
    const int32_t j = lowest_bit(rest);
    wall->beyond.normal.at[j] = term_sign(columns, j) * minors.value[columns ^ 1U << j];
    wall->beyond.slack.at[j] = boxes->is_whole ? 0 : ROUNDOFF * minors.size[columns ^ 1U << j];
  }
  wall->sign = 1;
  wall->has_minors = false;
  workspace_tick(boxes->workspace, 8 << count);
}

bool wall_face_away(const Boxes *boxes, Wall *wall, const Spot *spot) {
  const int32_t side = wall_side(boxes, wall, spot);
  if (side > 0) {
    wall->sign *= -1;
    for (int32_t j = 0; j < MOST_DIMS; j++) wall->beyond.normal.at[j] *= -1;
  }
  return side != 0;
}

void wall_of_side(const Boxes *boxes, Wall *whole, int32_t apart, Wall *wall) {
  const uint32_t columns = whole->columns ^ 1U << column_across(boxes, whole);
  for (int32_t i = 0; i < columns_in(columns); i++) wall->spots[i] = whole->spots[i + (i >= apart)];
  wall_through_spots(boxes, columns, wall);
  wall_face_away(boxes, wall, &whole->spots[apart]);
}

int32_t wall_box_side(const Boxes *boxes, const Wall *wall, Spot *low, Spot *high) {
  const Spot *normal = &wall->beyond.normal;
  uint32_t across = wall->shares;
  double reach = 0;
  if (across && has_sure_normal(wall, lowest_bit(across))) {
    const int32_t j = lowest_bit(across);
    const double own = wall->spots[0].at[j];
    reach = normal->at[j] > 0 ? high->at[j] - own : own - low->at[j];
  } else {
    for (int32_t j = 0; j < boxes->dims; j++)
      reach += reach_along(&wall->beyond, j, low->at[j], high->at[j]);
    if (!boxes->is_whole) return reach < -ERROR_FLOOR && reach > -INFINITY ? -1 : 1;
    across = wall->columns;
  }
  if (reach != 0) return reach > 0 ? 1 : -1;
  for (; across; across &= across - 1) {
    const int32_t j = lowest_bit(across);
    if (normal->at[j] > 0) low->at[j] = high->at[j];
    if (normal->at[j] < 0) high->at[j] = low->at[j];
  }
  return 0;
}
