#include "volume/ridges.h"

#include "base/bits.h"

/* Leaves three quarters of the buckets, or more, free for `count` ridges. */
static void rebuild(Ridges *ridges, int64_t count) {
  if (count > MAX_ROWS / 2) workspace_fail(ridges->workspace, STATUS_NO_MEMORY);
  const int64_t size = INT64_C(4) << highest_bit(2 * (uint64_t)count + 1);
  ridges->buckets = workspace_reserve(ridges->workspace, ridges->buckets, size, sizeof(int32_t));
  ridges->mask = (uint32_t)(size - 1);
  for (int64_t done = 0; done < size; done += 1 << 16) {
    memset(ridges->buckets + done, UINT8_MAX,
           (size_t)(size < 1 << 16 ? size : 1 << 16) * sizeof(int32_t));
    workspace_tick(ridges->workspace, size < 1 << 16 ? 1 : 1 << 12);
  }
  for (int32_t i = 0; i < ridges->count; i++) {
    uint32_t at = ridges->items[i].hash & ridges->mask;
    while (ridges->buckets[at] != NONE) at = (at + 1) & ridges->mask;
    ridges->buckets[at] = i;
    workspace_tick(ridges->workspace, 4);
  }
}

void ridges_clear(Ridges *ridges, int64_t expected) {
  ridges->count = 0;
  rebuild(ridges, expected);
}

void ridges_add(Ridges *ridges, const int32_t *slots, int32_t guide) {
  const int32_t size = ridges->dims - 1;
  uint64_t mixed = 0;
  for (int32_t i = 0; i < size; i++) {
    mixed = (mixed + (uint32_t)slots[i] + 1) * UINT64_C(0x9E3779B97F4A7C15);
  }
  const uint32_t hash = (uint32_t)(mixed >> 32);
  ridges->added++;
  uint32_t at = hash & ridges->mask;
  for (; ridges->buckets[at] != NONE; at = (at + 1) & ridges->mask) {
    Ridge *ridge = &ridges->items[ridges->buckets[at]];
    if (ridge->hash != hash) continue;
    int32_t same = 0;
    while (same < size && ridge->slots[same] == slots[same]) same++;
    if (same < size) continue;
    ridge->guide = NONE;
    return;
  }
  ridges->items =
      workspace_reserve(ridges->workspace, ridges->items, ridges->count + 1, sizeof(Ridge));
  Ridge *ridge = &ridges->items[ridges->count];
  for (int32_t i = 0; i < size; i++) ridge->slots[i] = slots[i];
  ridge->guide = guide;
  ridge->hash = hash;
  ridges->buckets[at] = ridges->count++;
  if ((uint32_t)ridges->count > ridges->mask / 2) rebuild(ridges, ridges->count);
}

void ridges_add_facet(Ridges *ridges, const int32_t *slots) {
  for (int32_t i = 0; i < ridges->dims; i++) {
    int32_t ridge[MOST_DIMS];
    ridge_of_facet(ridge, slots, i, ridges->dims);
    ridges_add(ridges, ridge, slots[i]);
  }
  workspace_tick(ridges->workspace, 8 * (int64_t)ridges->dims);
}
