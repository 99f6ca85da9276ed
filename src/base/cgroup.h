/* How much more memory Linux's control groups allow this process. A container
 * that goes past its limit is killed, however much the machine has. */
#ifndef AWPEEL_CGROUP_H
#define AWPEEL_CGROUP_H

/* In bytes, or INFINITY if there is no limit to be found. `root` goes before each
 * path that is read: it is "" except in tests. */
double cgroup_room(const char *root);

#endif
