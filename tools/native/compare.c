/* Runs every method on one input: against brute force if it is small, and against
 * a run with no filter and no pruning at any size. */
#include <string.h>

#include "rules.h"

static Answer answer, other;

static bool same_rows(const int32_t *a, const int32_t *b, int32_t count) {
  return memcmp(a, b, (size_t)count * sizeof *a) == 0;
}

static bool same_area(double a, double b) {
  return a == b || fabs(a - b) <= 2e-9 * fmin(a, b) + 1e-320;
}

static void check_task(const Input *input, Task task, bool is_small) {
  REQUIRE(run_task(input, task, &answer) == STATUS_OK);
  shortcuts_enabled = false;
  REQUIRE(run_task(input, task, &other) == STATUS_OK);
  shortcuts_enabled = true;
  REQUIRE(answer.count == other.count && same_rows(answer.index, other.index, answer.count));
  REQUIRE(answer.hull_size == other.hull_size &&
          same_rows(answer.hull, other.hull, answer.hull_size));
  for (int32_t j = 0; task.method == KPEEL && !task.option && j <= answer.count; j++) {
    REQUIRE(same_area(answer.best[j], other.best[j]));
  }
  if (is_small && task.method <= DISTPEEL) check_peel(input, task, &answer);
  if (is_small && task.method == LAYERS) check_layers(input, task.option, &answer);
  if (is_small && task.method == HULL_TEST) check_hull_test(input, &answer);
}

/* The candidates alone must give the same peel as all the rows. */
static void check_candidates(const Input *input, Task peel) {
  static Input subset;
  check_task(input, (Task){CANDIDATES, peel.k, 0}, false);
  subset.size = input->size;
  for (int32_t row = 0; row < input->size; row++) subset.x[row] = subset.y[row] = NAN;
  for (int32_t i = 0; i < answer.count; i++) {
    subset.x[answer.index[i]] = input->x[answer.index[i]];
    subset.y[answer.index[i]] = input->y[answer.index[i]];
  }
  REQUIRE(run_task(input, peel, &answer) == STATUS_OK &&
          run_task(&subset, peel, &other) == STATUS_OK);
  REQUIRE(answer.count == other.count && same_rows(answer.index, other.index, answer.count));
  for (int32_t i = 0; i < answer.count; i++) REQUIRE(answer.sensitivity[i] == other.sensitivity[i]);
}

/* The search may find any polygon, but none that is larger than the greedy peel's. */
static void check_near_least(const Input *input, Task task, bool is_small) {
  check_task(input, task, is_small);
  REQUIRE(run_task(input, (Task){AWPEEL, task.k, 0}, &other) == STATUS_OK);
  const double found = answer.area[answer.count], greedy = other.area[other.count];
  REQUIRE(answer.count == other.count &&
          (found <= greedy || (task.option && same_area(found, greedy))));
}

/* The flagged rows score highest, and the rows in reverse get the same scores. */
static void check_outliers(const Input *input, Task task) {
  static Input reversed;
  const int32_t size = reversed.size = input->size;
  for (int32_t row = 0; row < size; row++) {
    reversed.x[row] = input->x[size - 1 - row];
    reversed.y[row] = input->y[size - 1 - row];
  }
  REQUIRE(run_task(input, task, &answer) == STATUS_OK);
  REQUIRE(run_task(&reversed, task, &other) == STATUS_OK);
  REQUIRE(answer.count == other.count && answer.count <= task.k);
  double last = INFINITY;
  for (int32_t i = 0; i < answer.count; i++) last = fmin(last, answer.sensitivity[answer.index[i]]);
  int32_t as_high = 0;
  for (int32_t row = 0; row < size; row++) {
    REQUIRE(isfinite(answer.sensitivity[row]));
    REQUIRE(answer.sensitivity[row] == other.sensitivity[size - 1 - row]);
    as_high += answer.sensitivity[row] >= last;
  }
  REQUIRE(as_high == answer.count);
}

/* Only guests are flagged, and they score higher than the rest. */
static void check_guests(const Input *input, int32_t guests, int32_t width) {
  REQUIRE(run_task(input, (Task){GUESTS, guests, width}, &answer) == STATUS_OK);
  REQUIRE(answer.count <= guests);
  double last = INFINITY;
  for (int32_t i = 0; i < answer.count; i++) last = fmin(last, answer.sensitivity[answer.index[i]]);
  int32_t as_high = 0;
  for (int32_t row = 0; row < input->size; row++) {
    REQUIRE(isfinite(answer.sensitivity[row]));
    as_high += answer.sensitivity[row] >= last;
  }
  REQUIRE(as_high == answer.count);
}

void check_input(const Input *input, int32_t choice) {
  bool is_finite = true;
  for (int32_t row = 0; row < input->size; row++)
    is_finite &= !isinf(input->x[row]) && !isinf(input->y[row]);
  if (!is_finite) {
    REQUIRE(run_task(input, (Task){AWPEEL, 1, 0}, &answer) == STATUS_OK && answer.count == 0);
    return;
  }
  const bool is_small = input->size <= MOST_BRUTE_ROWS;
  const int32_t few = choice % 13, option = choice % 3;
  if (is_small) brute_load(input);
  for (int32_t objective = 0; objective < 3; objective++) {
    check_task(input, (Task){AWPEEL, objective == option ? few : input->size, objective}, is_small);
  }
  check_task(input, (Task){KPEEL, few, 0}, is_small);
  check_task(input, (Task){KPEEL, 2 * few, 1 + option}, is_small);
  check_near_least(input, (Task){NEAR_LEAST, choice % (input->size + 1), option == 0}, is_small);
  check_task(input, (Task){DISTPEEL, choice % 4 ? few : input->size, option}, is_small);
  check_task(input, (Task){LAYERS, input->size, 0}, is_small);
  check_task(input, (Task){LAYERS, input->size, 1}, is_small);
  check_task(input, (Task){HULL_TEST, choice % (input->size + 1), 0}, is_small);
  check_candidates(input, (Task){AWPEEL, few, option});
  if (choice % 5 == 0) check_volumes(input, choice / 5);
  check_outliers(input, (Task){LEAPS, input->size, 3 + choice % 2});
  check_outliers(input, (Task){OUTLIERS, few, 2});
  if (choice % 4 == 0) check_outliers(input, (Task){OUTLIERS, few, 1 + choice / 4 % 6});
  if (choice % 4 == 1) check_guests(input, 2 * few, 1 + choice / 4 % 5);
}
