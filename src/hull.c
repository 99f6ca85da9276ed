#include "hull.h"

#include <string.h>

#include "checked.h"
#include "predicates.h"

enum { WALK_LIMIT = CHECKED_BUILD ? 2 : 8 };

/* Links the ring along a chain, from `from` (NONE for the start) to the next
 * point that was already exposed. A site deleted through the other chain stays
 * in this one until it surfaces here, and most never do. */
static void expose(Workspace *workspace, Hull *hull, Chain *chain, int32_t from) {
  ChainPoint *points = chain->points;
  for (;;) {
    const int32_t to = from == NONE ? chain->first : points[from].next;
    if (to == NONE) break;
    workspace_tick(workspace, 1);
    const int32_t site = points[to].site;
    if (hull->state[site] == SITE_DELETED) {
      chain_delete(chain, to);
      continue;
    }
    if (from != NONE) {
      hull->sites[points[from].site].next = site;
      hull->sites[site].prev = points[from].site;
    }
    if (points[to].exposed) break;
    points[to].exposed = true;
    from = to;
  }
}

static void close_lone_ring(Hull *hull) {
  const int32_t site = hull_end(hull, LOWER);
  if (site != NONE && site == hull_end(hull, UPPER)) {
    hull->sites[site].prev = hull->sites[site].next = site;
  }
}

void hull_build(Workspace *workspace, Hull *hull, const Location *locations, int32_t count,
                bool strict, const int32_t *guards, int32_t guard_count) {
  hull->sites = workspace_reserve(workspace, hull->sites, count, sizeof(Site));
  hull->state = workspace_reserve(workspace, hull->state, count, sizeof(uint8_t));
  memset(hull->state, SITE_LIVE, (size_t)count);
  int32_t west = count, east = NONE;
  for (int32_t i = 0; i < guard_count; i++) {
    hull->state[guards[i]] = SITE_GUARD;
    west = min_int(west, guards[i]);
    east = max_int(east, guards[i]);
  }

  /* Between two guards, a point above their line is never on the lower hull. */
  Site *sites = hull->sites;
  int32_t sizes[SIDES] = {0, 0};
  for (int32_t i = 0; i < count; i++) {
    const Point *at = &locations[i].at;
    const int32_t above =
        west < i && i < east ? turn(&locations[west].at, &locations[east].at, at) : 0;
    sites[i] = (Site){*at, NONE, NONE, {NONE, NONE}};
    sites[i].slot[LOWER] = above <= 0 ? sizes[LOWER] : NONE;
    sites[i].slot[UPPER] = above >= 0 ? sizes[UPPER] : NONE;
    sizes[LOWER] += above <= 0;
    sizes[UPPER] += above >= 0;
    workspace_tick(workspace, 1);
  }

  for (int32_t side = 0; side < SIDES; side++) {
    Chain *chain = &hull->chains[side];
    chain->size = sizes[side];
    chain->least_turn = strict ? 1 : 0;
    chain->points = workspace_reserve(workspace, chain->points, chain->size, sizeof(ChainPoint));
    for (int32_t i = 0; i < count; i++) {
      workspace_tick(workspace, 1);
      int32_t *slot = &sites[i].slot[side];
      if (*slot == NONE) continue;
      if (side == UPPER) *slot = chain->size - 1 - *slot;
      chain->points[*slot] = (ChainPoint){.at = sites[i].at, .site = i};
    }
    chain_build(workspace, chain);
    expose(workspace, hull, chain, NONE);
  }
  close_lone_ring(hull);
}

void hull_delete(Workspace *workspace, Hull *hull, int32_t site) {
  hull->state[site] = SITE_DELETED;
  for (int32_t side = 0; side < SIDES; side++) {
    Chain *chain = &hull->chains[side];
    const int32_t slot = hull->sites[site].slot[side];
    if (slot != NONE && chain->points[slot].exposed) {
      expose(workspace, hull, chain, chain->points[slot].prev);
    }
  }
  close_lone_ring(hull);
}

int32_t hull_list(Workspace *workspace, const Hull *hull, int32_t **sites) {
  const Chain *lower = &hull->chains[LOWER];
  int32_t count = 0;
  for (int32_t side = 0; side < SIDES; side++) {
    const Chain *chain = &hull->chains[side];
    for (int32_t i = chain->first; i != NONE; i = chain->points[i].next) {
      const int32_t site = chain->points[i].site, lower_slot = hull->sites[site].slot[LOWER];
      if (side == UPPER && lower_slot != NONE && lower->points[lower_slot].exposed) continue;
      *sites = workspace_reserve(workspace, *sites, count + 1, sizeof(int32_t));
      (*sites)[count++] = site;
      workspace_tick(workspace, 1);
    }
  }
  return count;
}

/* Whether `rival` is a better tangent point from `from` than `site` is. */
static inline bool outflanks(const Hull *hull, const Point *from, int32_t rival, int32_t site) {
  if (rival == site) return false;
  const Point *a = &hull->sites[site].at, *b = &hull->sites[rival].at;
  const int32_t side = turn(from, a, b);
  return side != 0 ? side < 0 : point_before(*from, *a) == point_before(*a, *b);
}

/* Climbs from `site`, or gives NONE if the top is not near. */
static int32_t walk_to_tangent(const Hull *hull, const Point *from, int32_t site) {
  const Site *sites = hull->sites;
  bool advanced = false, retreated = false;
  for (int32_t steps = 0; steps < WALK_LIMIT; steps++) {
    if (hull->state[site] == SITE_DELETED) {
      site = sites[site].prev;
    } else if (!retreated && outflanks(hull, from, sites[site].next, site)) {
      site = sites[site].next;
      advanced = true;
    } else if (!advanced && outflanks(hull, from, sites[site].prev, site)) {
      site = sites[site].prev;
      retreated = true;
    } else {
      return site;
    }
  }
  return NONE;
}

int32_t hull_tangent(const Hull *hull, const Point *from, int32_t hint) {
  if (hull->chains[LOWER].first == NONE) return NONE;
  const int32_t near = hint == NONE ? NONE : walk_to_tangent(hull, from, hint);
  if (near != NONE) return near;

  int32_t found[SIDES];
  for (int32_t side = 0; side < SIDES; side++) {
    const Chain *chain = &hull->chains[side];
    found[side] = chain->points[chain_tangent(chain, from, side == UPPER)].site;
  }
  return found[outflanks(hull, from, found[UPPER], found[LOWER]) ? UPPER : LOWER];
}
