#include "least/search.h"

#include "base/bits.h"
#include "base/checked.h"
#include "least/cells.h"
#include "least/starts.h"

typedef struct {
  int32_t width;  /* of the band */
  int32_t shapes; /* how many are improved, at most */
  int32_t swaps;  /* for each, at most */
  int32_t margin; /* a shape is dropped if its area is this many percent over the least */
  int64_t work;   /* after this much, the round ends */
} Round;

/* The first sample is the smallest that has FIRST_ROWS rows to keep, and half as many to leave
 * out. Each later sample is GROWTH times larger. */
enum { FIRST_ROWS = CHECKED_BUILD ? 4 : 150, GROWTH = 4, MOST_SHAPES = CHECKED_BUILD ? 7 : 200 };

/* The shapes race: each round has wider swaps and fewer shapes. The sample grows after the first
 * round, and before the last, which is repeated until the sample is all the rows. */
enum { ROUNDS = 5 };
#ifdef AWPEEL_CHECKED
static const Round rounds[ROUNDS] = {{3, MOST_SHAPES, 3, 0, 12000000},
                                     {4, 3, 6, 40, 7000000},
                                     {5, 2, 6, 15, 8000000},
                                     {9, 1, 4, 3, 5000000},
                                     {4, 3, 3, 2, 4000000}};
#else
static const Round rounds[ROUNDS] = {{24, MOST_SHAPES, 8, 0, 90000000},
                                     {72, 40, 8, 40, 26000000},
                                     {128, 12, 6, 15, 14000000},
                                     {200, 3, 4, 3, 7000000},
                                     {128, 3, 4, 2, 10000000}};
#endif

typedef struct {
  Swapper swapper;
  Shape shapes[MOST_SHAPES]; /* least area first */
  int32_t count;
  int32_t rows; /* of the whole cloud */
  Location *nearby;
  double *seen; /* the areas that this round has passed through */
  int32_t seen_count;
  int64_t limit; /* the tally of work at which this round ends */
} Search;

/* Equal areas mean the same polygon, from which the swaps would only repeat themselves. */
static bool is_new(Search *search, double area) {
  for (int32_t i = 0; i < search->seen_count; i++) {
    if (search->seen[i] == area) return false;
  }
  search->seen = workspace_reserve(search->swapper.workspace, search->seen, search->seen_count + 1,
                                   sizeof(double));
  search->seen[search->seen_count++] = area;
  return true;
}

/* Swaps until the area stops falling or the round ends. Returns false if the shape became one seen
 * before. */
static bool descend(Search *search, const Sample *sample, Round round, Shape *shape) {
  Swapper *swapper = &search->swapper;
  const int64_t reach = 4 * (int64_t)sample->keep + 4 * (int64_t)round.width;
  const Sample part = 2 * reach < sample->count
                          ? nearest_part(swapper, sample, shape, reach, search->nearby)
                          : *sample;
  double before = INFINITY;
  for (int32_t i = 0; i == 0 || (i < round.swaps && swapper->work < search->limit); i++) {
    swap_rows(swapper, &part, round.width, shape);
    if (!(shape->area < before)) break;
    if (!is_new(search, shape->area)) return false;
    before = shape->area;
  }
  return true;
}

static int32_t count_rivals(const Search *search, Round round) {
  const double limit = search->shapes[0].area * (100 + round.margin) / 100;
  int32_t count = 1;
  while (count < min_int(round.shapes, search->count) && search->shapes[count].area <= limit)
    count++;
  return count;
}

/* Empties the list of shapes, and returns the round's allowance of work. */
static int64_t begin_round(Search *search, Round round) {
  /* A large cloud takes long to peel in any case, so it gets a longer search too. */
  const int64_t allowance = round.work + round.work / 200000 * min_int(search->rows, 1000000);
  search->limit = search->swapper.work + allowance;
  search->seen_count = search->count = 0;
  return allowance;
}

static bool has_work_left(const Search *search) {
  return search->count == 0 || search->swapper.work < search->limit;
}

/* Improves a shape, and puts it in its place in the list unless it is a repeat. */
static void enter_shape(Search *search, const Sample *sample, Round round, Shape shape) {
  if (!descend(search, sample, round, &shape)) return;
  int32_t place = search->count++;
  for (; place > 0 && search->shapes[place - 1].area > shape.area; place--)
    search->shapes[place] = search->shapes[place - 1];
  search->shapes[place] = shape;
}

/* On a cloud with one centre, most starts end near the least area, and more would add nothing. */
static bool do_starts_agree(const Search *search) {
  return search->shapes[search->count / 2].area <= 1.03 * search->shapes[0].area;
}

static void run_starts(Search *search, const Sample *sample, Round round, Starts *starts) {
  const int64_t allowance = begin_round(search, round), soonest = search->limit - allowance * 2 / 3;
  for (int32_t i = 0; i < round.shapes && has_work_left(search); i++) {
    if (search->count > 0 && search->swapper.work > soonest && do_starts_agree(search)) break;
    Shape shape = shape_open(search->swapper.workspace);
    next_start(starts, &shape);
    /* A narrow band allows more starts, but only a wide one can trade one den for another. */
    Round own = round;
    if (i % 2 == 1) own.width = round.width * 7 / 3;
    enter_shape(search, sample, own, shape);
  }
}

static void run_rivals(Search *search, const Sample *sample, Round round) {
  const int32_t rivals = count_rivals(search, round);
  begin_round(search, round);
  for (int32_t i = 0; i < rivals && has_work_left(search); i++)
    enter_shape(search, sample, round, search->shapes[i]);
}

void search_least_polygon(Workspace *workspace, const Cloud *cloud, int32_t k, const int32_t *hint,
                          int32_t hint_count, double progress) {
  const uint64_t mark = workspace_mark(workspace);
  const Sample all = sample_of_cloud(workspace, cloud, k);
  Search *search = workspace_zeroed(workspace, 1, sizeof(Search));
  search->swapper = swapper_open(workspace, &all);
  search->nearby = workspace_alloc(workspace, all.count, sizeof(Location));
  search->rows = all.rows;

  int32_t stride = max_int(min_int(k / (FIRST_ROWS / 2), all.keep / FIRST_ROWS), 1);
  Sample sample = sample_thinned(workspace, &all, stride);
  Starts starts = starts_open(&search->swapper, &all, &sample, hint, hint_count);
  run_starts(search, &sample, rounds[0], &starts);
  for (int32_t i = 1; i < ROUNDS - 1 || stride > 1; i++) {
    if (i < ROUNDS) workspace->progress += progress / (ROUNDS - 1);
    if (i == 1 || i >= ROUNDS - 1) {
      stride = max_int(stride / GROWTH, 1);
      sample = sample_thinned(workspace, &all, stride);
    }
    run_rivals(search, &sample, rounds[min_int(i, ROUNDS - 1)]);
  }

  const Sample kept =
      nearest_part(&search->swapper, &all, &search->shapes[0], all.keep, search->nearby);
  memset(cloud->hidden, UINT8_MAX, (size_t)bits_words(cloud->size) * sizeof(uint64_t));
  for (int32_t i = 0; i < kept.count; i++) bits_clear(cloud->hidden, kept.items[i].first);
  workspace_release(workspace, mark);
}
