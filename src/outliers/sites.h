/* Merges points into "sites": each joins a site whose first point is within the radius, or else
 * starts one. Expected O(1) a point. */
#ifndef AWPEEL_SITES_H
#define AWPEEL_SITES_H

#include "base/point.h"
#include "base/workspace.h"

typedef struct {
  Point at;     /* of its first point */
  int32_t next; /* in the same bucket, or NONE */
} MergedSite;

typedef struct {
  double radius;
  MergedSite *items;
  int32_t count;
  int32_t *buckets, bucket_bits; /* a hash table of square cells, twice the radius wide */
} Sites;

/* With room for `most` sites. */
Sites sites_open(Workspace *workspace, double radius, int32_t most);

/* Returns the point's site, which is the old `count` if it is new. */
int32_t sites_add(Sites *sites, Point at);

#endif
