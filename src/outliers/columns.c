#include "outliers/columns.h"

#include <string.h>

#include "base/bits.h"
#include "base/draw.h"
#include "base/unfused.h"
#include "rule/tuning.h"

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

/* Reads the column into `values`, and returns the sign that makes most of them positive. */
static double copy_values(Workspace *workspace, const double *given, const int32_t *rows,
                          int32_t size, double *values) {
  int64_t lead = 0;
  for (int32_t row = 0; row < size; row++) {
    values[row] = given[rows[row]];
    lead += (values[row] > 0) - (values[row] < 0);
    workspace_tick(workspace, 1);
  }
  for (int32_t row = 0; lead < 0 && row < size; row++) {
    values[row] = -values[row];
    workspace_tick(workspace, 1);
  }
  return lead < 0 ? -1 : 1;
}

typedef enum { TESTED, TWO_VALUED, SPARSE, UNUSED } Role;

/* Takes out the piles, and finds the fences and the scale. */
static Role judge_levels(Workspace *workspace, Locations *levels, bool is_amount, double alpha,
                         Column *column) {
  const int32_t size = levels->entry_count;
  if (levels->count < 2) return UNUSED;
  if (levels->count == 2) {
    /* One row against all the others is judged by their ratio alone, which no unit changes. */
    if (min_int(levels->items[0].rows, levels->items[1].rows) > 1) return TWO_VALUED;
    if (is_amount) find_fences(workspace, levels, size, 0, alpha, &column->fences);
    return SPARSE;
  }
  if (!is_amount) return TESTED;
  const double step = least_step(workspace, levels);
  column->pile_count = take_piles(workspace, levels, step, column->piles);
  find_fences(workspace, levels, size, step, alpha, &column->fences);
  if (column->pile_count > 0 && (levels->count < 3 || levels->entry_count < FEWEST_TO_SEARCH))
    return SPARSE;
  const bool is_sparse = column->pile_count > 0 && levels->entry_count < SMALL_CLOUD;
  if (column->fences.is_of_one_sign && needs_log(workspace, levels, step, is_sparse))
    column->scale.shift = step;
  return TESTED;
}

static Role read_column(Workspace *workspace, const Columns *columns, bool is_amount, double alpha,
                        Column *column, Axis *axis) {
  const int32_t size = columns->size;
  double *values = workspace_alloc(workspace, all_rows(columns), sizeof(double));
  float *steps = workspace_alloc(workspace, 1, sizeof(float));
  column->fences.items = workspace_alloc(workspace, 1, sizeof(Fence));
  column->scale.sign =
      copy_values(workspace, columns->table->columns[column->source], columns->rows, size, values);
  const uint64_t mark = workspace_mark(workspace);
  Locations levels = levels_of_values(workspace, values, size);
  const Role role = judge_levels(workspace, &levels, is_amount, alpha, column);
  column->least = levels.count > 0 ? levels.entries[0].at.x : NAN;
  column->most = levels.count > 0 ? levels.entries[levels.entry_count - 1].at.x : NAN;
  if (is_amount && columns->guests > 0)
    column->ends = measure_ends(&levels, least_step(workspace, &levels));
  for (int32_t i = 0; column->scale.shift > 0 && i < levels.count; i++) {
    levels.items[i].at.x = to_log(level(&levels, i), column->scale.shift);
    workspace_tick(workspace, 10);
  }
  *axis = axis_of_levels(workspace, &levels, values, steps, size);
  workspace_release(workspace, mark);
  return role;
}

/* The same values in another unit, perhaps with another sign. */
static bool is_copy(Workspace *workspace, const Axis *a, const Axis *b, int32_t size) {
  bool is_alike = a->levels == b->levels && a->missing == b->missing, is_opposite = is_alike;
  for (int32_t row = 0; row < size && (is_alike || is_opposite); row++) {
    const double x = a->values[row], y = b->values[row];
    const double slack = times(a->noise + b->noise, 1 + fabs(x));
    is_alike = is_alike && (fabs(x - y) <= slack || (isnan(x) && isnan(y)));
    is_opposite = is_opposite && (fabs(x + y) <= slack || (isnan(x) && isnan(y)));
    workspace_tick(workspace, 2);
  }
  return is_alike || is_opposite;
}

static void read_columns(Workspace *workspace, const Measure *measures, double alpha,
                         Columns *columns) {
  const int32_t width = columns->table->width;
  Axis *axes = workspace_alloc(workspace, width, sizeof(Axis));
  Column *items = workspace_zeroed(workspace, width, sizeof(Column));
  Locations order = {0};
  for (int32_t i = 0; i < width; i++) {
    items[i].source = i;
    Role role = read_column(workspace, columns, measures[i] == AMOUNT, alpha, &items[i], &axes[i]);
    const bool may_go = role == TWO_VALUED || (role == TESTED && columns->guests == 0);
    for (int32_t j = 0; may_go && role != UNUSED && j < i; j++) {
      if (order.entries[j].at.x != UNUSED && is_copy(workspace, &axes[j], &axes[i], columns->size))
        role = UNUSED;
    }
    locations_add(workspace, &order, (Point){role, signature(workspace, &axes[i], columns->size)},
                  i);
    columns->tested += role == TESTED;
    columns->width += role <= TWO_VALUED;
    columns->count += role != UNUSED;
  }
  locations_sort(workspace, &order);
  columns->axes = workspace_alloc(workspace, width, sizeof(Axis));
  columns->items = workspace_alloc(workspace, width, sizeof(Column));
  for (int32_t i = 0; i < width; i++) {
    columns->items[i] = items[order.entries[i].row];
    columns->axes[i] = axes[order.entries[i].row];
  }
}

