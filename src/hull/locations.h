/* Sorts rows by (x, y) and merges equal ones into locations, in O(n). */
#ifndef AWPEEL_LOCATIONS_H
#define AWPEEL_LOCATIONS_H

#include "base/point.h"
#include "base/workspace.h"

typedef struct {
  Point at;
  int32_t row;
} Entry;

/* Zero it before first use. Its memory is reused from one batch to the next. */
typedef struct {
  Entry *entries; /* the row list that `items` refer to */
  int32_t entry_count;
  Location *items;
  int32_t count;
  Entry *scratch;
  int32_t *bucket_ends;
} Locations;

/* Empty, but with room for `rows`, which saves growing it. */
static inline Locations locations_open(Workspace *workspace, int32_t rows) {
  return (Locations){.entries = workspace_alloc(workspace, rows, sizeof(Entry))};
}

static inline void locations_clear(Locations *locations) {
  locations->entry_count = locations->count = 0;
}

/* Rows at the same point must come in increasing order. */
static inline void locations_add(Workspace *workspace, Locations *locations, Point at,
                                 int32_t row) {
  locations->entries =
      workspace_reserve(workspace, locations->entries, locations->entry_count + 1, sizeof(Entry));
  locations->entries[locations->entry_count++] = (Entry){at, row};
}

/* Sorts `entries` left to right, and keeps the order of equal ones. */
void locations_sort(Workspace *workspace, Locations *locations);

/* How many of `count` sorted entries are left of x, or with `or_at` not right of it. */
int32_t entries_before(const Entry *entries, int32_t count, double x, bool or_at);

/* Adds every row of `cloud` that is not hidden, and merges them. None may be NaN. */
void locations_of_cloud(Workspace *workspace, Locations *locations, const Cloud *cloud);

/* Fills `items` from the rows added, left to right. */
void locations_merge(Workspace *workspace, Locations *locations);

#endif
