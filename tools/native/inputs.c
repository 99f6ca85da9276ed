/* Turns bytes into points. The first byte picks the kind of input. No step may
 * depend on the compiler, so each product is exact or rounded on its own. */
#include <float.h>
#include <string.h>

#include "base/bits.h"
#include "base/unfused.h"
#include "harness.h"

enum { TINY_LATTICE, LATTICE, DECIMALS, SCALED, EXTREMES, PARABOLA, FINE, RAW, KINDS };

static double extreme(uint8_t byte) {
  static const double values[] = {0,       1,         2,         3,      0.1,     1 + DBL_EPSILON,
                                  9.97e36, 1e-160,    1e160,     1e-300, DBL_MAX, 1.1e308,
                                  DBL_MIN, 0x1p-1074, 0x3p-1074, 1e15};
  if (byte == UINT8_MAX) return NAN;
  return byte & 16U ? -values[byte & 15U] : values[byte & 15U];
}

static Point decode_point(int32_t kind, int32_t setting, const uint8_t *bytes) {
  const int32_t a = bytes[0], b = bytes[1];
  Point point = {0, 0};
  switch (kind) {
  case TINY_LATTICE:
    return (Point){a % (2 + setting % 5), b % (1 + setting / 5)};
  case LATTICE:
    return (Point){a % (8 + setting), b % (8 + setting)};
  case DECIMALS:
    return (Point){(a % 16 + setting * 1e5) / 10, (b % 16 + a % 16 * (setting % 3)) / 10.0};
  case SCALED:
    return (Point){ldexp(a % 16 - 8, setting * 67 - 1074),
                   ldexp(b % 16 - 8, (setting ^ setting / 4) * 67 - 1074)};
  case EXTREMES:
    return (Point){extreme(bytes[0]), extreme(bytes[1])};
  case PARABOLA: /* long runs of active points, with a few rows far below */
    return (Point){a - 128,
                   b < 4 ? -4000 * (b + setting) : (a - 128) * (a - 128) + b % (1 + setting)};
  case FINE:
    return (Point){a * 256 + bytes[2], b * 256 + bytes[3]};
  default:
    memcpy(&point, bytes, sizeof point);
    return point;
  }
}

void decode_input(const uint8_t *bytes, size_t size, Input *input) {
  input->size = 0;
  if (size == 0) return;
  const int32_t kind = bytes[0] % KINDS, setting = bytes[0] / KINDS;
  const size_t width = kind == RAW ? sizeof(Point) : kind == FINE ? 4 : 2;
  for (size_t at = 1; at + width <= size && input->size < MOST_ROWS; at += width) {
    const Point point = decode_point(kind, setting, bytes + at);
    input->x[input->size] = point.x;
    input->y[input->size++] = point.y;
  }
}

Table widen_input(const Input *input, int32_t width) {
  static double more[4][MOST_ROWS];
  for (int32_t row = 0; row < input->size; row++) {
    const double x = input->x[row], y = input->y[row];
    uint64_t state =
        isnan(x) || isnan(y) ? 0 : double_bits(x) * 31 + (double_bits(y) >> 7) + double_bits(y);
    state ^= state >> 33;
    more[0][row] = next_random(&state) % 5;
    more[1][row] = times(x, 0.25) + times(y, 0.25) + (next_random(&state) % 16 == 0);
    more[2][row] = next_random(&state) % 2;
    more[3][row] = next_random(&state) % 8 == 0 ? NAN : next_random(&state) % 1000 / 10.0;
  }
  return (Table){{input->x, input->y, more[0], more[1], more[2], more[3]}, width, input->size};
}

uint32_t next_random(uint64_t *state) {
  *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
  return (uint32_t)(*state >> 33);
}

size_t random_bytes(uint64_t seed, uint8_t *bytes, size_t most) {
  uint64_t state = seed * UINT64_C(0x9E3779B97F4A7C15);
  const size_t limit = most >> (next_random(&state) % 5);
  const size_t size = 1 + next_random(&state) % limit;
  for (size_t i = 0; i < size; i++) bytes[i] = (uint8_t)(next_random(&state) >> 8);
  return size;
}
