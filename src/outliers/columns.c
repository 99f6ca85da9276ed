#include "outliers/columns.h"

#include <string.h>

#include "base/draw.h"
#include "base/unfused.h"
#include "hull/locations.h"

/* Rises with the value, and stays within -1 and 1. A missing value has a place of its own. */
static inline double squash(double value) { return isnan(value) ? 1.3 : value / (1 + fabs(value)); }

/* A number that tells one column from another. A sum of integers is free of the row order. */
static double signature(Workspace *workspace, const Axis *axis, int32_t size) {
  int64_t sum = 0;
  for (int32_t row = 0; row < size; row++) {
    sum += (int64_t)(1000003 * fabs(squash(axis->values[row])) + 0.37);
    workspace_tick(workspace, 1);
  }
  return (double)sum;
}

static void read_axes(Workspace *workspace, const Table *table, const int32_t *rows,
                      Columns *columns) {
  Axis *axes = workspace_alloc(workspace, table->width, sizeof(Axis));
  Locations order = {0};
  for (int32_t i = 0; i < table->width; i++) {
    double *values = workspace_alloc(workspace, columns->size, sizeof(double));
    for (int32_t row = 0; row < columns->size; row++) {
      values[row] = table->columns[i][rows[row]];
      workspace_tick(workspace, 1);
    }
    axes[i] = axis_of_values(workspace, values, columns->size);
    if (axes[i].levels < 2) continue;
    const Point key = {axes[i].is_binary, signature(workspace, &axes[i], columns->size)};
    locations_add(workspace, &order, key, i);
    columns->tested += !axes[i].is_binary;
  }
  locations_sort(workspace, &order);
  for (; columns->width < order.entry_count; columns->width++) {
    columns->sources[columns->width] = order.entries[columns->width].row;
    columns->axes[columns->width] = axes[order.entries[columns->width].row];
  }
}

static void reorder(Workspace *workspace, void *items, size_t bytes, const Locations *order) {
  char *from = items, *copy = (char *)order->scratch;
  for (int32_t i = 0; i < order->entry_count; i++) {
    memcpy(copy + (size_t)i * bytes, from + (size_t)order->entries[i].row * bytes, bytes);
    workspace_tick(workspace, 2);
  }
  memcpy(items, copy, (size_t)order->entry_count * bytes);
}

/* Sorts by a weighted sum of the columns. The 0/1 columns only break ties, so that their coding
 * does not change the samples. */
static void sort_rows(Workspace *workspace, Columns *columns, int32_t *rows) {
  const uint64_t mark = workspace_mark(workspace);
  double weights[MOST_COLUMNS] = {0};
  uint64_t state = 1;
  for (int32_t i = 0; i < columns->width; i++)
    weights[i] = 1 + 0x1p-30 * next_draw(&state, 1 << 30);
  Locations order = locations_open(workspace, columns->size);
  order.scratch = workspace_alloc(workspace, columns->size, sizeof(Entry));
  for (int32_t row = 0; row < columns->size; row++) {
    Point key = {0, 0};
    for (int32_t i = 0; i < columns->width; i++) {
      const double value = columns->axes[i].values[row];
      if (i < columns->tested) key.x += times(weights[i], squash(value));
      key.y += times(weights[i], isnan(value) ? 0.7 : value);
    }
    locations_add(workspace, &order, key, row);
    workspace_tick(workspace, columns->width + 1);
  }
  locations_sort(workspace, &order);
  reorder(workspace, rows, sizeof *rows, &order);
  for (Axis *axis = columns->axes; axis < columns->axes + columns->width; axis++) {
    reorder(workspace, axis->values, sizeof(double), &order);
    if (axis->steps) reorder(workspace, axis->steps, sizeof(float), &order);
  }
  workspace_release(workspace, mark);
}

Columns *columns_of_table(Workspace *workspace, const Table *table, int32_t *rows, int32_t size) {
  Columns *columns = workspace_zeroed(workspace, 1, sizeof(Columns));
  columns->size = size;
  read_axes(workspace, table, rows, columns);
  sort_rows(workspace, columns, rows);
  return columns;
}
