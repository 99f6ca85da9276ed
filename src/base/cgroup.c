#include "base/cgroup.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_PATH = 4096, CACHES = 3 };

/* The two versions of cgroups keep the same figures under other names. */
typedef struct {
  const char *limit, *usage, *cache[CACHES];
} Version;

static const Version version_1 = {"memory.limit_in_bytes",
                                  "memory.usage_in_bytes",
                                  {"total_active_file ", "total_inactive_file "}};
static const Version version_2 = {
    "memory.max", "memory.current", {"active_file ", "inactive_file ", "slab_reclaimable "}};

static FILE *open_in(const char *folder, const char *name) {
  char path[LONGEST_PATH];
  return snprintf(path, sizeof path, "%s/%s", folder, name) < LONGEST_PATH ? fopen(path, "r")
                                                                           : NULL;
}

/* The number after `label` at the start of a line. "max" is no number. */
static double read_figure(const char *folder, const char *name, const char *label, double absent) {
  FILE *file = open_in(folder, name);
  if (!file) return absent;
  double figure = absent;
  for (char line[128]; fgets(line, sizeof line, file);) {
    if (strncmp(line, label, strlen(label)) != 0) continue;
    char *start = line + strlen(label), *end = NULL;
    const double number = strtod(start, &end);
    if (end != start) figure = number;
  }
  (void)fclose(file);
  return figure;
}

/* Cached files and their entries count as usage, but the kernel drops them before it kills. */
static double room_in(const Version *version, const char *folder) {
  const double limit = read_figure(folder, version->limit, "", INFINITY);
  if (limit > 0x1p62) return INFINITY;
  double used = read_figure(folder, version->usage, "", 0);
  for (int32_t i = 0; i < CACHES && version->cache[i]; i++)
    used -= read_figure(folder, "memory.stat", version->cache[i], 0);
  return fmax(limit - fmax(used, 0), 0);
}

/* Every group above ours limits it too. The walk also serves a container that has
 * its own group at the top of the mount, but is told the host's path to it. */
static double least_room(const Version *version, const char *root, const char *mount,
                         const char *path) {
  char group[LONGEST_PATH];
  (void)snprintf(group, sizeof group, "%s", path);
  double room = INFINITY;
  for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
    *end = '\0';
    char folder[LONGEST_PATH];
    if (snprintf(folder, sizeof folder, "%s/sys/fs/cgroup/%s%s", root, mount, group) <
        LONGEST_PATH) {
      room = fmin(room, room_in(version, folder));
    }
  }
  return room;
}

static bool lists_memory(const char *controllers) {
  for (const char *name = controllers;; name += strcspn(name, ",") + 1) {
    const size_t length = strcspn(name, ",");
    if (length == strlen("memory") && strncmp(name, "memory", length) == 0) return true;
    if (name[length] == '\0') return false;
  }
}

/* Each line is a number, the controllers and a path, with colons between. Version 2 lists no
 * controller. Those of version 1 share a mount, under their own names or that of the list. */
double cgroup_room(const char *root) {
  FILE *groups = open_in(root, "proc/self/cgroup");
  if (!groups) return INFINITY;
  double room = INFINITY;
  for (char line[LONGEST_PATH]; fgets(line, sizeof line, groups);) {
    char *controllers = strchr(line, ':'), *path = controllers ? strchr(++controllers, ':') : NULL;
    if (!path) continue;
    *path++ = '\0';
    if (*controllers == '\0') room = fmin(room, least_room(&version_2, root, "", path));
    if (!lists_memory(controllers)) continue;
    room = fmin(room, least_room(&version_1, root, "memory", path));
    room = fmin(room, least_room(&version_1, root, controllers, path));
  }
  (void)fclose(groups);
  return room;
}
