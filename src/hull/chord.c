#include "hull/chord.h"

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

/* A chord over more points than this starts its search at the upper tier. */
enum { LONG_CHORD = CHECKED_BUILD ? 16 : 2048, LANES = 4 };

/* Appends to a list those of the `count` segments from `first` that are not clearly above,
 * and returns its new end. It may round `count` up to a multiple of LANES. It has no branch
 * on the data, which would be mispredicted. */
typedef int32_t *Sift(Chord chord, Segments segments, int32_t first, int32_t count, int32_t *end);

static inline bool is_above(Chord chord, Point point) {
  return chord.dx * point.y - chord.dy * point.x > chord.limit;
}

static inline int32_t *sift_portable(Chord chord, Segments segments, int32_t first, int32_t count,
                                     int32_t *end) {
  for (int32_t i = first; i < first + count; i++) {
    *end = i;
    end += is_above(chord, segments.lefts[i]) + is_above(chord, segments.rights[i]) < 2;
  }
  return end;
}

typedef struct {
  Sift *sift;
  Chord chord;
  int32_t blocks; /* how many were looked into */
} Search;

/* Sifts what stands on the kept floors of a tier, from the blocks `first` to `last`. Those
 * two always count as kept, since their floors reach past the ends of the chord. */
static inline int32_t *look_into(Search *search, const Tier *tier, const int32_t *kept_end,
                                 int32_t first, int32_t last, Segments above, int32_t *end) {
  const Chord chord = search->chord;
  search->blocks += (int32_t)(kept_end - tier->kept);
  end = search->sift(chord, above, first * BLOCK_SIZE, BLOCK_SIZE, end);
  for (const int32_t *block = tier->kept; block < kept_end && *block < last; block++) {
    if (*block <= first) continue;
    const int32_t *old_end = end;
    end = search->sift(chord, above, *block * BLOCK_SIZE, BLOCK_SIZE, end);
    /* The floor misled. The next chord here will have much the same slope as this one. */
    if (end == old_end) lay_floor(tier->floors, *block, above, chord.dy / chord.dx);
  }
  return last > first ? search->sift(chord, above, last * BLOCK_SIZE, BLOCK_SIZE, end) : end;
}

static inline Found find_with(Sift *sift, const Floors *floors, Point *at, int32_t from,
                              int32_t to) {
  Search search = {sift, chord_between(at[from], at[to]), 0};
  const Tier *lower = &floors->tiers[0], *upper = &floors->tiers[1];
  const int32_t first = from >> BLOCK_BITS, last = to >> BLOCK_BITS;
  int32_t *end = NULL;
  if (to - from > LONG_CHORD) {
    const int32_t start = first >> BLOCK_BITS, stop = last >> BLOCK_BITS;
    end = sift(search.chord, upper->floors, start + 1, stop - start - 1, upper->kept);
    end = look_into(&search, upper, end, start, stop, lower->floors, lower->kept);
  } else {
    end = sift(search.chord, lower->floors, first + 1, last - first - 1, lower->kept);
  }
  int32_t *points = floors->found;
  end = look_into(&search, lower, end, first, last, (Segments){at, at}, points);

  while (end > points && end[-1] >= to) end--;
  *end = to;
  while (*points <= from) points++;
  return (Found){points, end, search.blocks};
}

#ifdef AWPEEL_AVX2
/* All ones for each of four points that is clearly above, in the order 0, 2, 1, 3. */
AWPEEL_AVX2 static inline __m256d above_avx2(Chord chord, const Point *at) {
  const __m256d weights = _mm256_setr_pd(-chord.dy, chord.dx, -chord.dy, chord.dx);
  const __m256d a = _mm256_mul_pd(_mm256_loadu_pd(&at[0].x), weights);
  const __m256d b = _mm256_mul_pd(_mm256_loadu_pd(&at[2].x), weights);
  return _mm256_cmp_pd(_mm256_add_pd(_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b)),
                       _mm256_set1_pd(chord.limit), _CMP_GT_OQ);
}

/* For each such mask, the other points in order. */
static const int32_t OTHERS[1 << LANES][LANES] = {
    {0, 1, 2, 3}, {1, 2, 3}, {0, 1, 3}, {1, 3}, {0, 2, 3}, {2, 3}, {0, 3}, {3},
    {0, 1, 2},    {1, 2},    {0, 1},    {1},    {0, 2},    {2},    {0},    {0}};

AWPEEL_AVX2 static inline int32_t *sift_avx2(Chord chord, Segments segments, int32_t first,
                                             int32_t count, int32_t *end) {
  const Point *lefts = segments.lefts + first, *rights = segments.rights + first;
  __m128i place = _mm_set1_epi32(first);
  for (int32_t i = 0; i < count; i += LANES) {
    const __m256d above =
        _mm256_and_pd(above_avx2(chord, lefts + i), above_avx2(chord, rights + i));
    const uint32_t mask = (uint32_t)_mm256_movemask_pd(above);
    const __m128i others = _mm_loadu_si128((const __m128i *)OTHERS[mask]);
    _mm_storeu_si128((__m128i *)end, _mm_add_epi32(others, place));
    end += LANES - __builtin_popcount(mask);
    place = _mm_add_epi32(place, _mm_set1_epi32(LANES));
  }
  return end;
}

AWPEEL_AVX2 static Found find_avx2(const Floors *floors, Point *at, int32_t from, int32_t to) {
  return find_with(sift_avx2, floors, at, from, to);
}
#endif

Found find_under_chord(const Floors *floors, Point *at, int32_t from, int32_t to) {
#ifdef AWPEEL_AVX2
  if (has_avx2()) return find_avx2(floors, at, from, to);
#endif
  return find_with(sift_portable, floors, at, from, to);
}
