#include "hull/locations.h"

#include "base/bits.h"
#include "base/checked.h"

enum { SMALL_BATCH = CHECKED_BUILD ? 2 : 24, MAX_DIGIT_BITS = 14 };

static inline uint64_t key(const Entry *entry, bool by_y) {
  return double_rank(by_y ? entry->at.y : entry->at.x);
}

static void insertion_sort(Entry *entries, int32_t count) {
  for (int32_t i = 1; i < count; i++) {
    const Entry moving = entries[i];
    int32_t j = i;
    for (; j > 0 && point_before(moving.at, entries[j - 1].at); j--) entries[j] = entries[j - 1];
    entries[j] = moving;
  }
}

/* A stable radix sort of entries [from, to), from the highest bit in which the
 * keys differ. Each level uses up five bits or more of the 128, which bounds
 * the recursion. Its buckets lie in `bucket_ends` from `base` on. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void radix_sort(Workspace *workspace, Locations *locations, int32_t from, int32_t to,
                       bool by_y, int32_t base) {
  Entry *entries = locations->entries;
  uint64_t least = UINT64_MAX, most = 0;
  for (int32_t i = from; i < to; i++) {
    const uint64_t rank = key(&entries[i], by_y);
    least = rank < least ? rank : least;
    most = rank > most ? rank : most;
    workspace_tick(workspace, 1);
  }
  if (least == most) {
    if (!by_y) radix_sort(workspace, locations, from, to, true, base);
    return;
  }

  const int32_t digit_bits = min_int(highest_bit((uint64_t)(to - from)) + 1, MAX_DIGIT_BITS);
  const int32_t shift = max_int(highest_bit(most - least) + 1 - digit_bits, 0);
  const int32_t buckets = (int32_t)((most - least) >> shift) + 1;
  locations->bucket_ends =
      workspace_reserve(workspace, locations->bucket_ends, base + buckets + 1, sizeof(int32_t));
  int32_t *ends = locations->bucket_ends + base;
  memset(ends, 0, (size_t)(buckets + 1) * sizeof *ends);
  for (int32_t i = from; i < to; i++) {
    locations->scratch[i] = entries[i];
    ends[((key(&entries[i], by_y) - least) >> shift) + 1]++;
    workspace_tick(workspace, 1);
  }
  ends[0] = from;
  for (int32_t i = 1; i < buckets; i++) ends[i] += ends[i - 1];
  for (int32_t i = from; i < to; i++) {
    const Entry *entry = &locations->scratch[i];
    entries[ends[(key(entry, by_y) - least) >> shift]++] = *entry;
    workspace_tick(workspace, 1);
  }

  /* One insertion sort finishes a whole stretch of small buckets. */
  int32_t stretch = from;
  for (int32_t i = 0, start = from; i < buckets; i++) {
    const int32_t end = locations->bucket_ends[base + i];
    if (end - start > SMALL_BATCH) {
      insertion_sort(entries + stretch, start - stretch);
      radix_sort(workspace, locations, start, end, by_y, base + buckets);
      stretch = end;
    }
    start = end;
  }
  insertion_sort(entries + stretch, to - stretch);
}

void locations_sort(Workspace *workspace, Locations *locations) {
  const int32_t rows = locations->entry_count;
  int32_t in_order = 1;
  for (const Entry *entries = locations->entries; in_order < rows; in_order++) {
    if (point_before(entries[in_order].at, entries[in_order - 1].at)) break;
    workspace_tick(workspace, 1);
  }
  if (in_order >= rows) return;
  locations->scratch = workspace_reserve(workspace, locations->scratch, rows, sizeof(Entry));
  radix_sort(workspace, locations, 0, rows, false, 0);
}

int32_t entries_before(const Entry *entries, int32_t count, double x, bool or_at) {
  int32_t from = 0, to = count;
  while (from < to) {
    const int32_t middle = from + (to - from) / 2;
    if (entries[middle].at.x < x || (or_at && entries[middle].at.x == x)) {
      from = middle + 1;
    } else {
      to = middle;
    }
  }
  return from;
}

void locations_of_cloud(Workspace *workspace, Locations *locations, const Cloud *cloud) {
  for (int32_t row = 0; row < cloud->size; row++) {
    if (!bits_get(cloud->hidden, row))
      locations_add(workspace, locations, cloud_point(cloud, row), row);
    workspace_tick(workspace, 1);
  }
  locations_merge(workspace, locations);
}

void locations_merge(Workspace *workspace, Locations *locations) {
  const int32_t rows = locations->entry_count;
  locations_sort(workspace, locations);
  locations->items = workspace_reserve(workspace, locations->items, rows, sizeof(Location));
  Location *items = locations->items;
  int32_t count = 0;
  for (int32_t i = 0; i < rows; i++) {
    const Point at = locations->entries[i].at;
    if (count > 0 && point_equal(at, items[count - 1].at)) {
      items[count - 1].rows++;
    } else {
      items[count++] = (Location){at, i, 1};
    }
    workspace_tick(workspace, 1);
  }
  locations->count = count;
}
