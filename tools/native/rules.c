#include "rules.h"

#include "greedy/objective.h"

enum { MOST_SUBSET_LOCATIONS = 11 };

/* What is left as the answer's rows go, one by one. */
typedef struct {
  Set set;
  int32_t rows[MOST_BRUTE_ROWS];
  bool gone[MOST_BRUTE_ROWS];
} Left;

static int32_t first_row(const Input *input, const Left *left, int32_t location) {
  for (int32_t row = 0; row < input->size; row++) {
    if (!left->gone[row] && brute.location[row] == location) return row;
  }
  return NONE;
}

/* NaN if a side is outside the range for which the perimeter is promised. */
static double perimeter(Set set) {
  int32_t vertices[MOST_BRUTE_ROWS];
  const int32_t count = brute_hull(set, vertices);
  double total = 0;
  for (int32_t i = 0; count > 1 && i < count; i++) {
    const Point a = brute.at[vertices[i]], b = brute.at[vertices[(i + 1) % count]];
    const double side = hypot(a.x - b.x, a.y - b.y);
    total += side > 1e-300 && side < 1e300 ? side : NAN;
  }
  return total;
}

static void find_sensitivity(mpq_t value, const Left *left, int32_t vertex, int32_t objective) {
  const Set rest = left->set & ~just(vertex);
  mpq_t other;
  mpq_init(other);
  if (objective == OBJECTIVE_COUNT) {
    const Set uncovered = brute_layer(rest, false) & ~brute_layer(left->set, false);
    mpq_set_si(value, 1 + __builtin_popcountll(uncovered), 1);
  } else {
    brute_area(value, left->set);
    brute_area(other, rest);
    mpq_sub(value, value, other);
  }
  mpq_set_si(other, left->rows[vertex], 1);
  mpq_div(value, value, other);
  mpq_clear(other);
}

static void find_gap(mpq_t value, const Left *left, int32_t end) {
  const Set rest = left->set & ~just(end);
  const int32_t inner = rest == 0          ? end
                        : just(end) > rest ? 63 - __builtin_clzll(rest)
                                           : __builtin_ctzll(rest);
  mpq_t other;
  mpq_init(other);
  mpq_sub(value, brute.x[end], brute.x[inner]);
  mpq_abs(value, value);
  mpq_sub(other, brute.y[end], brute.y[inner]);
  mpq_abs(other, other);
  mpq_add(value, value, other);
  mpq_set_si(other, left->rows[end], 1);
  mpq_div(value, value, other);
  mpq_clear(other);
}

static void check_perimeter_choice(const Left *left, int32_t chosen, double reported, bool flat) {
  const double whole = perimeter(left->set), slack = 1e-9 * whole;
  const double own = (whole - perimeter(left->set & ~just(chosen))) / left->rows[chosen];
  REQUIRE(reported >= 0 && !(fabs(reported - own) > slack / 4));
  REQUIRE(brute_layer(left->set, false) & just(chosen));
  for (int32_t i = 0; !flat && i < brute.count; i++) {
    if (left->set & just(i))
      REQUIRE(!((whole - perimeter(left->set & ~just(i))) / left->rows[i] > own + slack));
  }
}

static void check_greedy_choice(const Left *left, int32_t objective, int32_t chosen,
                                double reported) {
  const Set vertices = brute_layer(left->set, false);
  const bool flat = __builtin_popcountll(vertices) < 3;
  if (objective == OBJECTIVE_PERIMETER) check_perimeter_choice(left, chosen, reported, flat);
  if (objective == OBJECTIVE_PERIMETER && !flat) return;
  mpq_t most, value;
  mpq_inits(most, value, NULL);
  int32_t winner = NONE;
  for (int32_t i = 0; i < brute.count; i++) {
    if (!(vertices & just(i))) continue;
    flat ? find_gap(value, left, i) : find_sensitivity(value, left, i, objective);
    if (winner != NONE && mpq_cmp(value, most) <= 0) continue;
    mpq_set(most, value);
    winner = i;
  }
  REQUIRE(winner != NONE && chosen == winner);
  find_sensitivity(value, left, chosen, objective);
  REQUIRE(objective == OBJECTIVE_PERIMETER || is_near(reported, value));
  mpq_clears(most, value, NULL);
}

