/* What must hold after each step, recomputed the slow way. */
#include "base/bits.h"
#include "base/heap.h"
#include "greedy/sensitivity.h"
#include "harness.h"
#include "hull/tree.h"

/* The bridge joins live points of its two halves, and none of them is below it. */
static void check_bridge(const Chain *chain, int32_t split, int32_t half) {
  const Bridge *bridge = tree_node(chain, split, highest_bit((uint64_t)half));
  const int32_t start = split - half, end = min_int(split + half, chain->size);
  bool has_left = false, has_right = false;
  for (int32_t i = start; i < end; i++)
    *(i < split ? &has_left : &has_right) |= chain_holds(chain, i);
  if (!has_left || !has_right) return;
  REQUIRE(start <= bridge->left && bridge->left < split && chain_holds(chain, bridge->left));
  REQUIRE(split <= bridge->right && bridge->right < end && chain_holds(chain, bridge->right));
  for (int32_t i = start; i < end; i++) {
    if (!chain_holds(chain, i) || i == bridge->left || i == bridge->right) continue;
    const bool between = bridge->left < i && i < bridge->right;
    const int32_t least = between ? 1 - chain->least_turn : chain->least_turn;
    REQUIRE(turn(&chain->at[bridge->left], &chain->at[bridge->right], &chain->at[i]) >= least);
  }
}

/* The links trace the hull, and no point lies under a floor of either tier. */
static void check_scans(const Chain *chain) {
  int32_t vertices = chain->first != NONE;
  for (int32_t i = chain->first; i != chain->last; i = chain->links[i].next, vertices++) {
    const int32_t next = chain->links[i].next;
    REQUIRE(chain_holds(chain, i) && chain->links[next].prev == i);
    REQUIRE(i == chain->first || chain_is_convex(chain, chain->links[i].prev, i, next));
    for (int32_t j = i + 1; j < next; j++)
      REQUIRE(!chain_holds(chain, j) || !chain_is_convex(chain, i, j, next));
  }
  REQUIRE(vertices == 0 || vertices == chain->vertices);
  for (int32_t i = 0; i < chain->size; i++) {
    for (int32_t tier = 0; tier < TIERS && chain_holds(chain, i); tier++) {
      const Segments floors = chain->floors.tiers[tier].floors;
      const int32_t block = i >> BLOCK_BITS * (tier + 1);
      const Point *left = &floors.lefts[block], *right = &floors.rights[block];
      if (left->y == -INFINITY || right->y == -INFINITY) continue;
      REQUIRE(left->x == right->x ? chain->at[i].y >= left->y
                                  : turn(left, right, &chain->at[i]) >= 0);
    }
  }
}

void check_center(const Center *center) {
  const Hull *hull = &center->hull;
  for (const Chain *chain = hull->chains; chain < hull->chains + SIDES; chain++) {
    if (!chain->is_tree) check_scans(chain);
    for (int32_t half = 1; chain->is_tree && half < chain->size; half *= 2) {
      for (int32_t split = half; split < chain->size; split += 2 * half)
        check_bridge(chain, split, half);
    }
  }
  /* The second layer is convex, and holds every row of the center. */
  const int32_t start = hull_end(hull, LOWER);
  if (!center->strict || start == NONE) return;
  const Site *site = &hull->sites[start];
  do {
    const Site *next = &hull->sites[site->next];
    REQUIRE(&hull->sites[next->prev] == site);
    REQUIRE(site->prev == site->next ||
            turn(&hull->sites[site->prev].location.at, &site->location.at, &next->location.at) > 0);
    for (int32_t row = 0; row < center->cloud.size; row += 1 + center->cloud.size / 32) {
      const Point point = cloud_point(&center->cloud, row);
      REQUIRE(bits_get(center->cloud.hidden, row) ||
              turn(&site->location.at, &next->location.at, &point) >= 0);
    }
    site = next;
  } while (site != &hull->sites[start]);
}

static void check_vertex(const FirstLayer *layer, const Heap *heap, int32_t at) {
  const Vertex *vertex = &layer->vertices[at];
  const Point *prev = &layer->vertices[vertex->prev].location.at;
  const Point *next = &layer->vertices[vertex->next].location.at;
  REQUIRE(layer->vertices[vertex->next].prev == at && turn(prev, &vertex->location.at, next) > 0);

  /* Its run is a convex path that cuts off no site next to it. */
  const Site *sites = layer->center->hull.sites;
  const Point *from = prev;
  for (int32_t i = 1, site = vertex->first; i <= vertex->active; i++, site = sites[site].next) {
    const Point *to = i < vertex->active ? &sites[sites[site].next].location.at : next;
    REQUIRE(turn(from, &sites[site].location.at, to) > 0 &&
            (i < vertex->active || site == vertex->last));
    REQUIRE(turn(from, &sites[site].location.at, &sites[sites[site].prev].location.at) >= 0);
    REQUIRE(turn(&sites[site].location.at, to, &sites[sites[site].next].location.at) >= 0);
    from = &sites[site].location.at;
  }

  /* Its stored sensitivity is what a sum from scratch gives. */
  if ((uint32_t)at >= heap->leaves || !heap->nodes[heap->leaves + (uint32_t)at]) return;
  static Vertex copies[MOST_ROWS];
  FirstLayer fresh = *layer;
  fresh.vertices = copies;
  copies[vertex->prev] = layer->vertices[vertex->prev];
  copies[vertex->next] = layer->vertices[vertex->next];
  copies[at] = *vertex;
  copies[at].run_sum = NULL;
  copies[at].has_fine_sum = copies[at].has_digest = false;
  const uint64_t rank =
      double_rank(vertex_fall(&fresh, at, layer->objective, vertex->location.rows));
  REQUIRE(heap->ranks[at] == double_rank(vertex->sensitivity));
  REQUIRE(heap->ranks[at] - rank + (1U << 21) <= 1U << 22);
}

/* Each node holds the better of its children. Returns how many items there are. */
static int32_t check_heap(const Heap *heap) {
  const uint64_t item_mask = (1U << 30) - 1;
  int32_t items = 0;
  for (size_t at = 1; at < heap->leaves; at++) {
    const uint64_t left = heap->nodes[2 * at], right = heap->nodes[2 * at + 1];
    const bool left_wins =
        !right || (left && heap->precedes(heap->owner, (int32_t)(left & item_mask),
                                          (int32_t)(right & item_mask)));
    REQUIRE(heap->nodes[at] == (left_wins ? left : right));
    items += left && right;
  }
  return items + (heap_top(heap) != NONE);
}

void check_step(const FirstLayer *layer, const Heap *heap) {
  int32_t at = layer->any;
  for (int32_t i = 0; i < layer->size; i++, at = layer->vertices[at].next)
    check_vertex(layer, heap, at);
  REQUIRE(at == layer->any && check_heap(heap) <= layer->size);
}
