/* Arithmetic that gives the same bits on every platform.
 *
 * A compiler may fuse a * b + c into one instruction that rounds once, not twice,
 * and on ARM it does so by default. Wherever a rounded value decides an answer, its
 * products go through these functions. No portable flag or pragma does the same. */
#ifndef AWPEEL_UNFUSED_H
#define AWPEEL_UNFUSED_H

#include "base/point.h"

/* a * b, rounded before anything is added to it. */
static inline double times(double a, double b) {
#if defined(__GNUC__) && defined(__x86_64__) && !defined(AWPEEL_PORTABLE)
  double product = a * b;
  __asm__("" : "+x"(product)); /* hides the value's origin, at no cost */
#else
  const volatile double product = a * b;
#endif
  return product;
}

/* The distance between two points. It is Inf only if too large for a double. */
double distance_between(Point a, Point b);

#endif
