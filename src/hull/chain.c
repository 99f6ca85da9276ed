#include "hull/chain.h"

#include "base/bits.h"
#include "base/predicates.h"
#include "hull/chord.h"

enum { MAX_LEVELS = 31 };

static inline bool convex(const Chain *chain, int32_t a, int32_t b, int32_t c) {
  return turn(&chain->at[a], &chain->at[b], &chain->at[c]) >= chain->least_turn;
}

/* The lowest node above both points. */
static inline Bridge *node_over(const Chain *chain, int32_t left, int32_t right) {
  return chain_node(chain, right, highest_bit((uint32_t)(left ^ right)));
}

static inline int32_t leaf_size(const Chain *chain, int32_t point) {
  return chain->is_leaf[point >> LEAF_BITS] ? LEAF_SIZE : 1;
}

/* Links the hull of a leaf between two of its vertices, by Graham's scan. Returns
 * how many points needed a closer look. */
static int32_t scan_leaf(Chain *chain, int32_t from, int32_t to) {
  Link *links = chain->links;
  int32_t looks = 0;
  for (int32_t top = from; top != to; looks++) {
    int32_t point = next_under_chord(chain->at, top, to);
    while (!chain_holds(chain, point)) point++;
    while (top != from && !convex(chain, links[top].prev, top, point)) {
      const int32_t buried = top;
      top = links[top].prev;
      links[buried].prev = BURIED;
    }
    links[top].next = point;
    links[point].prev = top;
    top = point;
  }
  return looks;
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
  while (links[left].prev != NONE && !convex(chain, links[left].prev, left, right)) {
    left = links[left].prev;
  }
  return left;
}

static inline int32_t slide_right(const Chain *chain, int32_t left, int32_t right) {
  const Link *links = chain->links;
  while (links[right].next != NONE && !convex(chain, left, right, links[right].next)) {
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

static void join_levels(Workspace *workspace, Chain *chain, int32_t start, int32_t end,
                        int32_t half) {
  for (; half < end - start; half *= 2) {
    for (int32_t split = start + half; split < end; split += 2 * half) {
      join_halves(chain, split);
      workspace_tick(workspace, 1);
    }
  }
}

void chain_build(Workspace *workspace, Chain *chain) {
  const int32_t size = chain->size;
  chain->span = size > 1 ? 2U << highest_bit((uint64_t)size - 1) : 1;
  chain->bridges = workspace_reserve(workspace, chain->bridges, chain->span, sizeof(Bridge));
  chain->is_leaf = workspace_reserve(workspace, chain->is_leaf, size / LEAF_SIZE + 1, sizeof(bool));
  for (int32_t i = 0; i < CHORD_OVERREAD; i++) chain->at[size + i] = (Point){0, 0};
  for (int32_t start = 0; start < size; start += LEAF_SIZE) {
    /* Points near one line make every scan slow, so they get the full tree. */
    const int32_t end = min_int(start + LEAF_SIZE, size);
    chain->links[start].prev = chain->links[end - 1].next = NONE;
    const bool is_leaf = scan_leaf(chain, start, end - 1) <= LEAF_SIZE / 8 + 2;
    chain->is_leaf[start >> LEAF_BITS] = is_leaf;
    workspace_tick(workspace, LEAF_SIZE);
    if (is_leaf) continue;
    for (int32_t i = start; i < end; i++) chain->links[i].prev = chain->links[i].next = NONE;
    join_levels(workspace, chain, start, end, 1);
  }
  join_levels(workspace, chain, 0, size, LEAF_SIZE);
  chain->first = size > 0 ? 0 : NONE;
  chain->last = size - 1;
}

/* A bridge has lost its left end, so both ends can only move left. `left`
 * starts at or after its goal. Sliding it after each step of `right` keeps
 * either from overshooting. */
static inline void mend_leftwards(Chain *chain, Bridge *node, int32_t left, int32_t right) {
  for (;;) {
    left = slide_left(chain, left, right);
    const int32_t inner = chain->links[right].prev;
    if (inner == NONE || !convex(chain, left, inner, right)) break;
    right = inner;
  }
  lay_bridge(chain, node, left, right);
}

static inline void mend_rightwards(Chain *chain, Bridge *node, int32_t left, int32_t right) {
  for (;;) {
    right = slide_right(chain, left, right);
    const int32_t inner = chain->links[left].next;
    if (inner == NONE || !convex(chain, left, inner, right)) break;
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

/* Closes the gap that `point` leaves between its neighbours in its leaf. */
static void mend_leaf(Chain *chain, int32_t point, int32_t before, int32_t after) {
  if (before == NONE && after == NONE) return;
  if (before == NONE) {
    for (before = point; !chain_holds(chain, before);) before++;
    chain->links[before].prev = NONE;
  } else if (after == NONE) {
    for (after = point; !chain_holds(chain, after);) after--;
    chain->links[after].next = NONE;
  }
  scan_leaf(chain, before, after);
}

void chain_delete(Chain *chain, int32_t point) {
  Link *links = chain->links;
  const int32_t leaf = leaf_size(chain, point);
  chain->at[point].y = INFINITY;

  /* Lift the point's bridges, from the top down, and note their far ends. */
  int32_t lefts[MAX_LEVELS], rights[MAX_LEVELS], left_count = 0, right_count = 0;
  int32_t before = links[point].prev, after = links[point].next;
  while (before != NONE && (before ^ point) >= leaf) {
    const Bridge *node = node_over(chain, before, point);
    lefts[left_count++] = before;
    links[before].next = node->covered_next;
    before = node->covered_prev;
  }
  while (after != NONE && (after ^ point) >= leaf) {
    const Bridge *node = node_over(chain, point, after);
    rights[right_count++] = after;
    links[after].prev = node->covered_prev;
    after = node->covered_next;
  }
  mend_leaf(chain, point, before, after);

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

void chain_delete_buried(Chain *chain, int32_t point) {
  if (chain->links[point].prev == BURIED) chain->at[point].y = INFINITY;
}

void chain_find_tangent(const Chain *chain, Point from, int32_t *start, int32_t *end) {
  int32_t level =
      chain->first == chain->last ? -1 : highest_bit((uint32_t)(chain->first ^ chain->last));
  int32_t point = chain->first >> (level + 1) << (level + 1);
  for (; level >= 0 && 1 << level >= leaf_size(chain, point); level--) {
    if (point + (1 << level) >= chain->size) continue;
    const Bridge *node = chain_node(chain, point, level);
    if (node->right == NONE) continue;
    if (node->left != NONE) {
      const Point *left = &chain->at[node->left], *right = &chain->at[node->right];
      if (point_before(from, *left) && turn(&from, left, right) > 0) continue;
    }
    point += 1 << level;
  }
  *start = point;
  *end = min_int(point + (1 << (level + 1)), chain->size);
}
