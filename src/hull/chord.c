#include "hull/chord.h"

#include "base/bits.h"
#include "base/vector.h"

/* A point is clearly above if dx y - dy x exceeds `limit`. For an x between the
 * ends, the limit's margin covers all rounding. `4 * size` overflows before any
 * product in a search can, and then the limit is Inf or NaN and clears nothing. */
typedef struct {
  double dx, dy, limit;
} Chord;

static inline Chord chord_between(Point a, Point b) {
  const double dx = b.x - a.x, dy = b.y - a.y;
  const double size = dx * (fabs(a.y) + fabs(b.y)) + fabs(dy) * (fabs(a.x) + fabs(b.x));
  return (Chord){dx, dy, dx * a.y - dy * a.x + 0x1p-50 * (4 * size) + 0x1p-1000};
}

static inline int32_t search_portable(Chord chord, const Point *at, int32_t i, int32_t to) {
  while (i < to && chord.dx * at[i].y - chord.dy * at[i].x > chord.limit) i++;
  return i;
}

#ifdef AWPEEL_AVX2
/* A mask of the four points that are clearly above, in the order 0, 2, 1, 3. */
AWPEEL_AVX2 static inline __m256d above_avx2(const Point *at, __m256d weights, __m256d limit) {
  const __m256d a = _mm256_mul_pd(_mm256_loadu_pd(&at[0].x), weights);
  const __m256d b = _mm256_mul_pd(_mm256_loadu_pd(&at[2].x), weights);
  return _mm256_cmp_pd(_mm256_add_pd(_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b)), limit,
                       _CMP_GT_OQ);
}

AWPEEL_AVX2 static int32_t search_avx2(const Point *at, int32_t from, int32_t to) {
  const Chord chord = chord_between(at[from], at[to]);
  const __m256d weights = _mm256_setr_pd(-chord.dy, chord.dx, -chord.dy, chord.dx);
  const __m256d limit = _mm256_set1_pd(chord.limit);
  for (int32_t i = from + 1; i < to; i += CHORD_OVERREAD) {
    const __m256d low = above_avx2(at + i, weights, limit),
                  high = above_avx2(at + i + 4, weights, limit);
    if (_mm256_movemask_pd(_mm256_and_pd(low, high)) == 15) continue;
    const int32_t above = _mm256_movemask_pd(_mm256_permute4x64_pd(low, 0xD8)) |
                          _mm256_movemask_pd(_mm256_permute4x64_pd(high, 0xD8)) << 4;
    return min_int(i + lowest_bit(~(uint64_t)above), to);
  }
  return to;
}
#endif

int32_t next_under_chord(const Point *at, int32_t from, int32_t to) {
#ifdef AWPEEL_AVX2
  if (has_avx2()) return search_avx2(at, from, to);
#endif
  return search_portable(chord_between(at[from], at[to]), at, from + 1, to);
}
