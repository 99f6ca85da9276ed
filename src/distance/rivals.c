#include "distance/rivals.h"

static bool has_greater_key(void *owner, int32_t a, int32_t b) {
  const Rival *items = ((const Rivals *)owner)->items;
  return items[a].key != items[b].key ? items[a].key > items[b].key : a < b;
}

static inline void measure(Rivals *rivals, int32_t item) {
  Rival *rival = &rivals->items[item];
  rival->key = drift_key(rivals->drift, drift_distance(rivals->drift, rival->location.at));
  rival->measured = rivals->drift->rows;
  heap_set(&rivals->heap, item, rival->key);
  workspace_tick(rivals->center->workspace, 8);
}

static void add(Rivals *rivals, Location location, int32_t site) {
  Workspace *workspace = rivals->center->workspace;
  const int32_t item =
      rivals->vacant_count > 0 ? rivals->vacant[--rivals->vacant_count] : rivals->count++;
  rivals->items = workspace_reserve(workspace, rivals->items, rivals->count, sizeof(Rival));
  rivals->vacant = workspace_reserve(workspace, rivals->vacant, rivals->count, sizeof(int32_t));
  rivals->items[item] = (Rival){.location = location, .site = site};
  measure(rivals, item);
}

static void drop(Rivals *rivals, int32_t item) {
  heap_remove(&rivals->heap, item);
  rivals->items[item].location.rows = 0;
  rivals->vacant[rivals->vacant_count++] = item;
}

void rivals_restart(Rivals *rivals) {
  Center *center = rivals->center;
  const int32_t old_count = rivals->count;
  heap_clear(&rivals->heap);
  rivals->count = rivals->vacant_count = 0;
  for (int32_t i = 0; i < old_count; i++) {
    if (rivals->items[i].site == NONE) rivals_return(rivals, rivals->items[i].location);
    workspace_tick(center->workspace, 1);
  }
  const int32_t size = hull_list(center->workspace, &center->hull, &center->listed);
  for (int32_t i = 0; i < size; i++) {
    add(rivals, center->hull.sites[center->listed[i]].location, center->listed[i]);
  }
}

Rivals *rivals_open(Center *center, const Drift *drift) {
  Rivals *rivals = workspace_alloc(center->workspace, 1, sizeof(Rivals));
  *rivals = (Rivals){center, drift, .heap = {center->workspace, has_greater_key, .owner = rivals}};
  return rivals;
}

/* Takes a vertex from the center. Those that it uncovers become rivals. */
static Location take_vertex(Rivals *rivals, int32_t site) {
  const Site *sites = rivals->center->hull.sites;
  const int32_t before = sites[site].prev, after = sites[site].next;
  Location taken;
  if (center_take(rivals->center, &site, 1, &taken)) {
    rivals_restart(rivals);
  } else if (before != site) {
    for (site = sites[before].next; site != after; site = sites[site].next) {
      add(rivals, sites[site].location, site);
    }
  }
  return taken;
}

int32_t rivals_take_leaders(Rivals *rivals) {
  int32_t count = 0;
  double least = -INFINITY; /* that a leader's distance can be */
  for (int32_t top = heap_top(&rivals->heap); top != NONE; top = heap_top(&rivals->heap)) {
    const Rival rival = rivals->items[top];
    const double bound = drift_bound(rivals->drift, rival.key);
    if (bound < least) break;
    if (rival.measured != rivals->drift->rows) {
      measure(rivals, top);
      continue;
    }
    if (count == 0) least = bound * (1 - TIE_WIDTH - 2 * DRIFT_ERROR);
    drop(rivals, top);
    rivals->leaders =
        workspace_reserve(rivals->center->workspace, rivals->leaders, count + 1, sizeof(Location));
    rivals->leaders[count++] =
        rival.site == NONE ? rival.location : take_vertex(rivals, rival.site);
  }
  return count;
}

void rivals_return(Rivals *rivals, Location leader) {
  if (leader.rows > 0) add(rivals, leader, NONE);
}
