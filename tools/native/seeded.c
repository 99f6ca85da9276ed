/* The checks on seeded inputs. The argument picks one:
 *   random   every method against brute force, with the invariants
 *   faults   each allocation fails in turn, and so does each interrupt check
 *   answers  checks this build's signs, and prints each `index` for comparison with others */
#include <string.h>

#include "harness.h"

static Input input;
static Answer answer;

static void load_input(uint64_t seed, size_t most_bytes) {
  static uint8_t bytes[4 * MOST_ROWS];
  decode_input(bytes, random_bytes(seed, bytes, most_bytes), &input);
}

static void check_random(void) {
  for (int32_t seed = 0; seed < 3000; seed++) {
    load_input((uint64_t)seed, seed % 50 ? 200 : 800);
    check_input(&input, seed);
  }
}

/* Returns how many runs failed before one got through. */
static int64_t inject(Task task, int64_t *countdown, Status expected) {
  for (int64_t fault = 0;; fault++) {
    *countdown = fault;
    const Status status = run_task(&input, task, &answer);
    const bool was_injected = *countdown == NONE;
    *countdown = NONE;
    REQUIRE(status == (was_injected ? expected : STATUS_OK));
    if (!was_injected) return fault;
  }
}

static void check_faults(void) {
  const Task tasks[] = {{AWPEEL, 99, 0},   {AWPEEL, 99, 1},    {AWPEEL, 99, 2},  {KPEEL, 4, 0},
                        {KPEEL, 7, 2},     {DISTPEEL, 99, 2},  {LAYERS, 99, 1},  {CANDIDATES, 5, 0},
                        {HULL_TEST, 5, 0}, {NEAR_LEAST, 9, 0}, {OUTLIERS, 2, 2}, {GUESTS, 9, 2},
                        {LEAPS, 9, 3}};
  int64_t failures = 0, interrupts = 0;
  for (uint64_t seed = 0; seed < 12; seed++) {
    load_input(seed, 120);
    for (size_t i = 0; i < sizeof tasks / sizeof *tasks; i++) {
      failures += inject(tasks[i], &allocations_to_failure, STATUS_NO_MEMORY);
      interrupts += inject(tasks[i], &polls_to_interrupt, STATUS_INTERRUPTED);
    }
  }
  /* These repeat their work many times over, so one table will do. */
  const Task wide[] = {{OUTLIERS, 4, 4}, {GUESTS, 9, 3}, {VOLUME, 99, 4}, {LEAST_VOLUME, 2, 3}};
  for (uint64_t seed = 0; input.size < 40; seed++) load_input(seed, 120);
  for (size_t i = 0; i < sizeof wide / sizeof *wide; i++) {
    if (wide[i].method == VOLUME) input.size = 10;
    failures += inject(wide[i], &allocations_to_failure, STATUS_NO_MEMORY);
    interrupts += inject(wide[i], &polls_to_interrupt, STATUS_INTERRUPTED);
  }
  REQUIRE(failures > 1000 && interrupts > 1000);
  printf("%lld failed allocations and %lld interrupts\n", (long long)failures,
         (long long)interrupts);
}

static void print_answers(void) {
  const Task tasks[] = {{AWPEEL, MOST_ROWS, 0}, {AWPEEL, MOST_ROWS, 1}, {AWPEEL, MOST_ROWS, 2},
                        {AWPEEL, 9, 0},         {KPEEL, 5, 0},          {DISTPEEL, 99, 2},
                        {LAYERS, MOST_ROWS, 1}, {CANDIDATES, 9, 0},     {NEAR_LEAST, 300, 0},
                        {OUTLIERS, 30, 2},      {OUTLIERS, 30, 6},      {GUESTS, 300, 4},
                        {LEAPS, 300, 4},        {VOLUME, 40, 3}};
  for (uint64_t seed = 0; seed < 300; seed++) {
    load_input(seed, (size_t)4 * MOST_ROWS);
    for (size_t i = 0; i < sizeof tasks / sizeof *tasks; i++) {
      /* These are slow at -O0. */
      if (tasks[i].method == NEAR_LEAST && seed % 23 != 0) continue;
      if (tasks[i].method >= OUTLIERS && seed % (tasks[i].option == 2 ? 3 : 29) != 0) continue;
      if (tasks[i].method == VOLUME) input.size = min_int(input.size, 200);
      REQUIRE(run_task(&input, tasks[i], &answer) == STATUS_OK);
      for (int32_t j = 0; j < answer.count; j++) printf("%d ", (int)answer.index[j]);
      printf("\n");
    }
  }
}

int main(int count, char **arguments) {
  REQUIRE(count == 2);
  if (strcmp(arguments[1], "random") == 0) {
    check_random();
  } else if (strcmp(arguments[1], "faults") == 0) {
    check_faults();
  } else {
    REQUIRE(strcmp(arguments[1], "answers") == 0);
    check_signs();
    print_answers();
  }
  return 0;
}
