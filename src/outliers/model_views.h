/* The views that need a model of the ordinary rows.
 *
 * Each column's residual from all the others finds a total that is not the sum of its parts. The
 * distance from the model finds a row that is a little off in every column. */
#ifndef AWPEEL_MODEL_VIEWS_H
#define AWPEEL_MODEL_VIEWS_H

#include "outliers/model.h"
#include "outliers/survey.h"

/* Follows the plain views, whose `score` it replaces by the distance from the model. There must
 * be a column. */
Model survey_model_views(const Survey *survey);

/* Why a row that is out is so. */
Blame blame_row(const Survey *survey, Model *model, int32_t row);

#endif
