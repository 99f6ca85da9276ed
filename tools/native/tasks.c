/* Runs one method as its entry point in src/ does, with faults injected on request. */
#include "harness.h"

#ifdef AWPEEL_CHECKED
#include <sanitizer/asan_interface.h>
#endif

#include "base/bits.h"
#include "base/checked.h"
#include "base/polygon.h"
#include "distance/distpeel.h"
#include "greedy/peel.h"
#include "hull/candidates.h"
#include "hull/convex_layers.h"
#include "least/kpeel.h"
#include "least/near_least.h"
#include "volume/near_least.h"
#include "volume/outside.h"

int64_t allocations_to_failure = NONE, polls_to_interrupt = NONE;
bool shortcuts_enabled = true;

static bool is_due(int64_t *countdown) { return *countdown != NONE && (*countdown)-- == 0; }

#ifdef AWPEEL_CHECKED
bool checked_allocation_fails(void) { return is_due(&allocations_to_failure); }

void checked_forbid(const void *padding, size_t bytes) {
  ASAN_POISON_MEMORY_REGION(padding, bytes);
}

bool checked_shortcuts(void) { return shortcuts_enabled; }
#endif

static void poll_countdown(Workspace *workspace) {
  if (is_due(&polls_to_interrupt)) workspace_fail(workspace, STATUS_INTERRUPTED);
}

typedef struct {
  const Input *input;
  Task task;
  Answer *answer;
} Job;

static void peel(Center *center, Task task, Record *record, double *best) {
  if (task.method == KPEEL) {
    peel_exactly(center, task.option ? task.option : record->k, record, task.option ? NULL : best);
  } else if (task.method == NEAR_LEAST) {
    peel_nearly_least(center, record, task.option);
  } else if (task.method == DISTPEEL) {
    peel_by_distance(center, (MetricKind)task.option, record);
  } else {
    peel_greedily(center, &objectives[task.method == AWPEEL ? task.option : 0], NULL, record);
    record_sum_areas(center->workspace, record, &center->cloud);
  }
}

/* Whether each row is in the record's hull. */
static void test_rows(Workspace *workspace, const Input *input, const Record *record,
                      Answer *answer) {
  const Polygon hull =
      record_polygon(workspace, record, &(Cloud){input->x, input->y, input->size, NULL});
  answer->count = input->size;
  for (int32_t row = 0; row < input->size; row++) {
    const Point point = input_point(input, row);
    answer->index[row] = point_is_finite(point) && polygon_contains(&hull, point);
  }
}

/* `best` gets whether each row is outside the hull that is left. */
static void peel_volume(Workspace *workspace, const Table *table, Task task, Answer *answer) {
  static double corners[MOST_DIMS][MOST_ROWS];
  static int32_t outside[MOST_ROWS];
  uint64_t *hidden = workspace_zeroed(workspace, bits_words(table->size), sizeof(uint64_t));
  int32_t usable = table->size;
  for (int32_t row = 0; row < table->size; row++) {
    outside[row] = NONE;
    if (finite_values(table, row) == table->width) continue;
    bits_set(hidden, row);
    usable--;
  }
  Record record = {
      min_int(task.k, usable), answer->index, answer->sensitivity, answer->area, NULL, 0};
  if (task.method == VOLUME) {
    peel_by_volume(workspace, table, hidden, &record, &(VolumePeel){.pinned = NULL});
  } else {
    peel_nearly_least_volume(workspace, table, hidden, &record);
  }
  answer->count = record.k;
  answer->hull_size = record.hull_size;
  Table hull = {.width = table->width, .size = record.hull_size};
  for (int32_t j = 0; j < table->width; j++) {
    hull.columns[j] = corners[j];
    for (int32_t i = 0; i < hull.size; i++)
      corners[j][i] = table->columns[j][answer->hull[i] = record.hull[i]];
  }
  find_outside(workspace, table, &hull, outside);
  for (int32_t row = 0; row < table->size; row++) answer->best[row] = outside[row];
}

static void run_job(Workspace *workspace, void *data) {
  const Job *job = data;
  const Task task = job->task;
  Answer *answer = job->answer;
  const Cloud cloud = {job->input->x, job->input->y, job->input->size, NULL};
  Center *center = center_open(workspace, &cloud, task.k, task.method != LAYERS || !task.option);
  answer->count = answer->hull_size = 0;
  if (center->first_infinite != NONE) return;
  const int32_t k = min_int(task.k, center->rows);

  if (task.method == LAYERS) {
    for (; answer->count < cloud.size; answer->count++) answer->index[answer->count] = 0;
    convex_layers(center, answer->index);
  } else if (task.method >= OUTLIERS) {
    const Table table = widen_input(job->input, task.option);
    (task.method < LEAPS    ? flag_rows
     : task.method == LEAPS ? flag_fixes
                            : peel_volume)(workspace, &table, task, answer);
  } else if (task.method == CANDIDATES) {
    take_candidates(center, k, MAX_ROWS);
    answer->count = center->taken_count;
    for (int32_t i = 0; i < answer->count; i++) answer->index[i] = center->taken[i];
  } else {
    Record record = {k, answer->index, answer->sensitivity, answer->area, NULL, 0};
    peel(center, task, &record, answer->best);
    answer->count = k;
    answer->hull_size = record.hull_size;
    for (int32_t i = 0; i < record.hull_size; i++) answer->hull[i] = record.hull[i];
    if (task.method == HULL_TEST) test_rows(workspace, job->input, &record, answer);
  }
}

Status run_task(const Input *input, Task task, Answer *answer) {
  Workspace workspace = {.poll = poll_countdown, .byte_limit = SIZE_MAX};
  Job job = {input, task, answer};
  const Status status = workspace_run(&workspace, run_job, &job);
  REQUIRE(workspace.bytes == 0 && workspace.newest == NULL);
  return status;
}
