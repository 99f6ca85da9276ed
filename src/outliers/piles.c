#include "outliers/piles.h"

#include "rule/tuning.h"

/* The most rows of a level among the nearest three on either side. */
static int32_t rows_beside(const Locations *levels, int32_t i) {
  int32_t rows = 0;
  for (int32_t j = max_int(i - 3, 0); j <= min_int(i + 3, levels->count - 1); j++) {
    if (j != i) rows = max_int(rows, levels->items[j].rows);
  }
  return rows;
}

/* Whether the gap on the inner side of level i is twice as wide as all the levels beyond it. */
static bool stands_alone(const Locations *levels, int32_t i, bool is_low) {
  const int32_t next = is_low ? i + 1 : i - 1, end = is_low ? levels->count - 1 : 0;
  return next >= 0 && next < levels->count && next != end &&
         fabs(level(levels, next) / 2 - level(levels, i) / 2) >
             2 * fabs(level(levels, end) / 2 - level(levels, next) / 2);
}

/* Only a zero can be a pile inside a column. Any other value there is just its mode. */
static bool is_pile(const Locations *levels, int32_t i, double step) {
  const Location item = levels->items[i];
  const int32_t size = levels->entry_count, above = size - item.first - item.rows;
  if (item.rows < 2 || item.rows < PILE_SHARE * size) return false;
  const bool is_tall = item.rows / PILE_HEIGHT >= rows_beside(levels, i);
  const bool is_at_end = min_int(item.first, above) <= STRAY_SHARE * size;
  if (item.at.x == 0) {
    /* Even a few zeros are no small amounts, unless the column counts up from them. */
    const bool stands_off = is_at_end && i + 1 < levels->count &&
                            level(levels, i + 1) > 2 * greater(step, step_at(levels, i + 1));
    if (is_tall || stands_off) return true;
  }
  return is_at_end && ((is_tall && item.rows >= CEILING_SHARE * size) ||
                       (item.rows >= PILE_HEIGHT && stands_alone(levels, i, item.first < above)));
}

/* Whether a wide gap parts it from all but a few of the other rows. Their spread is that of the
 * middle four fifths, or three steps. All is halved, so that no difference overflows. */
static bool lies_far(Workspace *workspace, const Locations *others, double value) {
  const int32_t size = others->entry_count, few = (int32_t)(STRAY_SHARE * size);
  if (size < FEWEST_TO_SEARCH) return false;
  const int32_t places[] = {few, size / 10, size - 1 - size / 10, size - 1 - few};
  double marks[4];
  for (int32_t i = 0; i < 4; i++) marks[i] = level(others, level_at(others, places[i])) / 2;
  const double spread = greater(marks[2] - marks[1], least_step(workspace, others) / 2 * 3);
  return greater(marks[0] - value / 2, value / 2 - marks[3]) > PILE_GAP * spread;
}

int32_t take_piles(Workspace *workspace, Locations *levels, double step, Pile *piles) {
  int32_t places[MOST_PILES], count = 0;
  for (int32_t i = 0; i < levels->count && count < MOST_PILES; i++) {
    if (is_pile(levels, i, step)) places[count++] = i;
    workspace_tick(workspace, 1);
  }
  if (count == 0) return 0;
  const int32_t size = levels->entry_count, before = levels->count;
  locations_clear(levels);
  for (int32_t i = 0, taken = 0; i < before; i++) {
    const Location item = levels->items[i];
    const Entry *entries = levels->entries + item.first;
    workspace_tick(workspace, item.rows);
    if (taken < count && places[taken] == i) {
      piles[taken++] = (Pile){entries[0].at.x, entries[item.rows - 1].at.x, item.rows, false};
      continue;
    }
    levels->items[levels->count++] = (Location){item.at, levels->entry_count, item.rows};
    for (int32_t j = 0; j < item.rows; j++) levels->entries[levels->entry_count++] = entries[j];
  }
  for (Pile *pile = piles; pile < piles + count; pile++) {
    /* A column that is mostly zero measures something that is mostly absent. */
    const bool is_absence = pile->low == 0 && 2 * (int64_t)pile->rows > size;
    pile->is_far = !is_absence && lies_far(workspace, levels, pile->low);
  }
  return count;
}
