#include "polygon.h"

#include "predicates.h"

bool polygon_contains(const Point *polygon, int32_t count, Point point) {
  if (count == 0 || point_before(point, polygon[0])) return false;
  if (count <= 2) {
    const Point *end = &polygon[count - 1];
    return !point_before(*end, point) && turn(polygon, end, &point) == 0;
  }
  /* Find the triangle of the fan about vertex 0 whose angle holds the point. */
  int32_t low = 1, high = count - 1;
  if (turn(polygon, &polygon[low], &point) < 0) return false;
  if (turn(polygon, &polygon[high], &point) > 0) return false;
  while (high - low > 1) {
    const int32_t middle = low + (high - low) / 2;
    *(turn(polygon, &polygon[middle], &point) >= 0 ? &low : &high) = middle;
  }
  return turn(&polygon[low], &polygon[high], &point) >= 0;
}
