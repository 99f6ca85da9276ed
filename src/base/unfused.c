#include "base/unfused.h"

/* For sides whose squares would overflow or underflow. Each C library's hypot()
 * rounds in its own way, so this rescales and then corrects the root by one step
 * (Borges, 2019, "An improved algorithm for hypot(a, b)"). */
static double rescaled_hypotenuse(double longer, double shorter) {
  if (isinf(longer) || shorter <= times(longer, 0x1p-54)) return longer;
  const int32_t exponent = ilogb(longer);
  const double a = ldexp(longer, -exponent), b = ldexp(shorter, -exponent);
  const double root = sqrt(times(a, a) + times(b, b));
  const bool is_steep = root <= 2 * b;
  const double lead = root - (is_steep ? b : a);
  const double excess =
      is_steep ? times(a, 2 * lead - a) + times(lead - 2 * (a - b), lead)
               : times(2 * lead, a - 2 * b) + (times(4 * lead - b, b) + times(lead, lead));
  return ldexp(root - excess / (2 * root), exponent);
}

double distance_between(Point a, Point b) {
  const double dx = fabs(b.x - a.x), dy = fabs(b.y - a.y), square = times(dx, dx) + times(dy, dy);
  return square > 1e-290 && square < 1e290 ? sqrt(square)
                                           : rescaled_hypotenuse(fmax(dx, dy), fmin(dx, dy));
}
