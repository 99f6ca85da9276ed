#include "brute.h"

#include <float.h>
#include <string.h>

enum { N = MOST_BRUTE_ROWS, UNKNOWN = 3 };

Brute brute;

/* Coordinates times 2^shift are integers, and `cross` holds their shoelace terms. */
static mp_bitcnt_t shift;
static mpz_t cross[N][N], sum;
static uint8_t turns[N][N][N];

static void initialise(void) {
  static bool done = false;
  for (int32_t i = 0; !done && i < N; i++) {
    mpq_inits(brute.x[i], brute.y[i], NULL);
    for (int32_t j = 0; j < N; j++) mpz_init(cross[i][j]);
  }
  if (!done) mpz_init(sum);
  done = true;
}

static int compare_points(const void *a, const void *b) {
  const Point *p = a, *q = b;
  return p->x != q->x ? (p->x > q->x) - (p->x < q->x) : (p->y > q->y) - (p->y < q->y);
}

static void find_locations(const Input *input) {
  brute.count = 0;
  for (int32_t row = 0; row < input->size; row++) {
    const Point point = input_point(input, row);
    if (isnan(point.x) || isnan(point.y)) continue;
    if (bsearch(&point, brute.at, (size_t)brute.count, sizeof point, compare_points)) continue;
    brute.rows[brute.count] = 0;
    brute.at[brute.count++] = point;
    qsort(brute.at, (size_t)brute.count, sizeof point, compare_points);
  }
  for (int32_t row = 0; row < input->size; row++) {
    brute.location[row] = NONE;
    for (int32_t i = 0; i < brute.count; i++) {
      if (brute.at[i].x == input->x[row] && brute.at[i].y == input->y[row]) brute.location[row] = i;
    }
    if (brute.location[row] != NONE) brute.rows[brute.location[row]]++;
  }
}

void brute_load(const Input *input) {
  initialise();
  find_locations(input);
  shift = 0;
  for (int32_t i = 0; i < 2 * brute.count; i++) {
    mpq_ptr value = i % 2 ? brute.y[i / 2] : brute.x[i / 2];
    mpq_set_d(value, i % 2 ? brute.at[i / 2].y : brute.at[i / 2].x);
    const mp_bitcnt_t bits = mpz_scan1(mpq_denref(value), 0);
    if (bits > shift) shift = bits;
  }
  mpq_t term;
  mpq_init(term);
  for (int32_t i = 0; i < brute.count; i++) {
    for (int32_t j = 0; j < brute.count; j++) {
      mpq_mul(term, brute.x[i], brute.y[j]);
      mpq_mul_2exp(term, term, 2 * shift);
      mpz_set(cross[i][j], mpq_numref(term));
      if (j > i) continue;
      mpz_sub(cross[i][j], cross[i][j], cross[j][i]);
      mpz_neg(cross[j][i], cross[i][j]);
    }
    memset(turns[i], UNKNOWN, sizeof turns[i]);
  }
  mpq_clear(term);
}

static int32_t brute_turn(int32_t a, int32_t b, int32_t c) {
  if (turns[a][b][c] == UNKNOWN) {
    mpz_add(sum, cross[a][b], cross[b][c]);
    mpz_add(sum, sum, cross[c][a]);
    turns[a][b][c] = (uint8_t)(mpz_sgn(sum) + 1);
  }
  return turns[a][b][c] - 1;
}

int32_t brute_hull(Set set, int32_t *vertices) {
  int32_t count = 0, stack[N];
  for (int32_t pass = 0; pass < 2; pass++) {
    int32_t size = 0;
    for (int32_t j = 0; j < brute.count; j++) {
      const int32_t i = pass ? brute.count - 1 - j : j;
      if (!(set & just(i))) continue;
      while (size > 1 && brute_turn(stack[size - 2], stack[size - 1], i) <= 0) size--;
      stack[size++] = i;
    }
    if (size == 1) vertices[0] = stack[0];
    if (size == 1) return 1;
    for (int32_t i = 0; i + 1 < size; i++) vertices[count++] = stack[i];
  }
  return count;
}

Set brute_layer(Set set, bool boundary) {
  int32_t vertices[N];
  const int32_t count = brute_hull(set, vertices);
  Set layer = 0;
  for (int32_t i = 0; i < count; i++) {
    layer |= just(vertices[i]);
    for (int32_t j = 0; boundary && j < brute.count; j++) {
      if (brute_turn(vertices[i], vertices[(i + 1) % count], j) == 0) layer |= just(j) & set;
    }
  }
  return layer;
}

void brute_area(mpq_t area, Set set) {
  int32_t vertices[N];
  const int32_t count = brute_hull(set, vertices);
  mpz_set_ui(sum, 0);
  for (int32_t i = 0; i < count; i++)
    mpz_add(sum, sum, cross[vertices[i]][vertices[(i + 1) % count]]);
  mpq_set_z(area, sum);
  mpq_div_2exp(area, area, 2 * shift + 1);
}

bool is_near(double got, const mpq_t want) {
  if (!(got >= 0)) return false;
  const double slack = 1e-9 * fmin(got, DBL_MAX) + 1e-320;
  mpq_t bound;
  mpq_init(bound);
  mpq_set_d(bound, fmin(got, DBL_MAX) - slack);
  bool near = mpq_cmp(want, bound) >= 0;
  if (isfinite(got + slack)) {
    mpq_set_d(bound, got + slack);
    near = near && mpq_cmp(want, bound) <= 0;
  }
  mpq_clear(bound);
  return near;
}
