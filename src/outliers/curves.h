/* Finds a row under a bent curve, such as an adult's height in inches on a growth curve.
 *
 *    y |      . . . . . .        It lies inside the hull of the pair, where no view of the
 *      |   .        x            pair can see it. So y is compared with its running median
 *      | .                       along x, in units of its running spread.
 *      +------------------ x
 */
#ifndef AWPEEL_CURVES_H
#define AWPEEL_CURVES_H

#include "outliers/survey.h"

/* Searches each tested column along the one that it follows most closely, if it follows any. */
void survey_curves(const Survey *survey);

#endif