static inline void reorder(Workspace *workspace, void *items, size_t bytes,
                           const Locations *order) {
  char *from = items, *copy = (char *)order->scratch;
  const Entry *entries = order->entries;
  for (int32_t i = 0, count = order->entry_count; i < count; i++) {
    memcpy(copy + (size_t)i * bytes, from + (size_t)entries[i].row * bytes, bytes);
    if (i % 1024 == 0) workspace_tick(workspace, 2048);
  }
  memcpy(items, copy, (size_t)order->entry_count * bytes);
}

/* Rows sort by a weighted sum of the tested columns, so that neither a unit nor the coding of a 0/1
 * column changes the samples. A hash of all their values parts the rows that this cannot. */
static Point row_key(const Columns *columns, const double *weights, int32_t row) {
  double sum = 0;
  for (int32_t i = 0; i < columns->tested; i++)
    sum += times(weights[i], squash(columns->axes[i].values[row]));
  uint64_t hash = 0;
  for (int32_t i = 0; i < columns->count; i++) {
    const double value = given_value(columns, i, row) + 0.0; /* which turns -0 into 0 */
    hash = (hash ^ hash >> 29) + (isnan(value) ? 1 : double_bits(value));
    hash = (hash ^ hash >> 32) * UINT64_C(0x9E3779B97F4A7C15);
  }
  return (Point){sum, (double)(int64_t)(hash >> 11)};
}

static void sort_rows(Workspace *workspace, Columns *columns, int32_t *rows) {
  const uint64_t mark = workspace_mark(workspace);
  double weights[MOST_COLUMNS] = {0};
  uint64_t state = 1;
  for (int32_t i = 0; i < columns->tested; i++)
    weights[i] = 1 + 0x1p-30 * next_draw(&state, 1 << 30);
  Locations order = locations_open(workspace, columns->size);
  order.scratch = workspace_alloc(workspace, columns->size, sizeof(Entry));
  for (int32_t row = 0; row < columns->size; row++) {
    locations_add(workspace, &order, row_key(columns, weights, row), row);
    workspace_tick(workspace, columns->count + 1);
  }
  locations_sort(workspace, &order);
  reorder(workspace, rows, sizeof *rows, &order);
  for (Axis *axis = columns->axes; axis < columns->axes + columns->count; axis++) {
    reorder(workspace, axis->values, sizeof(double), &order);
    if (axis->steps) reorder(workspace, axis->steps, sizeof(float), &order);
  }
  workspace_release(workspace, mark);
}

double place_value(const Columns *columns, int32_t column, double value) {
  const Column *item = &columns->items[column];
  if (!columns->is_plain && pile_of(item, value)) return NAN;
  /* No model knows what a third value means. */
  if (is_two_valued(columns, column) &&
      lesser(fabs(value - item->least), fabs(value - item->most)) >
          1e-6 * (item->most - item->least))
    return NAN;
  const double shift = item->scale.shift;
  return axis_place(&columns->axes[column], shift > 0 ? to_log(value, shift) : value);
}

static void place_guests(Workspace *workspace, const Columns *columns, int32_t column) {
  for (int32_t row = columns->size; row < all_rows(columns); row++) {
    columns->axes[column].values[row] =
        place_value(columns, column, given_value(columns, column, row));
    workspace_tick(workspace, 10);
  }
}

Columns columns_of_group(Workspace *workspace, Group group, double alpha) {
  Columns columns = {group.table, group.rows, .size = group.size, .guests = group.guests};
  read_columns(workspace, group.measures, alpha, &columns);
  sort_rows(workspace, &columns, group.rows);
  for (int32_t i = 0; i < columns.count; i++) place_guests(workspace, &columns, i);
  return columns;
}

bool make_columns_plain(Workspace *workspace, Columns *columns) {
  bool has_changed = false;
  columns->is_plain = true;
  for (int32_t i = 0; i < columns->count; i++) {
    Column *column = &columns->items[i];
    if (column->scale.shift == 0 && column->pile_count == 0) continue;
    has_changed = true;
    column->scale.shift = 0;
    double *values = columns->axes[i].values;
    for (int32_t row = 0; row < columns->size; row++) {
      values[row] = given_value(columns, i, row);
      workspace_tick(workspace, 1);
    }
    columns->axes[i] = axis_of_values(workspace, values, columns->size);
    place_guests(workspace, columns, i);
  }
  return has_changed;
}
