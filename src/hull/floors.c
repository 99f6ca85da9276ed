#include "hull/floors.h"

/* Where the lowest line at `slope` through one of four points meets x = 0. */
static inline double least_base(const Point *at, double slope) {
  return lesser(lesser(at[0].y - slope * at[0].x, at[1].y - slope * at[1].x),
                lesser(at[2].y - slope * at[2].x, at[3].y - slope * at[3].x));
}

void lay_floor(Segments floors, int32_t block, Segments above, double slope) {
  Point *left = &floors.lefts[block], *right = &floors.rights[block];
  double reach = fabs(slope) * (fabs(left->x) + fabs(right->x)), base = INFINITY;
  /* Adding less than this to a finite y cannot overflow. */
  if (!(reach < 0x1p900)) slope = reach = 0;
  for (int32_t i = block * BLOCK_SIZE; i < (block + 1) * BLOCK_SIZE; i += 4) {
    base = lesser(base, least_base(above.lefts + i, slope));
    if (above.rights != above.lefts) base = lesser(base, least_base(above.rights + i, slope));
  }
  /* The way to x = 0 and back rounds five times. A level floor is exact. */
  if (slope != 0 && base < INFINITY) base -= 0x1p-49 * (fabs(base) + reach) + 0x1p-1000;
  left->y = base + slope * left->x;
  right->y = base + slope * right->x;
}

/* Puts absent points after the last of `size`, for a search to run into. */
static void pad(Point *at, int32_t size) {
  for (int32_t i = size; i < size + BLOCK_SIZE; i++) at[i] = (Point){at[size - 1].x, INFINITY};
}

void floors_build(Workspace *workspace, Floors *floors, Point *at, int32_t size) {
  floors->found = workspace_reserve(workspace, floors->found, size + BLOCK_SIZE, sizeof(int32_t));
  Segments above = {at, at};
  pad(at, size);
  for (Tier *tier = floors->tiers; tier < floors->tiers + TIERS; tier++) {
    size = (size - 1) / BLOCK_SIZE + 1;
    const int32_t room = size + BLOCK_SIZE;
    Segments *own = &tier->floors;
    own->lefts = workspace_reserve(workspace, own->lefts, room, sizeof(Point));
    own->rights = workspace_reserve(workspace, own->rights, room, sizeof(Point));
    tier->kept = workspace_reserve(workspace, tier->kept, room, sizeof(int32_t));
    for (int32_t block = 0, first = 0; block < size; block++, first += BLOCK_SIZE) {
      own->lefts[block].x = above.lefts[first].x;
      own->rights[block].x = above.rights[first + BLOCK_SIZE - 1].x;
      lay_floor(*own, block, above, 0);
      workspace_tick(workspace, BLOCK_SIZE);
    }
    pad(own->lefts, size);
    pad(own->rights, size);
    above = *own;
  }
}
