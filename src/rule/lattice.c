#include "rule/lattice.h"

#include "base/select.h"
#include "rule/frame.h"

/* How many of the nearest locations are looked at, how far off a node they may be, and how much
 * more for each step away. */
enum { NEIGHBOURS = 8 };
static const double SLACK = 0.06, BEND = 0.03;

static double cross(Point a, Point b) { return times(a.x, b.y) - times(a.y, b.x); }

static Point offset_to(const Lattice *lattice, Point at) {
  return (Point){at.x - lattice->origin.x, at.y - lattice->origin.y};
}

static Point steps_to(const Lattice *lattice, Point at) {
  const Point offset = offset_to(lattice, at);
  const double cell = cross(lattice->u, lattice->v);
  return (Point){cross(offset, lattice->v) / cell, cross(lattice->u, offset) / cell};
}

static Point nearest_node(Point steps) {
  return (Point){nearbyint(lesser(greater(steps.x, -1e50), 1e50)),
                 nearbyint(lesser(greater(steps.y, -1e50), 1e50))};
}

/* Whether three quarters of the neighbours, besides the two that gave the steps, are each on a
 * node of their own. */
static bool holds_neighbours(const Lattice *lattice, const Point *neighbours, int32_t count) {
  Point nodes[NEIGHBOURS + 1] = {{0, 0}};
  int32_t held = 0;
  for (int32_t i = 0; i < count; i++) {
    const Point steps = steps_to(lattice, neighbours[i]), node = nearest_node(steps);
    const double away = fabs(node.x) + fabs(node.y), slack = SLACK + times(BEND, away);
    bool fits = fabs(steps.x - node.x) < slack && fabs(steps.y - node.y) < slack && slack < 0.4;
    for (int32_t j = 0; j <= held; j++) fits = fits && !point_equal(nodes[j], node);
    if (fits) nodes[++held] = node;
  }
  return held > 2 && 4 * (held - 2) >= 3 * (count - 2);
}

/* Ranks the locations by their distance from the origin. Each axis is measured by the offset of
 * the location of rank `place` along it. Returns the area of one such unit square. */
static double rank_by_distance(Workspace *workspace, const Locations *locations,
                               const Lattice *lattice, int32_t place, Ranked *ranked) {
  double widths[2];
  for (int32_t axis = 0; axis < 2; axis++) {
    for (int32_t i = 0; i < locations->count; i++) {
      const Point offset = offset_to(lattice, locations->items[i].at);
      ranked[i].key = fabs(axis == 0 ? offset.x : offset.y);
      workspace_tick(workspace, 1);
    }
    widths[axis] = greater(select_key(workspace, ranked, locations->count, place), 1e-9);
  }
  for (int32_t i = 0; i < locations->count; i++) {
    const Point offset = offset_to(lattice, locations->items[i].at);
    ranked[i] = (Ranked){length_of((Point){offset.x / widths[0], offset.y / widths[1]}), i, 1};
    workspace_tick(workspace, 1);
  }
  return widths[0] * widths[1];
}

/* Tries the steps to the nearest location, and to the nearest that is well off that line. */
static bool try_lattice(Workspace *workspace, const Locations *locations, int32_t place,
                        Ranked *ranked, Lattice *lattice) {
  const Location *items = locations->items;
  const double square = rank_by_distance(workspace, locations, lattice, place, ranked);
  const int32_t near = min_int(locations->count - 1, NEIGHBOURS);
  select_least(workspace, ranked, locations->count, near);
  select_least(workspace, ranked, near + 1, 1); /* the origin itself is first */
  lattice->u = offset_to(lattice, items[ranked[1].item].at);
  int32_t second = NONE;
  for (int32_t i = 2; i < locations->count; i++) {
    const double area = fabs(cross(lattice->u, offset_to(lattice, items[ranked[i].item].at)));
    const bool is_off_line = area > 0.5 * ranked[1].key * ranked[i].key * square;
    if (is_off_line && (second == NONE || ranked[i].key < ranked[second].key)) second = i;
    workspace_tick(workspace, 1);
  }
  if (second == NONE) return false;
  lattice->v = offset_to(lattice, items[ranked[second].item].at);
  Point neighbours[NEIGHBOURS];
  for (int32_t i = 1; i <= near; i++) {
    neighbours[i - 1] = items[ranked[i == near ? max_int(second, near) : i].item].at;
  }
  return holds_neighbours(lattice, neighbours, near);
}

static bool find_lattice(Workspace *workspace, const View *view, Lattice *lattice) {
  const uint64_t mark = workspace_mark(workspace);
  const Locations locations = view_locations(workspace, view);
  const int32_t count = locations.count;
  Ranked *ranked = workspace_alloc(workspace, count, sizeof(Ranked));
  Location fullest = {.rows = 0};
  for (int32_t i = 0; i < count; i++) {
    if (locations.items[i].rows > fullest.rows) fullest = locations.items[i];
    workspace_tick(workspace, 1);
  }
  lattice->origin = fullest.at;
  /* The second measure is for when nearly all the locations are in one row of the lattice. */
  const bool found = fullest.rows > 1 && count > 3 &&
                     (try_lattice(workspace, &locations, count - 1 - count / 4, ranked, lattice) ||
                      try_lattice(workspace, &locations, count - 1, ranked, lattice));
  workspace_release(workspace, mark);
  return found;
}

Point lattice_node(const Lattice *lattice, Point at) { return nearest_node(steps_to(lattice, at)); }

bool straighten_lattice(Workspace *workspace, const View *view, Lattice *lattice, View *straight) {
  if (min_int(view->x.fullest, view->y.fullest) == 1 || (view->x.grain > 0 && view->y.grain > 0) ||
      !find_lattice(workspace, view, lattice)) {
    return false;
  }
  double *x = workspace_alloc(workspace, view->size, sizeof(double));
  double *y = workspace_alloc(workspace, view->size, sizeof(double));
  for (int32_t row = 0; row < view->size; row++) {
    const Point node = lattice_node(lattice, view_point(view, row));
    x[row] = node.x;
    y[row] = node.y;
    workspace_tick(workspace, 4);
  }
  *straight = view_of_values(workspace, x, y, view->size);
  return true;
}
