/* The views that need a model of the ordinary rows.
 *
 * Each column's residual from all the others finds a total that is not the sum of its parts. The
 * distance from the model finds a row that is a little off in every column. */
#ifndef AWPEEL_MODEL_VIEWS_H
#define AWPEEL_MODEL_VIEWS_H

#include "outliers/survey.h"

/* Follows the plain views, whose `score` it replaces by the distance from the model. There must
 * be a column. */
void survey_model_views(const Survey *survey);

/* For columns that have been made plain. A total is a sum only on that scale, but any looser
 * relation has long tails there, so only those that are nearly exact are searched. `distances`
 * start as any score, and end as those from the model. */
void survey_exact_relations(const Survey *survey, double *distances);

#endif
