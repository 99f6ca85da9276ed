#include "outliers/sites.h"

#include "base/bits.h"
#include "outliers/frame.h"

Sites sites_open(Workspace *workspace, double radius, int32_t most) {
  Sites sites = {.radius = radius, .bucket_bits = highest_bit((uint64_t)most + 1) + 1};
  const int64_t buckets = INT64_C(1) << sites.bucket_bits;
  sites.items = workspace_alloc(workspace, most, sizeof(MergedSite));
  sites.buckets = workspace_alloc(workspace, buckets, sizeof(int32_t));
  for (int64_t i = 0; i < buckets; i++) {
    sites.buckets[i] = NONE;
    workspace_tick(workspace, 1);
  }
  return sites;
}

/* Adding 0 turns -0 into 0. */
static int32_t *bucket_of(const Sites *sites, double column, double row) {
  const uint64_t mixer = UINT64_C(0x9E3779B97F4A7C15);
  uint64_t hash = double_bits(column + 0.0);
  hash = (hash ^ hash >> 32) * mixer + double_bits(row + 0.0);
  return &sites->buckets[(hash ^ hash >> 32) * mixer >> (64 - sites->bucket_bits)];
}

int32_t sites_add(Sites *sites, Point at) {
  const Point cells = {at.x / (2 * sites->radius), at.y / (2 * sites->radius)};
  /* All that is within reach lies in the four cells round the nearest corner. */
  const Point corner = {floor(cells.x + 0.5), floor(cells.y + 0.5)};
  for (int32_t i = 0; i < 4; i++) {
    const int32_t left = i % 2, down = i / 2;
    int32_t site = *bucket_of(sites, corner.x - left, corner.y - down);
    for (; site != NONE; site = sites->items[site].next) {
      const Point offset = {at.x - sites->items[site].at.x, at.y - sites->items[site].at.y};
      if (dot(offset, offset) <= sites->radius * sites->radius) return site;
    }
  }
  int32_t *bucket = bucket_of(sites, floor(cells.x), floor(cells.y));
  sites->items[sites->count] = (MergedSite){at, *bucket};
  *bucket = sites->count;
  return sites->count++;
}
