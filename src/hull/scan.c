#include "hull/scan.h"

#include "hull/chord.h"

/* The unit of credit is the sifting of one block. A deletion earns about what it would
 * cost in the tree. */
enum {
  CREDIT_PER_DELETION = CHECKED_BUILD ? 3 : 32,
  CREDIT_PER_LOOK = CHECKED_BUILD ? 1 : 3, /* at a point that was found */
  CREDIT_PER_BUILD = CHECKED_BUILD ? 0 : 4096,
  POINTS_SKIPPED_PER_CREDIT = 8192
};

/* How many blocks each waypoint is chosen from; see scan_build(). */
enum { STRETCH = CHECKED_BUILD ? 2 : 8 };

/* Carries the hull on from `from` to `to`, by Graham's scan. The vertex `fixed` stays. */
static inline void scan(Workspace *workspace, Chain *chain, int32_t fixed, int32_t from,
                        int32_t to) {
  if (from == to) return;
  Link *links = chain->links;
  const Found found = find_under_chord(&chain->floors, chain->at, from, to);
  int32_t top = from, gained = 0;
  for (const int32_t *point = found.first; point <= found.last; point++) {
    if (!chain_holds(chain, *point)) continue;
    for (; top != fixed && !chain_is_convex(chain, links[top].prev, top, *point); gained--) {
      top = links[top].prev;
    }
    links[top].next = *point;
    links[*point].prev = top;
    top = *point;
    gained++;
  }
  const int64_t work = CREDIT_PER_LOOK * (found.last - found.first) + found.blocks +
                       (to - from) / POINTS_SKIPPED_PER_CREDIT;
  chain->vertices += gained;
  chain->credit -= work;
  workspace_tick(workspace, work + 1);
}

/* A low point some way right of `from`, or else the last point. The floors there are still level.
 */
static int32_t find_waypoint(const Chain *chain, int32_t from) {
  const Point *floors = chain->floors.tiers[0].floors.rights;
  const int32_t last_block = chain->last / BLOCK_SIZE;
  int32_t first = from / BLOCK_SIZE + 1;
  while (first < last_block && floors[first].x == chain->at[from].x) first++;
  if (first + STRETCH > last_block) return chain->last;
  int32_t lowest = first;
  for (int32_t i = first + 1; i < first + STRETCH; i++)
    lowest = floors[i].y < floors[lowest].y ? i : lowest;
  int32_t point = lowest * BLOCK_SIZE;
  while (chain->at[point].y != floors[lowest].y) point++;
  return point;
}

/* After each strain, the scans sit out twice as many builds as after the last. */
static bool take_turn(Chain *chain) {
  if (scan_is_strained(chain)) {
    chain->pause = 1 << min_int(chain->strains++, 16);
    chain->credit = chain->vertices = 0;
  }
  if (chain->pause == 0) return true;
  chain->pause--;
  return false;
}

bool scan_build(Workspace *workspace, Chain *chain) {
  if (!take_turn(chain) || chain->size == 0) return false;
  floors_build(workspace, &chain->floors, chain->at, chain->size);
  chain->credit = CREDIT_PER_BUILD + 2 * (int64_t)chain->size;
  chain->vertices = 1;
  /* Half of the points lie under one long chord, but few under a path by low waypoints. */
  int32_t from = 0;
  while (from < chain->last && !scan_is_strained(chain)) {
    const int32_t to = find_waypoint(chain, from);
    scan(workspace, chain, 0, from, to);
    from = to;
  }
  if (!scan_is_strained(chain)) return true;
  for (int32_t i = 0; i <= from; i++) {
    chain->links[i].prev = chain->links[i].next = NONE;
    workspace_tick(workspace, 1);
  }
  return false;
}

void scan_delete(Workspace *workspace, Chain *chain, int32_t point) {
  int32_t before = chain->links[point].prev, after = chain->links[point].next;
  chain_erase(chain, point);
  chain->credit += CREDIT_PER_DELETION;
  if (before == NONE && after == NONE) {
    chain->first = chain->last = NONE;
    return;
  }
  /* The scan counts `after` again, so the two of them make way for the new vertices. */
  chain->vertices -= before == NONE || after == NONE ? 1 : 2;
  if (before == NONE) {
    for (before = point; !chain_holds(chain, before);) before++;
    chain->links[before].prev = NONE;
    chain->first = before;
  } else if (after == NONE) {
    for (after = point; !chain_holds(chain, after);) after--;
    chain->links[after].next = NONE;
    chain->last = after;
  }
  scan(workspace, chain, before, before, after);
}
