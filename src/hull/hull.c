#include "hull/hull.h"

#include "base/checked.h"
#include "base/predicates.h"
#include "hull/scan.h"
#include "hull/tree.h"

enum { WALK_LIMIT = CHECKED_BUILD ? 2 : 8 };

/* The upper chain is the lower hull of the points turned by half a circle. */
static inline Point as_seen_by(int32_t side, Point point) {
  return side == LOWER ? point : (Point){-point.x, -point.y};
}

static inline int32_t find_slot(const Hull *hull, int32_t site, int32_t side) {
  const int32_t rank = hull->sites[site].slot[side];
  return side == LOWER || rank == NONE ? rank : hull->chains[UPPER].size - 1 - rank;
}

/* Links the ring along a chain, from `from` (NONE for the start) to the next
 * point that was already exposed. A site deleted through the other chain stays
 * in a tree until it surfaces here, and most never do. */
static void expose(Workspace *workspace, Hull *hull, Chain *chain, int32_t from) {
  Link *links = chain->links;
  for (;;) {
    const int32_t to = from == NONE ? chain->first : links[from].next;
    if (to == NONE) break;
    workspace_tick(workspace, 1);
    const int32_t site = links[to].site;
    if ((chain->is_tree || links[to].exposed) && hull->sites[site].state == SITE_DELETED) {
      if (chain->is_tree) {
        tree_delete(chain, to);
      } else {
        scan_delete(workspace, chain, to);
      }
      continue;
    }
    if (from != NONE) {
      hull->sites[links[from].site].next = site;
      hull->sites[site].prev = links[from].site;
    }
    if (links[to].exposed) break;
    links[to].exposed = true;
    from = to;
  }
}

static void close_lone_ring(Hull *hull) {
  const int32_t site = hull_end(hull, LOWER);
  if (site != NONE && site == hull_end(hull, UPPER)) {
    hull->sites[site].prev = hull->sites[site].next = site;
  }
}

void hull_add(Workspace *workspace, Hull *hull, const Locations *added, int32_t offset) {
  int32_t kept = 0;
  for (int32_t i = 0; i < hull->size; i++) {
    hull->sites[kept] = hull->sites[i];
    kept += hull->sites[i].state != SITE_DELETED;
    workspace_tick(workspace, 1);
  }
  hull->size = kept + added->count;
  Site *sites = hull->sites = workspace_reserve(workspace, hull->sites, hull->size, sizeof(Site));
  for (int32_t i = added->count - 1, old = kept - 1; i >= 0; i--) {
    const Location location = added->items[i];
    for (; old >= 0 && point_before(location.at, sites[old].location.at); old--) {
      sites[old + i + 1] = sites[old];
      workspace_tick(workspace, 1);
    }
    sites[old + i + 1] = (Site){.location = {location.at, offset + location.first, location.rows},
                                .row = added->entries[location.first].row};
    workspace_tick(workspace, 1);
  }
}

