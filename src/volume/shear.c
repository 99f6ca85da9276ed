#include "volume/shear.h"

#include "base/draw.h"

enum { PROBES = 12, FEWEST_ROWS = 16 };

/* What the relation leaves must be under this share of its last column's range. Rounded percents
 * leave more than the error of arithmetic, and gain as much. */
static const double THIN = 1.0 / 16;

double sheared_value(const Shear *shear, const double *row) {
  Big sum, term;
  big_set(&sum, -shear->offset);
  for (int32_t j = 0; j <= shear->column; j++) {
    big_set(&term, row[j]);
    big_add(&sum, &term, shear->signs[j]);
  }
  const Scaled size = big_size(&sum);
  const double value = sum.sign * ldexp(size.value, size.exponent);
  if (!isfinite(value)) return NAN;
  big_set(&term, value);
  big_add(&sum, &term, -1);
  return sum.sign == 0 ? value : NAN;
}

static double rough_sum(const Shear *shear, const double *row) {
  double sum = 0;
  for (int32_t j = 0; j <= shear->column; j++) sum += shear->signs[j] * row[j];
  return sum;
}

/* The range of the sums, over that of the column. */
static double thickness(const Shear *shear, const double *const *rows) {
  double sums[] = {INFINITY, -INFINITY}, own[] = {INFINITY, -INFINITY};
  for (int32_t i = 0; i < PROBES; i++) {
    const double sum = rough_sum(shear, rows[i]), value = rows[i][shear->column];
    sums[0] = lesser(sums[0], sum);
    sums[1] = greater(sums[1], sum);
    own[0] = lesser(own[0], value);
    own[1] = greater(own[1], value);
  }
  return (sums[1] - sums[0]) / (own[1] - own[0]);
}

/* Tries each sign, and 0, for each earlier column. */
static Shear find_shear(const double *values, int32_t size, int32_t dims) {
  const double *rows[PROBES];
  for (int32_t i = 0; i < PROBES; i++)
    rows[i] = values + (ptrdiff_t)draw_place(i, PROBES, size) * dims;
  Shear best = {.column = NONE};
  double least = THIN;
  for (int32_t column = 1, ways = 3; column < dims; column++, ways *= 3) {
    for (int32_t way = 0; way < ways; way++) {
      Shear shear = {.column = column};
      shear.signs[column] = 1;
      for (int32_t j = 0, rest = way; j < column; j++, rest /= 3) shear.signs[j] = rest % 3 - 1;
      const double share = thickness(&shear, rows);
      if (!(share < least)) continue;
      least = share;
      best = shear;
      best.offset = rough_sum(&shear, rows[0]);
    }
  }
  return best;
}

Shear shear_rows(Workspace *workspace, double *values, int32_t size, int32_t dims) {
  Shear shear = size >= FEWEST_ROWS ? find_shear(values, size, dims) : (Shear){.column = NONE};
  if (shear.column == NONE) return shear;
  const uint64_t mark = workspace_mark(workspace);
  double *column = workspace_alloc(workspace, size, sizeof(double));
  for (int32_t row = 0; row < size && shear.column != NONE; row++) {
    column[row] = sheared_value(&shear, values + (ptrdiff_t)row * dims);
    if (isnan(column[row])) shear.column = NONE;
    workspace_tick(workspace, 100);
  }
  for (int32_t row = 0; row < size && shear.column != NONE; row++) {
    values[(ptrdiff_t)row * dims + shear.column] = column[row];
    workspace_tick(workspace, 1);
  }
  workspace_release(workspace, mark);
  return shear;
}
