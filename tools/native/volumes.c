/* The peel by volume, against what its rule implies. Each volume here comes from a hull that is
 * wrapped afresh, so this checks the mending of caps. tests/testthat has a brute force. */
#include "harness.h"

static Answer answer, fresh;

static bool is_close(double a, double b) {
  return a == b || fabs(a - b) <= 4e-9 * fmin(a, b) + 1e-318;
}

/* A peel of what is left after some steps goes on just as the whole peel does. */
static void check_resumed(const Input *input, int32_t width, int32_t done) {
  static Input rest;
  rest = *input;
  for (int32_t i = 0; i < done; i++) rest.x[answer.index[i]] = NAN;
  const int32_t last = answer.index[done - 1], next = answer.index[done];
  if (point_equal(input_point(input, last), input_point(input, next))) return;
  REQUIRE(run_task(&rest, (Task){VOLUME, input->size, width}, &fresh) == STATUS_OK);
  REQUIRE(fresh.count == answer.count - done && is_close(fresh.area[0], answer.area[done]));
  for (int32_t i = 0; i < fresh.count; i++) REQUIRE(fresh.index[i] == answer.index[done + i]);
}

/* No row that stays is outside the hull, and no volume is above the greedy peel's. */
static void check_kept(const Input *input, Task task) {
  REQUIRE(run_task(input, task, &fresh) == STATUS_OK);
  for (int32_t i = 0; i < fresh.count; i++) fresh.best[fresh.index[i]] = 0;
  for (int32_t row = 0; row < input->size; row++) REQUIRE(fresh.best[row] != 1);
  const double left = fresh.area[fresh.count], greedy = answer.area[fresh.count];
  REQUIRE(is_close(left, greedy) || (task.method == LEAST_VOLUME && left < greedy));
}

void check_volumes(const Input *whole, int32_t choice) {
  static Input input;
  const int32_t width = 3 + choice % 4;
  input = *whole;
  input.size = min_int(input.size, width == 3 ? 24 : 15 - width);
  REQUIRE(run_task(&input, (Task){VOLUME, input.size, width}, &answer) == STATUS_OK);
  if (answer.count < 2) return;
  const int32_t done = 1 + choice / 4 % (answer.count - 1);
  check_resumed(&input, width, done);
  check_kept(&input, (Task){VOLUME, done, width});
  if (width == 3 && choice % 3 == 0) check_kept(&input, (Task){LEAST_VOLUME, done, width});
}
