/* The entry points with which the methods check a stored result. */
#include "entry_points.h"

#include "base/bits.h"

/* Stored results hold fingerprints, so neither this nor the hash may ever change. */
enum { SPREAD_ROWS = 4096 };

static uint64_t mix_in(uint64_t hash, Point point) {
  const double values[] = {point.x, point.y};
  for (int32_t i = 0; i < 2; i++) {
    /* The bits of a NaN may change on the way to another platform. */
    hash = (hash ^ (isnan(values[i]) ? 1 : double_bits(values[i]))) * UINT64_C(0x9E3779B97F4A7C15);
    hash ^= hash >> 29;
  }
  return hash;
}

static void fingerprint_job(Call *call, const void *data) {
  const SEXP *watched = data;
  const Cloud *cloud = &call->cloud;
  const int32_t *rows = read_rows(call->workspace, cloud, *watched);
  const int64_t spread = min_int(cloud->size, SPREAD_ROWS);
  uint64_t hash = 0;
  for (R_xlen_t i = 0; i < XLENGTH(*watched); i++)
    hash = mix_in(hash, cloud_point(cloud, rows[i] - 1));
  for (int64_t i = 1; i <= spread; i++) {
    hash = mix_in(hash, cloud_point(cloud, (int32_t)(i * cloud->size / spread - 1)));
  }
  call_set(call, "fingerprint", Rf_ScalarReal((double)(hash >> 11)));
}

SEXP entry_fingerprint(SEXP points, SEXP rows) {
  static const char *fields[] = {"fingerprint", "problem", ""};
  return call_run(fingerprint_job, &rows, points, fields, INFINITY);
}
