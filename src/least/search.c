#include "least/search.h"

#include "base/bits.h"
#include "base/checked.h"
#include "least/starts.h"

typedef struct {
  int32_t width;  /* of the band */
  int32_t shapes; /* how many are improved, at most */
  int32_t swaps;  /* for each, at most */
  int32_t margin; /* a shape is dropped if its area is this many percent over the least */
  int64_t work;   /* after this much, the round ends */
} Round;

/* In the first sample, the kept rows or the others, whichever are fewer, come to between
 * FIRST_ROWS and twice that. Each later sample is GROWTH times larger. */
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
static const Round rounds[ROUNDS] = {{8, MOST_SHAPES, 3, 0, 12000000},
                                     {20, 30, 6, 40, 7000000},
                                     {40, 12, 6, 15, 7000000},
                                     {110, 3, 4, 3, 4000000},
                                     {80, 3, 3, 2, 4000000}};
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

/* Improves the shapes in turn, or new ones from `starts` if it is not NULL. */
static void run_round(Search *search, const Sample *sample, Round round, Starts *starts) {
  Shape *shapes = search->shapes;
  const int32_t offered = starts ? round.shapes : count_rivals(search, round);
  /* A large cloud takes long to peel in any case, so it gets a longer search too. */
  search->limit =
      search->swapper.work + round.work + round.work / 200000 * min_int(search->rows, 1000000);
  /* A polygon that keeps most of the rows has few places to be, and needs fewer starts. */
  if (starts)
    search->limit -= (int64_t)((double)round.work *
                               greater(lesser(2.5 * sample->keep / sample->rows - 1.3, 0.55), 0));
  search->seen_count = search->count = 0;
  for (int32_t i = 0; i < offered && (search->count == 0 || search->swapper.work < search->limit);
       i++) {
    if (starts) {
      shapes[i] = shape_open(search->swapper.workspace);
      next_start(starts, &shapes[i]);
    }
    Shape shape = shapes[i];
    if (!descend(search, sample, round, &shape)) continue;
    int32_t place = search->count++;
    for (; place > 0 && shapes[place - 1].area > shape.area; place--)
      shapes[place] = shapes[place - 1];
    shapes[place] = shape;
  }
}

void search_least_polygon(Workspace *workspace, const Cloud *cloud, int32_t k, const int32_t *hint,
                          int32_t hint_count, double progress) {
  const uint64_t mark = workspace_mark(workspace);
  const Sample all = sample_of_cloud(workspace, cloud, k);
  Search *search = workspace_zeroed(workspace, 1, sizeof(Search));
  search->swapper = swapper_open(workspace, &all);
  search->nearby = workspace_alloc(workspace, all.count, sizeof(Location));

  search->rows = all.rows;

  int32_t stride = max_int(min_int(k, all.keep) / FIRST_ROWS, 1);
  Sample sample = sample_thinned(workspace, &all, stride);
  Starts starts = starts_open(&search->swapper, &all, &sample, hint, hint_count);
  for (int32_t i = 0; i < ROUNDS - 1 || stride > 1; i++) {
    if (i == 1 || i >= ROUNDS - 1) {
      stride = max_int(stride / GROWTH, 1);
      sample = sample_thinned(workspace, &all, stride);
    }
    run_round(search, &sample, rounds[min_int(i, ROUNDS - 1)], i == 0 ? &starts : NULL);
    if (i < ROUNDS) workspace->progress += progress / ROUNDS;
  }

  const Sample kept =
      nearest_part(&search->swapper, &all, &search->shapes[0], all.keep, search->nearby);
  memset(cloud->hidden, UINT8_MAX, (size_t)bits_words(cloud->size) * sizeof(uint64_t));
  for (int32_t i = 0; i < kept.count; i++) bits_clear(cloud->hidden, kept.items[i].first);
  workspace_release(workspace, mark);
}
