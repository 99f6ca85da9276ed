#include "hull/tree.h"

#include "base/bits.h"

enum { MAX_LEVELS = 31 };

/* The lowest node above both points. */
static inline Bridge *node_over(const Chain *chain, int32_t left, int32_t right) {
  return tree_node(chain, right, highest_bit((uint32_t)(left ^ right)));
}

static inline void lay_bridge(Chain *chain, Bridge *node, int32_t left, int32_t right) {
  Link *links = chain->links;
  *node = (Bridge){left, right, links[left].next, links[right].prev};
  links[left].next = right;
  links[right].prev = left;
}

/* Moves `left` leftwards to where the line from `right` touches its hull. */
static inline int32_t slide_left(const Chain *chain, int32_t left, int32_t right) {
  const Link *links = chain->links;
  while (links[left].prev != NONE && !chain_is_convex(chain, links[left].prev, left, right)) {
    left = links[left].prev;
  }
  return left;
}

static inline int32_t slide_right(const Chain *chain, int32_t left, int32_t right) {
  const Link *links = chain->links;
  while (links[right].next != NONE && !chain_is_convex(chain, left, right, links[right].next)) {
    right = links[right].next;
  }
  return right;
}

static void join_halves(Chain *chain, int32_t split) {
  int32_t left = slide_left(chain, split - 1, split), right = split;
  for (;;) {
    const int32_t new_right = slide_right(chain, left, right);
    if (new_right == right) break;
    right = new_right;
    const int32_t new_left = slide_left(chain, left, right);
    if (new_left == left) break;
    left = new_left;
  }
  lay_bridge(chain, node_over(chain, left, right), left, right);
}

void tree_build(Workspace *workspace, Chain *chain) {
  const int32_t size = chain->size;
  chain->span = size > 1 ? 2U << highest_bit((uint64_t)size - 1) : 1;
  chain->bridges = workspace_reserve(workspace, chain->bridges, chain->span, sizeof(Bridge));
  for (int32_t half = 1; half < size; half *= 2) {
    for (int32_t split = half; split < size; split += 2 * half) {
      join_halves(chain, split);
      workspace_tick(workspace, 1);
    }
  }
}

/* A bridge has lost its left end, so both ends can only move left. `left`
 * starts at or after its goal. Sliding it after each step of `right` keeps
 * either from overshooting. */
static inline void mend_leftwards(Chain *chain, Bridge *node, int32_t left, int32_t right) {
  for (;;) {
    left = slide_left(chain, left, right);
    const int32_t inner = chain->links[right].prev;
    if (inner == NONE || !chain_is_convex(chain, left, inner, right)) break;
    right = inner;
  }
  lay_bridge(chain, node, left, right);
}

static inline void mend_rightwards(Chain *chain, Bridge *node, int32_t left, int32_t right) {
  for (;;) {
    right = slide_right(chain, left, right);
    const int32_t inner = chain->links[left].next;
    if (inner == NONE || !chain_is_convex(chain, left, inner, right)) break;
    left = inner;
  }
  lay_bridge(chain, node, left, right);
}

static int32_t leftmost(const Chain *chain, int32_t point) {
  while (point != NONE && chain->links[point].prev != NONE) point = chain->links[point].prev;
  return point;
}

static int32_t rightmost(const Chain *chain, int32_t point) {
  while (point != NONE && chain->links[point].next != NONE) point = chain->links[point].next;
  return point;
}

void tree_delete(Chain *chain, int32_t point) {
  Link *links = chain->links;
  chain_erase(chain, point);

  /* Lift the point's bridges, from the top down, and note their far ends. */
  int32_t lefts[MAX_LEVELS], rights[MAX_LEVELS], left_count = 0, right_count = 0;
  int32_t before = links[point].prev, after = links[point].next;
  while (before != NONE) {
    const Bridge *node = node_over(chain, before, point);
    lefts[left_count++] = before;
    links[before].next = node->covered_next;
    before = node->covered_prev;
  }
  while (after != NONE) {
    const Bridge *node = node_over(chain, point, after);
    rights[right_count++] = after;
    links[after].prev = node->covered_prev;
    after = node->covered_next;
  }

  /* Mend them from the bottom up; a lower node differs from the point in lower
   * bits. `before` and `after` were its neighbours on the hull mended so far. */
  while (left_count + right_count > 0) {
    if (left_count == 0 ||
        (right_count > 0 && (rights[right_count - 1] ^ point) < (lefts[left_count - 1] ^ point))) {
      const int32_t start = after != NONE ? after : rightmost(chain, before);
      after = rights[--right_count];
      Bridge *node = node_over(chain, point, after);
      node->left = NONE;
      if (start != NONE) mend_leftwards(chain, node, start, after);
    } else {
      const int32_t start = before != NONE ? before : leftmost(chain, after);
      before = lefts[--left_count];
      Bridge *node = node_over(chain, before, point);
      node->right = NONE;
      if (start != NONE) mend_rightwards(chain, node, before, start);
    }
  }
  if (before == NONE) chain->first = leftmost(chain, after);
  if (after == NONE) chain->last = rightmost(chain, before);
}

int32_t tree_find_tangent(const Chain *chain, Point from) {
  if (chain->first == chain->last) return chain->first;
  int32_t level = highest_bit((uint32_t)(chain->first ^ chain->last));
  int32_t point = chain->first >> (level + 1) << (level + 1);
  for (; level >= 0; level--) {
    if (point + (1 << level) >= chain->size) continue;
    const Bridge *node = tree_node(chain, point, level);
    if (node->right == NONE) continue;
    if (node->left != NONE) {
      const Point *left = &chain->at[node->left], *right = &chain->at[node->right];
      if (point_before(from, *left) && turn(&from, left, right) > 0) continue;
    }
    point += 1 << level;
  }
  return point;
}