/* Lowers `least` to the least area with up to `budget` rows gone, of all subsets. */
static void find_least_area(mpq_t least, const Left *left, int32_t budget) {
  mpq_t area;
  mpq_init(area);
  brute_area(least, left->set);
  for (Set gone = left->set; gone; gone = (gone - 1) & left->set) {
    int32_t rows = 0;
    for (int32_t i = 0; i < brute.count; i++) rows += gone & just(i) ? left->rows[i] : 0;
    if (rows > budget) continue;
    brute_area(area, left->set & ~gone);
    if (mpq_cmp(area, least) < 0) mpq_set(least, area);
  }
  mpq_clear(area);
}

/* Checks the step of `rows` rows that starts at `first`, even past the doubles' range. */
static void check_exact_step(const Left *left, const Answer *answer, int32_t first, int32_t rows,
                             bool has_best) {
  Left after = *left;
  for (int32_t i = first; i < first + rows; i++) {
    const int32_t location = brute.location[answer->index[i]];
    if (--after.rows[location] == 0) after.set &= ~just(location);
  }
  mpq_t least, area;
  mpq_inits(least, area, NULL);
  for (int32_t budget = has_best ? 0 : rows; budget <= rows; budget++) {
    find_least_area(least, left, budget);
    REQUIRE(!has_best || is_near(answer->best[budget], least));
  }
  brute_area(area, after.set);
  if (mpq_sgn(area) != 0) mpq_div(area, least, area);
  REQUIRE(mpq_sgn(least) == 0 ? __builtin_popcountll(brute_layer(after.set, false)) < 3
                              : is_near(1, area));
  mpq_clears(least, area, NULL);
}

static void check_choice(const Left *left, Task task, const Answer *answer, int32_t i) {
  const int32_t location = brute.location[answer->index[i]];
  if (task.method == DISTPEEL) {
    check_farthest(left->rows, task.option, location);
  } else if (task.method == NEAR_LEAST) {
    if (i == 0 && task.option && brute.count <= MOST_SUBSET_LOCATIONS)
      check_exact_step(left, answer, 0, answer->count, false);
  } else if (task.method == KPEEL) {
    const int32_t step = task.option ? task.option : answer->count;
    if (i % step == 0 && brute.count <= MOST_SUBSET_LOCATIONS) {
      check_exact_step(left, answer, i, min_int(step, answer->count - i), !task.option);
    }
  } else if (left->rows[location] == brute.rows[location]) {
    REQUIRE(i == 0 || left->rows[brute.location[answer->index[i - 1]]] == 0);
    check_greedy_choice(left, task.option, location, answer->sensitivity[i]);
  } else {
    REQUIRE(answer->sensitivity[i] == answer->sensitivity[i - 1]);
  }
}

void check_peel(const Input *input, Task task, const Answer *answer) {
  Left left = {.set = all_locations()};
  for (int32_t i = 0; i < brute.count; i++) left.rows[i] = brute.rows[i];
  mpq_t area;
  mpq_init(area);
  for (int32_t i = 0; i <= answer->count; i++) {
    brute_area(area, left.set);
    REQUIRE(is_near(answer->area[i], area));
    if (i == answer->count) break;
    const int32_t row = answer->index[i], location = brute.location[row];
    REQUIRE(location != NONE && row == first_row(input, &left, location));
    check_choice(&left, task, answer, i);
    left.gone[row] = true;
    if (--left.rows[location] == 0) left.set &= ~just(location);
  }
  mpq_clear(area);
  int32_t vertices[MOST_BRUTE_ROWS];
  REQUIRE(answer->hull_size == brute_hull(left.set, vertices));
  for (int32_t i = 0; i < answer->hull_size; i++) {
    REQUIRE(answer->hull[i] == first_row(input, &left, vertices[i]));
  }
}

void check_layers(const Input *input, bool boundary, const Answer *answer) {
  Set set = all_locations();
  for (int32_t depth = 1; set; depth++) {
    const Set layer = brute_layer(set, boundary);
    for (int32_t row = 0; row < input->size; row++) {
      const int32_t location = brute.location[row];
      REQUIRE((answer->index[row] == depth) == (location != NONE && (layer & just(location))));
    }
    set &= ~layer;
  }
}

void check_hull_test(const Input *input, const Answer *answer) {
  Set hull = 0;
  for (int32_t i = 0; i < answer->hull_size; i++) hull |= just(brute.location[answer->hull[i]]);
  for (int32_t row = 0; row < input->size; row++) {
    const int32_t location = brute.location[row];
    if (location != NONE)
      REQUIRE(answer->index[row] == (brute_layer(hull | just(location), false) == hull));
  }
}
