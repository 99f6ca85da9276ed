/* Which outliers are flagged when there are more than the "quota" that `max_prop` allows. */
#ifndef AWPEEL_QUOTA_H
#define AWPEEL_QUOTA_H

#include "outliers/survey.h"

/* A row that the survey would flag. */
typedef struct {
  int32_t row;
  double gravity; /* how many spreads its farthest value lies from its column's median */
} Suspect;

typedef struct {
  Suspect *items;
  int32_t count;
} Suspects;

/* Raises each gravity to what the columns' present scales give. */
void weigh_suspects(Workspace *workspace, const Columns *columns, const Suspects *suspects);

/* Clears `is_out` for all but the rule's `most` of the suspects, or fewer: equal rows go together,
 * and so do those of a far pile. The gravest stay, and piles come last, so that they hide no other
 * outlier.
 */
void apply_quota(const Survey *survey, const Suspects *suspects);

/* A row just past a sharp edge can be an outlier with a modest score. This lifts the scores of
 * the rows that are out over all the others. */
void lift_scores(Workspace *workspace, double *score, const bool *is_out, int32_t size);

/* The same for the guests, but by the hosts' scores alone, so that no guest affects another. */
void part_guest_scores(const Survey *survey);

#endif
