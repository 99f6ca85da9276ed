#include "outliers/clues.h"

/* A row that is wrong all over would have a clue for each pair of columns. */
enum { MOST_COMPARED = 16 };

static bool is_news(const Clues *clues, Clue clue) {
  int32_t count = 0;
  for (int32_t i = clue.earlier; i != NONE; i = clues->items[i].earlier) {
    const Clue *old = &clues->items[i];
    if (++count > MOST_COMPARED) return clue.kind != PAIR_CLUE;
    const bool is_same = clue.kind < COLUMN_CLUE
                             ? old->kind == clue.kind
                             : old->kind == COLUMN_CLUE && (old->columns[0] == clue.columns[0] ||
                                                            old->columns[0] == clue.columns[1]);
    if (is_same) return false;
  }
  return true;
}

int32_t add_clue(Workspace *workspace, Clues *clues, Clue clue) {
  workspace_tick(workspace, MOST_COMPARED);
  if (!is_news(clues, clue)) return clue.earlier;
  if (clues->count == MAX_ROWS) workspace_fail(workspace, STATUS_NO_MEMORY);
  clues->items = workspace_reserve(workspace, clues->items, clues->count + 1, sizeof(Clue));
  clues->items[clues->count] = clue;
  return clues->count++;
}
