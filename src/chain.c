#include "chain.h"

#include "bits.h"
#include "predicates.h"

enum { MAX_LEVELS = 31 };

static inline bool convex(const Chain *chain, int32_t a, int32_t b, int32_t c) {
  const ChainPoint *points = chain->points;
  return turn(&points[a].at, &points[b].at, &points[c].at) >= chain->least_turn;
}

/* The lowest node above both points. */
static inline Bridge *node_over(const Chain *chain, int32_t left, int32_t right) {
  const int32_t level = highest_bit((uint32_t)(left ^ right));
  return &chain->bridges[right >> level << level];
}

static inline void lay_bridge(Chain *chain, Bridge *node, int32_t left, int32_t right) {
  ChainPoint *points = chain->points;
  *node = (Bridge){left, right, points[left].next, points[right].prev};
  points[left].next = right;
  points[right].prev = left;
}

/* Moves `left` leftwards to where the line from `right` touches its hull. */
static inline int32_t slide_left(const Chain *chain, int32_t left, int32_t right) {
  const ChainPoint *points = chain->points;
  while (points[left].prev != NONE && !convex(chain, points[left].prev, left, right)) {
    left = points[left].prev;
  }
  return left;
}

static inline int32_t slide_right(const Chain *chain, int32_t left, int32_t right) {
  const ChainPoint *points = chain->points;
  while (points[right].next != NONE && !convex(chain, left, right, points[right].next)) {
    right = points[right].next;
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
  lay_bridge(chain, &chain->bridges[split], left, right);
}

void chain_build(Workspace *workspace, Chain *chain) {
  const int32_t size = chain->size;
  chain->bridges = workspace_reserve(workspace, chain->bridges, size, sizeof(Bridge));
  for (int32_t i = 0; i < size; i++) {
    chain->points[i].prev = chain->points[i].next = NONE;
    workspace_tick(workspace, 1);
  }
  for (int32_t half = 1; half < size; half *= 2) {
    for (int32_t split = half; split < size; split += 2 * half) {
      join_halves(chain, split);
      workspace_tick(workspace, 1);
    }
  }
  chain->first = size > 0 ? 0 : NONE;
  chain->last = size - 1;
}

/* A bridge has lost its left end, so both ends can only move left. `left`
 * starts at or after its goal. Sliding it after each step of `right` keeps
 * either from overshooting. */
static inline void mend_leftwards(Chain *chain, Bridge *node, int32_t left, int32_t right) {
  for (;;) {
    left = slide_left(chain, left, right);
    const int32_t inner = chain->points[right].prev;
    if (inner == NONE || !convex(chain, left, inner, right)) break;
    right = inner;
  }
  lay_bridge(chain, node, left, right);
}

static inline void mend_rightwards(Chain *chain, Bridge *node, int32_t left, int32_t right) {
  for (;;) {
    right = slide_right(chain, left, right);
    const int32_t inner = chain->points[left].next;
    if (inner == NONE || !convex(chain, left, inner, right)) break;
    left = inner;
  }
  lay_bridge(chain, node, left, right);
}

static int32_t leftmost(const Chain *chain, int32_t point) {
  while (point != NONE && chain->points[point].prev != NONE) point = chain->points[point].prev;
  return point;
}

static int32_t rightmost(const Chain *chain, int32_t point) {
  while (point != NONE && chain->points[point].next != NONE) point = chain->points[point].next;
  return point;
}

void chain_delete(Chain *chain, int32_t point) {
  ChainPoint *points = chain->points;
  points[point].deleted = true;

  /* Lift the point's bridges, from the top down, and note their far ends. */
  int32_t lefts[MAX_LEVELS], rights[MAX_LEVELS], left_count = 0, right_count = 0;
  for (int32_t left = points[point].prev; left != NONE;) {
    const Bridge *node = node_over(chain, left, point);
    lefts[left_count++] = left;
    points[left].next = node->covered_next;
    left = node->covered_prev;
  }
  for (int32_t right = points[point].next; right != NONE;) {
    const Bridge *node = node_over(chain, point, right);
    rights[right_count++] = right;
    points[right].prev = node->covered_prev;
    right = node->covered_next;
  }

  /* Mend them from the bottom up; a lower node differs from the point in lower
   * bits. `before` and `after` were its neighbours on the hull mended so far. */
  int32_t before = NONE, after = NONE;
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

int32_t chain_tangent(const Chain *chain, const Point *from, bool reversed) {
  if (chain->first == chain->last) return chain->first;
  const int32_t top = highest_bit((uint32_t)(chain->first ^ chain->last));
  int32_t start = chain->first >> top << top;
  for (int32_t half = 1 << top; half > 0; half /= 2) {
    if (start + half >= chain->size) continue;
    const Bridge *node = &chain->bridges[start + half];
    if (node->right == NONE) continue;
    if (node->left != NONE) {
      const Point *left = &chain->points[node->left].at, *right = &chain->points[node->right].at;
      const bool ahead = point_before(*from, *left) != reversed;
      if (ahead && turn(from, left, right) > 0) continue;
    }
    start += half;
  }
  return start;
}
