#include "cells/neighbours.h"

enum { MOST_BANDS_NEAR = 512 };

static void join(Band *band, Band other) {
  band->given = (Range){lesser(band->given.low, other.given.low),
                        greater(band->given.high, other.given.high)};
  band->values = (Range){lesser(band->values.low, other.values.low),
                         greater(band->values.high, other.values.high)};
  band->rows += other.rows;
}

static void cut_bands(const Norm *norm, int32_t column, int32_t given, Bands *bands) {
  Workspace *workspace = norm->workspace;
  const int32_t size = norm->group.size;
  bands->items = workspace_alloc(workspace, min_int(size, MOST_BANDS_NEAR), sizeof(Band));
  const uint64_t mark = workspace_mark(workspace);
  Locations sorted = locations_open(workspace, size);
  for (int32_t row = 0; row < size; row++) {
    const Point at = {norm_value(norm, given, row), norm_value(norm, column, row)};
    const Pile *pile = norm_pile(norm, column, at.y);
    if (point_is_finite(at) && !(pile && pile->is_far)) locations_add(workspace, &sorted, at, row);
    workspace_tick(workspace, 4);
  }
  locations_sort(workspace, &sorted);
  bands->rows = sorted.entry_count;
  const int32_t fewest = bands->rows / MOST_BANDS_NEAR + 1;
  for (int32_t i = 0; i < bands->rows; i++) {
    const Point at = sorted.entries[i].at;
    const Band one = {{at.x, at.x}, {at.y, at.y}, 1};
    if (i > 0 &&
        (bands->items[bands->count - 1].rows < fewest || at.x == sorted.entries[i - 1].at.x)) {
      join(&bands->items[bands->count - 1], one);
    } else {
      bands->items[bands->count++] = one;
    }
    workspace_tick(workspace, 2);
  }
  workspace_release(workspace, mark);
}

Range range_near(const Norm *norm, Bands *pairs, int32_t column, int32_t given, double at) {
  Bands *bands = &pairs[column * norm->width + given];
  if (!bands->items) cut_bands(norm, column, given, bands);
  const Band *items = bands->items;
  int32_t above = 0;
  for (int32_t end = bands->count; above < end;) {
    const int32_t middle = (above + end) / 2;
    if (items[middle].given.high < at) {
      above = middle + 1;
    } else {
      end = middle;
    }
  }
  const int32_t wanted = min_int(max_int(bands->rows / 8, 10), 40);
  Band near = {{INFINITY, -INFINITY}, {INFINITY, -INFINITY}, 0};
  for (int32_t below = above - 1; near.rows < wanted && (below >= 0 || above < bands->count);) {
    const double down = below >= 0 ? at / 2 - items[below].given.high / 2 : INFINITY;
    const double up = above < bands->count ? items[above].given.low / 2 - at / 2 : INFINITY;
    if (down <= up) join(&near, items[below--]);
    if (up <= down) join(&near, items[above++]);
  }
  workspace_tick(norm->workspace, wanted);
  const double beyond = greater(near.given.low / 2 - at / 2, at / 2 - near.given.high / 2);
  const bool is_near = near.rows >= 5 && beyond <= near.given.high / 4 - near.given.low / 4;
  return is_near ? near.values : (Range){NAN, NAN};
}
