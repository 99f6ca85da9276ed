/* A track in order of time, and the measure of its steps. */
#ifndef AWPEEL_PATH_H
#define AWPEEL_PATH_H

#include "hull/locations.h"
#include "track/leaps.h"

enum { LONGEST_RUN = 3 };

/* All the rows at one time and place. They are `rows` entries of the order, from `first` on. */
typedef struct {
  double at[3], time;
  double step; /* from the fix before, or Inf */
  int32_t first, rows;
} TimedFix;

typedef struct {
  Workspace *workspace;
  TimedFix *fixes;
  int32_t count;
  double lag; /* the median time from one fix to the next */
} Path;

/* Sets `order` to the track's rows, in order of time and then of place. */
Path path_of_track(Workspace *workspace, Track track, const Entry **order);

/* Adds a fix at the end, and sets its step. */
void path_append(Path *path, TimedFix fix);

/* How many times as far as in the median lag an animal gets between two fixes. */
double stretch_between(const Path *path, int32_t from, int32_t to);

/* The distance between two fixes, as if it were covered in the median lag. */
double step_between(const Path *path, int32_t before, int32_t after);

/* Of the run between two anchors, of which one may be off the end. It is in the same terms, and
 * no more than the run's distance from either anchor. */
double run_score(const Path *path, int32_t before, int32_t after);

#endif
