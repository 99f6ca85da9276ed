#include "hull/filter.h"

#include <math.h>

#include "base/vector.h"

static inline double position(const Filter *filter, double x) {
  return (x - filter->origin) * filter->scale;
}

/* The heights at t = 1, 2, ... of the boundary that leaves the leftmost vertex
 * by `stride`: 1 for the lower one, count - 1 for the upper. */
static void trace_boundary(const Filter *filter, const Point *polygon, int32_t count,
                           int32_t stride, double *heights) {
  int32_t from = 0, to = stride;
  for (int32_t t = 1; t < FILTER_COLUMNS; t++) {
    while (position(filter, polygon[to].x) < t) {
      from = to;
      to = (to + stride) % count;
    }
    const double start = position(filter, polygon[from].x), end = position(filter, polygon[to].x);
    heights[t] = polygon[from].y + (t - start) / (end - start) * (polygon[to].y - polygon[from].y);
  }
}

bool filter_build(Filter *filter, const Point *polygon, int32_t count) {
  if (count < 3) return false;
  double east = polygon[0].x, south = polygon[0].y, north = south;
  for (int32_t i = 1; i < count; i++) {
    east = fmax(east, polygon[i].x);
    south = fmin(south, polygon[i].y);
    north = fmax(north, polygon[i].y);
  }
  const double width = east - polygon[0].x, height = north - south;
  if (fmin(width, height) < 1e-290 || fmax(width, height) > 1e290) return false;

  /* The polygon reaches just a sixteenth into each end column, where all is doubtful. */
  filter->scale = (FILTER_COLUMNS - 2 + 2.0 / 16) / width;
  filter->origin = polygon[0].x - 15.0 / 16 / filter->scale;
  const double west_reach = 1 - position(filter, polygon[0].x);
  const double east_reach = position(filter, east) - (FILTER_COLUMNS - 1);
  if (fmin(west_reach, east_reach) < 1.0 / 32) return false;

  double floors[FILTER_COLUMNS], ceilings[FILTER_COLUMNS];
  trace_boundary(filter, polygon, count, 1, floors);
  trace_boundary(filter, polygon, count, count - 1, ceilings);

  /* By convexity, a chord across a column is inside the polygon, and away from
   * the two end columns the boundary rises by at most 32 `height` per column. So
   * rounding in t and in the lines, fused or not, moves them by under 2^-35 of
   * the height plus 2^-50 of the largest |y|. The margin is well above both. */
  const double margin = 0x1p-29 * height + 0x1p-47 * fmax(fabs(south), fabs(north));
  for (int32_t t = 1; t < FILTER_COLUMNS - 1; t++) {
    const double floor_slope = floors[t + 1] - floors[t];
    const double ceiling_slope = ceilings[t + 1] - ceilings[t];
    filter->columns[t] = (FilterColumn){floors[t] - t * floor_slope + margin, floor_slope,
                                        ceilings[t] - t * ceiling_slope - margin, ceiling_slope};
  }
  filter->columns[0] = filter->columns[FILTER_COLUMNS - 1] =
      (FilterColumn){INFINITY, 0, -INFINITY, 0};
  return true;
}

static uint64_t doubtful_portable(const Filter *filter, const double *x, const double *y,
                                  int32_t count) {
  uint64_t doubtful = 0;
  for (int32_t i = 0; i < count; i++) {
    const double t = position(filter, x[i]);
    const FilterColumn *column = &filter->columns[t > 0 && t < FILTER_COLUMNS ? (int32_t)t : 0];
    const bool over_floor = y[i] > column->floor_base + column->floor_slope * t;
    const bool under_ceiling = y[i] < column->ceiling_base + column->ceiling_slope * t;
    doubtful |= (uint64_t)(over_floor + under_ceiling < 2) << i;
  }
  return doubtful;
}

#ifdef AWPEEL_AVX2
/* The heights at `t` of four lines, each stored as a base and a slope. */
AWPEEL_AVX2 static inline __m256d heights_avx2(const double *a, const double *b, const double *c,
                                               const double *d, __m256d t) {
  const __m256d even =
      _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(a)), _mm_loadu_pd(c), 1);
  const __m256d odd =
      _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(b)), _mm_loadu_pd(d), 1);
  return _mm256_add_pd(_mm256_unpacklo_pd(even, odd),
                       _mm256_mul_pd(_mm256_unpackhi_pd(even, odd), t));
}

AWPEEL_AVX2 static uint64_t doubtful_avx2(const Filter *filter, const double *x, const double *y) {
  const __m256d origin = _mm256_set1_pd(filter->origin), scale = _mm256_set1_pd(filter->scale);
  const __m128i last_column = _mm_set1_epi32(FILTER_COLUMNS - 1);
  uint64_t inside = 0;
  for (int32_t i = 0; i < FILTER_BLOCK; i += 4) {
    const __m256d t = _mm256_mul_pd(_mm256_sub_pd(_mm256_loadu_pd(x + i), origin), scale);
    /* Read as unsigned, a negative, huge or NaN position lands in an end column. */
    const __m128i at = _mm_min_epu32(_mm256_cvttpd_epi32(t), last_column);
    const FilterColumn *a = &filter->columns[_mm_extract_epi32(at, 0)];
    const FilterColumn *b = &filter->columns[_mm_extract_epi32(at, 1)];
    const FilterColumn *c = &filter->columns[_mm_extract_epi32(at, 2)];
    const FilterColumn *d = &filter->columns[_mm_extract_epi32(at, 3)];
    const __m256d floors =
        heights_avx2(&a->floor_base, &b->floor_base, &c->floor_base, &d->floor_base, t);
    const __m256d ceilings =
        heights_avx2(&a->ceiling_base, &b->ceiling_base, &c->ceiling_base, &d->ceiling_base, t);
    const __m256d height = _mm256_loadu_pd(y + i);
    const __m256d between = _mm256_and_pd(_mm256_cmp_pd(height, floors, _CMP_GT_OQ),
                                          _mm256_cmp_pd(height, ceilings, _CMP_LT_OQ));
    inside |= (uint64_t)_mm256_movemask_pd(between) << i;
  }
  return ~inside;
}
#endif

uint64_t filter_doubtful(const Filter *filter, const Cloud *cloud, int32_t start) {
  const int32_t count = min_int(FILTER_BLOCK, cloud->size - start);
  const uint64_t shown =
      ~cloud->hidden[start / FILTER_BLOCK] & (UINT64_MAX >> (FILTER_BLOCK - count));
  if (!filter || !shown) return shown;
  const double *x = cloud->x + start, *y = cloud->y + start;
#ifdef AWPEEL_AVX2
  if (count == FILTER_BLOCK && has_avx2()) return shown & doubtful_avx2(filter, x, y);
#endif
  return shown & doubtful_portable(filter, x, y, count);
}