static int32_t find_site(const Hull *hull, Point point) {
  int32_t low = 0, high = hull->size;
  while (low < high) {
    const int32_t middle = low + (high - low) / 2;
    if (point_before(hull->sites[middle].location.at, point)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

static void build_chain(Workspace *workspace, Hull *hull, int32_t side) {
  Chain *chain = &hull->chains[side];
  const Site *sites = hull->sites;
  const int32_t count = hull->size;
  Point *at = chain->at =
      workspace_reserve(workspace, chain->at, chain->size + BLOCK_SIZE, sizeof(Point));
  Link *links = chain->links =
      workspace_reserve(workspace, chain->links, chain->size + 1, sizeof(Link));
  /* A site that is not in this chain is overwritten by the next, which saves a branch. */
  for (int32_t i = 0, slot = 0; i < count; i++) {
    const int32_t site = side == LOWER ? i : count - 1 - i;
    at[slot] = as_seen_by(side, sites[site].location.at);
    links[slot] = (Link){NONE, NONE, site, false};
    slot += sites[site].slot[side] != NONE;
    workspace_tick(workspace, 1);
  }
  chain->first = chain->size > 0 ? 0 : NONE;
  chain->last = chain->size - 1;
  chain->is_tree = !scan_build(workspace, chain);
  if (chain->is_tree) tree_build(workspace, chain);
  expose(workspace, hull, chain, NONE);
}

void hull_build(Workspace *workspace, Hull *hull, bool strict, const Point *guards,
                int32_t guard_count) {
  const int32_t count = hull->size;
  Site *sites = hull->sites;
  int32_t west = count, east = NONE;
  for (int32_t i = 0; i < guard_count; i++) {
    const int32_t guard = find_site(hull, guards[i]);
    west = min_int(west, guard);
    east = max_int(east, guard);
  }

  /* Between two guards, a point above their line is never on the lower hull. */
  int32_t sizes[SIDES] = {0, 0};
  for (int32_t i = 0; i < count; i++) {
    const Point *at = &sites[i].location.at;
    const int32_t above =
        west < i && i < east ? turn(&sites[west].location.at, &sites[east].location.at, at) : 0;
    const int32_t in_lower = above <= 0, in_upper = above >= 0;
    /* Or-ing in -1 gives NONE, without a branch that would be mispredicted. */
    sites[i].slot[LOWER] = sizes[LOWER] | (in_lower - 1);
    sites[i].slot[UPPER] = sizes[UPPER] | (in_upper - 1);
    sites[i].state = SITE_LIVE;
    sizes[LOWER] += in_lower;
    sizes[UPPER] += in_upper;
    workspace_tick(workspace, 1);
  }
  for (int32_t i = 0; i < guard_count; i++) sites[find_site(hull, guards[i])].state = SITE_GUARD;

  for (int32_t side = 0; side < SIDES; side++) {
    hull->chains[side].size = sizes[side];
    hull->chains[side].least_turn = strict ? 1 : 0;
    build_chain(workspace, hull, side);
  }
  close_lone_ring(hull);
}

static inline void delete_site(Workspace *workspace, Hull *hull, int32_t site) {
  hull->sites[site].state = SITE_DELETED;
  for (int32_t side = 0; side < SIDES; side++) {
    Chain *chain = &hull->chains[side];
    const int32_t slot = find_slot(hull, site, side);
    if (slot == NONE) continue;
    if (chain->links[slot].exposed) {
      expose(workspace, hull, chain, chain->links[slot].prev);
    } else if (!chain->is_tree) {
      chain_erase(chain, slot);
    }
  }
  close_lone_ring(hull);
}

static inline bool is_strained(const Chain *chain) {
  return !chain->is_tree && scan_is_strained(chain);
}

bool hull_delete(Workspace *workspace, Hull *hull, const int32_t *sites, int32_t count) {
  for (int32_t i = 0; i < count; i++) {
    delete_site(workspace, hull, sites[i]);
    if (is_strained(&hull->chains[LOWER]) || is_strained(&hull->chains[UPPER])) {
      hull_abandon(hull, sites, count);
      hull_add(workspace, hull, &(Locations){0}, 0);
      return false;
    }
  }
  return true;
}

void hull_abandon(Hull *hull, const int32_t *sites, int32_t count) {
  for (int32_t i = 0; i < count; i++) hull->sites[sites[i]].state = SITE_DELETED;
}

int32_t hull_list(Workspace *workspace, const Hull *hull, int32_t **sites) {
  const Chain *lower = &hull->chains[LOWER];
  int32_t count = 0;
  for (int32_t side = 0; side < SIDES; side++) {
    const Chain *chain = &hull->chains[side];
    for (int32_t i = chain->first; i != NONE; i = chain->links[i].next) {
      const int32_t site = chain->links[i].site, lower_slot = hull->sites[site].slot[LOWER];
      if (side == UPPER && lower_slot != NONE && lower->links[lower_slot].exposed) continue;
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
  const Point *a = &hull->sites[site].location.at, *b = &hull->sites[rival].location.at;
  const int32_t side = turn(from, a, b);
  return side != 0 ? side < 0 : point_before(*from, *a) == point_before(*a, *b);
}

/* Climbs from `site`, or gives NONE if the top is not near. */
static int32_t walk_to_tangent(const Hull *hull, const Point *from, int32_t site) {
  const Site *sites = hull->sites;
  bool advanced = false, retreated = false;
  for (int32_t steps = 0; steps < WALK_LIMIT; steps++) {
    if (hull->sites[site].state == SITE_DELETED) {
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

  int32_t best = hull_end(hull, LOWER);
  for (int32_t side = 0; side < SIDES; side++) {
    const Chain *chain = &hull->chains[side];
    int32_t point =
        chain->is_tree ? tree_find_tangent(chain, as_seen_by(side, *from)) : chain->first;
    for (; point != NONE; point = chain->is_tree ? NONE : chain->links[point].next) {
      const Link *link = &chain->links[point];
      const bool is_vertex = link->exposed && hull->sites[link->site].state != SITE_DELETED;
      if (is_vertex && outflanks(hull, from, link->site, best)) best = link->site;
    }
  }
  return best;
}
