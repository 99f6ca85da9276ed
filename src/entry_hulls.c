/* The entry points that describe hulls and remove nothing. */
#include "entry_points.h"

#include "base/polygon.h"
#include "hull/candidates.h"
#include "hull/convex_layers.h"
#include "hull/record.h"

static void candidates_job(Call *call, const void *data) {
  const Amount *amount = data;
  Center *center = call_open_center(call, *amount, true);
  if (!center) return;
  take_candidates(center, amount_of(*amount, center->rows), MAX_ROWS);
  call_set_rows(call, "candidates", center->taken, center->taken_count);
}

SEXP entry_candidates(SEXP points, SEXP k) {
  static const char *fields[] = {"candidates", "n", "problem", ""};
  const Amount amount = {.k = read_number(k, INFINITY)};
  return call_run(candidates_job, &amount, points, fields, SILENT);
}

static void layers_job(Call *call, const void *data) {
  const bool *boundary = data;
  Center *center = call_open_center(call, (Amount){.prop = 1}, !*boundary);
  if (!center) return;
  int32_t *layers = INTEGER(call_new_field(call, "layers", INTSXP, call->cloud.size));
  for (int32_t i = 0; i < call->cloud.size; i++) {
    layers[i] = NA_INTEGER;
    workspace_tick(call->workspace, 1);
  }
  convex_layers(center, layers);
}

SEXP entry_layers(SEXP points, SEXP boundary) {
  static const char *fields[] = {"layers", "n", "problem", ""};
  const bool with_boundary = read_flag(boundary);
  return call_run(layers_job, &with_boundary, points, fields, SILENT);
}

static void hull_job(Call *call, const void *data) {
  const SEXP *removed = data;
  call->cloud.hidden = mark_rows(call->workspace, call->table.size, *removed);
  const Center *center = call_open_center(call, (Amount){0}, true);
  if (!center) return;
  Record record;
  record_list_hull(&record, center);
  call_set_rows(call, "hull", record.hull, record.hull_size);
}

SEXP entry_hull(SEXP points, SEXP removed) {
  static const char *fields[] = {"hull", "n", "problem", ""};
  return call_run(hull_job, &removed, points, fields, SILENT);
}

static Polygon read_polygon(const Call *call, SEXP points) {
  const Table table = read_table(call->host, points);
  const Cloud corners = as_cloud(&table);
  Polygon polygon = {.count = corners.size};
  polygon.corners = workspace_alloc(call->workspace, corners.size, sizeof(Point));
  for (int32_t i = 0; i < corners.size; i++) {
    polygon.corners[i] = cloud_point(&corners, i);
    if (!point_is_finite(polygon.corners[i])) Rf_error("expected a finite polygon");
  }
  return polygon;
}

static void outside_job(Call *call, const void *data) {
  const SEXP *corners = data;
  const Polygon polygon = read_polygon(call, *corners);
  int32_t *outside = LOGICAL(call_new_field(call, "outside", LGLSXP, as_cloud(&call->table).size));
  for (int32_t i = 0; i < call->cloud.size; i++) {
    const Point at = cloud_point(&call->cloud, i);
    if (isinf(at.x) || isinf(at.y)) {
      call_set_problem(call, "infinite");
      return;
    }
    outside[i] = point_is_finite(at) ? !polygon_contains(&polygon, at) : NA_LOGICAL;
    workspace_tick(call->workspace, 8);
  }
}

SEXP entry_outside(SEXP points, SEXP polygon) {
  static const char *fields[] = {"outside", "problem", ""};
  return call_run(outside_job, &polygon, points, fields, SILENT);
}
