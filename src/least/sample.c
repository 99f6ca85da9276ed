#include "least/sample.h"

#include "base/bits.h"
#include "base/select.h"
#include "base/unfused.h"

enum { PROBES = 255 }; /* how many locations a median is taken from */

/* Farther out than this, in units of the spread, a location is just "far". */
static const double FAR = 1e60;

static double median(Workspace *workspace, Ranked *values, int32_t count) {
  return select_key(workspace, values, count, count / 2);
}

static double *axis_of(Location *item, bool is_y) { return is_y ? &item->at.y : &item->at.x; }

static Location *probe(const Sample *sample, int32_t i) {
  return &sample->items[draw_place(i, PROBES, sample->count)];
}

/* Moves an axis's median to 0, and its median distance from there to 1. */
static void standardize(Workspace *workspace, const Sample *sample, bool is_y) {
  Ranked values[PROBES];
  for (int32_t i = 0; i < PROBES; i++)
    values[i] = (Ranked){.key = *axis_of(probe(sample, i), is_y)};
  const double centre = median(workspace, values, PROBES);
  int32_t apart = 0;
  for (int32_t i = 0; i < PROBES; i++) {
    const double distance = fmin(fabs(values[i].key - centre), 1e308);
    if (distance > 0) values[apart++].key = distance;
  }
  const double spread = apart > 0 ? median(workspace, values, apart) : 1;
  for (int32_t i = 0; i < sample->count; i++) {
    double *value = axis_of(&sample->items[i], is_y);
    const double scaled =
        isfinite(*value - centre) ? (*value - centre) / spread : *value / spread - centre / spread;
    *value = scaled > FAR ? FAR : scaled < -FAR ? -FAR : scaled;
    workspace_tick(workspace, 1);
  }
}

/* Takes out the median slope between locations that are half of the cloud apart. */
static void unshear(Workspace *workspace, const Sample *sample) {
  Ranked slopes[PROBES];
  int32_t count = 0;
  for (int32_t i = 0; i < PROBES / 2; i++) {
    const Point a = probe(sample, i)->at, b = probe(sample, i + PROBES / 2)->at;
    if (b.x - a.x > 1 / FAR) slopes[count++] = (Ranked){.key = (b.y - a.y) / (b.x - a.x)};
  }
  const double slope = count > 0 ? median(workspace, slopes, count) : 0;
  for (int32_t i = 0; i < sample->count; i++) {
    sample->items[i].at.y -= times(slope, sample->items[i].at.x);
    workspace_tick(workspace, 1);
  }
}

static double jitter(double value, uint64_t *state) {
  return value + times(fabs(value) + 0x1p-10, 0x1p-70 * next_draw(state, 1 << 30));
}

Sample sample_of_cloud(Workspace *workspace, const Cloud *cloud, int32_t k) {
  Location *items = workspace_alloc(workspace, cloud->size, sizeof(Location));
  const uint64_t mark = workspace_mark(workspace);
  Locations sorted = {0};
  locations_of_cloud(workspace, &sorted, cloud);
  const Sample sample = {items, sorted.count, sorted.entry_count, sorted.entry_count - k};
  for (int32_t i = 0; i < sample.count; i++) {
    items[i] = sorted.items[i];
    items[i].first = sorted.entries[items[i].first].row;
    workspace_tick(workspace, 1);
  }
  standardize(workspace, &sample, false);
  standardize(workspace, &sample, true);
  unshear(workspace, &sample);
  standardize(workspace, &sample, true);

  /* The jitter reorders locations that had the same x, so sort again. */
  locations_clear(&sorted);
  uint64_t state = 0;
  for (int32_t i = 0; i < sample.count; i++) {
    items[i].at.x = jitter(items[i].at.x, &state);
    items[i].at.y = jitter(items[i].at.y, &state);
    locations_add(workspace, &sorted, items[i].at, i);
    workspace_tick(workspace, 1);
  }
  locations_sort(workspace, &sorted);
  for (int32_t i = 0; i < sample.count; i++) {
    sorted.items[i] = items[sorted.entries[i].row];
    workspace_tick(workspace, 1);
  }
  memcpy(items, sorted.items, (size_t)sample.count * sizeof(Location));
  workspace_release(workspace, mark);
  return sample;
}
