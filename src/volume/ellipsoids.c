#include "base/bits.h"
#include "base/draw.h"
#include "base/unfused.h"
#include "volume/trials.h"

/* The robust ellipsoids are fitted to a sample, by Rousseeuw and Van Driessen's (1999)
 * concentration steps from several seeds. */
enum { SAMPLE = 1000, SEEDS = 12, STEPS = 6, TRIED = 3 };

typedef struct {
  Spot centre, scale;
  Spot root[MOST_DIMS]; /* the covariance's Cholesky factor, after `scale` */
  double size;          /* in proportion to its volume */
} Ellipsoid;

static inline double offset_of(const Table *table, const Ellipsoid *shape, int32_t row, int32_t j) {
  const double offset = (table->columns[j][row] / 2 - shape->centre.at[j] / 2) * shape->scale.at[j];
  return lesser(greater(offset, -1e100), 1e100);
}

/* Sets the keys to squared distances. */
static void measure(Trials *trials, const Ellipsoid *shape, Ranked *rows, int32_t count) {
  const Table *table = &trials->table;
  for (Ranked *row = rows; row < rows + count; row++) {
    double white[MOST_DIMS], square = 0;
    for (int32_t j = 0; j < table->width; j++) {
      white[j] = offset_of(table, shape, row->item, j);
      for (int32_t i = 0; i < j; i++) white[j] -= times(shape->root[j].at[i], white[i]);
      white[j] /= shape->root[j].at[j];
      square += times(white[j], white[j]);
    }
    row->key = square < 1e300 ? square : 1e300;
    workspace_tick(trials->workspace, 16);
  }
  trials->work += count / 4;
}

/* A ball about the rows' mean, in which each column has its own scale or all have one. */
static Ellipsoid fit_ball(Trials *trials, const Ranked *rows, int32_t count, bool is_scaled) {
  const Table *table = &trials->table;
  Ellipsoid shape = {.size = 1};
  double widest = 1e-300;
  for (int32_t j = 0; j < table->width; j++) {
    double mean = 0, reach = 1e-300;
    for (int32_t i = 0; i < count; i++) mean += table->columns[j][rows[i].item] / 2 / count;
    for (int32_t i = 0; i < count; i++)
      reach = greater(reach, fabs(table->columns[j][rows[i].item] / 2 - mean));
    workspace_tick(trials->workspace, 2 * (int64_t)count);
    shape.centre.at[j] = 2 * mean;
    shape.scale.at[j] = 1 / reach;
    shape.root[j].at[j] = 1;
    widest = greater(widest, reach);
  }
  for (int32_t j = 0; !is_scaled && j < table->width; j++) shape.scale.at[j] = 1 / widest;
  return shape;
}

static Ellipsoid fit_ellipsoid(Trials *trials, const Ranked *rows, int32_t count) {
  const int32_t dims = trials->table.width;
  Ellipsoid shape = fit_ball(trials, rows, count, true);
  Spot sums[MOST_DIMS] = {{{0}}};
  for (const Ranked *row = rows; row < rows + count; row++) {
    double offsets[MOST_DIMS];
    for (int32_t j = 0; j < dims; j++) {
      offsets[j] = offset_of(&trials->table, &shape, row->item, j);
      for (int32_t i = 0; i <= j; i++) sums[j].at[i] += times(offsets[j], offsets[i]);
    }
    workspace_tick(trials->workspace, 16);
  }
  for (int32_t j = 0; j < dims; j++) {
    for (int32_t i = 0; i <= j; i++) {
      double rest = sums[j].at[i] / count;
      for (int32_t m = 0; m < i; m++) rest -= times(shape.root[j].at[m], shape.root[i].at[m]);
      shape.root[j].at[i] = i < j ? rest / shape.root[i].at[i] : sqrt(greater(rest, 1e-20));
    }
    shape.size *= shape.root[j].at[j] / shape.scale.at[j];
  }
  trials->work += count / 4;
  return shape;
}

static Ranked *list_rows(Trials *trials, int32_t count) {
  for (int32_t i = 0; i < count; i++) {
    trials->ranked[i] = (Ranked){0, draw_place(i, count, trials->table.size), 1};
    workspace_tick(trials->workspace, 1);
  }
  return trials->ranked;
}

/* Removes `count` rows by their distance, and the rest of the k greedily. */
static void try_trim(Trials *trials, const Ellipsoid *shape, int32_t count) {
  const int32_t size = trials->table.size;
  measure(trials, shape, list_rows(trials, size), size);
  hide_farthest(trials, trials->ranked, size, count);
  finish_trial(trials);
}

void try_trims(Trials *trials) {
  const int32_t size = trials->table.size;
  const Ellipsoid ball = fit_ball(trials, list_rows(trials, size), size, false);
  const Ellipsoid ellipsoid = fit_ellipsoid(trials, trials->ranked, size);
  try_trim(trials, &ball, trials->k);
  try_trim(trials, &ellipsoid, trials->k);
}

/* Seed 0 is all the rows, and each other is the neighbourhood of one. */
static Ellipsoid concentrate(Trials *trials, int32_t seed) {
  const int32_t size = trials->table.size, count = min_int(size, SAMPLE);
  const int32_t kept = max_int((int32_t)((int64_t)count * (size - trials->k) / size), 1);
  Ranked *rows = list_rows(trials, count);
  Ellipsoid shape = fit_ellipsoid(trials, rows, count);
  for (int32_t j = 0; seed > 0 && j < trials->table.width; j++) {
    shape.centre.at[j] = trials->table.columns[j][draw_place(seed - 1, SEEDS - 1, size)];
  }
  for (int32_t step = 0; step < STEPS; step++) {
    const int32_t held = step < 2 ? min_int(kept, max_int(count / 3, 2 * MOST_DIMS)) : kept;
    measure(trials, &shape, rows, count);
    select_least(trials->workspace, rows, count, held);
    shape = fit_ellipsoid(trials, rows, held);
  }
  return shape;
}

void try_robust_trims(Trials *trials, int64_t work_limit) {
  Ellipsoid shapes[SEEDS];
  Ranked sizes[SEEDS];
  for (int32_t seed = 0; seed < SEEDS; seed++) {
    shapes[seed] = concentrate(trials, seed);
    sizes[seed] = (Ranked){shapes[seed].size < INFINITY ? shapes[seed].size : INFINITY, seed, 1};
  }
  double last = -1;
  for (int32_t i = 0, tried = 0; i < SEEDS && tried < TRIED && trials->work < work_limit; i++) {
    select_least(trials->workspace, sizes + i, SEEDS - i, 0);
    if (sizes[i].key <= 1.03 * last) continue;
    last = sizes[i].key;
    tried++;
    try_trim(trials, &shapes[sizes[i].item],
             trials->k - min_int(trials->k / 3, (trials->table.size - trials->k) / 3));
  }
}
