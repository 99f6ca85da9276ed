/* Prints the room that the mock cgroup files under a folder leave; see cgroup-cases. */
#include "base/cgroup.h"
#include "harness.h"

int main(int count, char **arguments) {
  REQUIRE(count == 2);
  printf("%.0f\n", cgroup_room(arguments[1]));
  return 0;
}
