/* The tuning of the outlier rule and of the survey, with the measurement behind each value.
 *
 * "Clean" is the share of clean samples with any flag, and "found" that of planted rows, in the
 * benchmark (inst/bench). "Slips" are typing slips planted in 118 real tables. A "plain" slip is
 * one that anyone would see in the sorted column, and a "noisy" table has over 1% of its untouched
 * rows flagged. With all the values below, 96% of plain slips are found, and 14% of tables are
 * noisy. */
#ifndef AWPEEL_TUNING_H
#define AWPEEL_TUNING_H

#include "base/checked.h"

/* Gaps (gaps.c). Together these keep clean exponential clouds, whose tails are the heaviest that
 * the test allows, near alpha, and find a row at 8 standard deviations among 100 about 95% of the
 * time. */
enum { FEWEST_TO_SEARCH = 10, FEWEST_HOSTS = 6 };    /* the least that a search leaves unflagged */
enum { NARROWEST_WINDOW = 20, WIDEST_WINDOW = 300 }; /* the rows that give a tail's scale */
static const double TESTS = 17;         /* how many independent tests all the gaps amount to */
static const double LINE_TESTS = 3;     /* the same on a line, which has fewer tails */
static const double LEAST_SCALE = 0.25; /* so that a sharp edge is no cliff */
/* A gap counts j^POWER times, and not j times. That saves most of alpha for the outermost
 * gaps, and means that a deep gap must be wide in itself. */
static const double POWER = 0.6, MOST_WEIGHT = 4;
/* Rows off an exact line are outliers up to this many times the quota, so that wrong totals just
 * past it get a warning. */
static const double FLAT_SHARE = 1.5;

/* Clumps (clumps.c, review.c), in standard deviations of a view, or median distances of a table.
 * With no review, 76% of clean samples from a handful of localities have a flag, and not 15%. */
enum { RADII = 9 };
static const double CLUMP_RADII[RADII] = {0.5, 0.35, 0.25, 0.17, 0.1, 0.05, 0.02, 0.005, 0.001};
enum { PROBES = 24, MOST_REVIEWS = 4 };
enum { FRINGE = 200 }; /* rows probed apart: clean villages of 1,000 rows, 2% and not 5% */
/* Under so many rows, a few "localities" of this radius count as clumps though none is seen: clean
 * villages of 30 rows, 6% and not 10%. */
enum { SMALL_CLOUD = 50 };
static const double LOCALITY = 0.5;
/* Fewer clumps show no tail. A row is then out only this many of their standard deviations away,
 * which is about three times their range, or in a table with the score FAR_CLUMP. */
enum { FEWEST_CLUMPS = 20, FAR_CLUMP = 30 };
static const double FAR_FROM_CLUMPS = 9;
static const double INDEPENDENT_RADIUS = 0.28; /* nearer rows add nothing to a model */

/* Shares of alpha in a table. The views overlap, and the test of each is cautious, so the shares
 * may add up to more than 1: clean tables stay under 10%. Single columns get COLUMN_SHARE each, up
 * to COLUMNS_SHARE together. */
static const double COLUMN_SHARE = 0.15, COLUMNS_SHARE = 1.3, PAIRS_SHARE = 0.35;
static const double RESIDUALS_SHARE = 0.15, DISTANCE_SHARE = 0.05, CURVES_SHARE = 0.1;
static const double ENDS_SHARE =
    0.6; /* twice this finds 0.4% more plain slips, for a noisy table */

/* Scales (scale.c). A log must take SKEW_GAIN off a skewness of over LEAST_SKEW. Favouring logs
 * finds 0.4% more plain slips, but flags 12% of clean tables that are clipped at 0, and not 3%. */
static const double LEAST_SKEW = 0.1, SKEW_GAIN = 0.05;
/* Of the 90% to the 10% quantile, in a column that piles leave with under SMALL_CLOUD rows: clean
 * tables of 100 by 10 that are four fifths zero, 2% and not 11%. */
static const double WIDE_RATIO = 4;
/* The least length of the upper tail, over that of the shoulder. Without it, a stray among 6
 * clumps is the only flag in 78% of samples, and not 95%. */
static const double LEAST_TAIL = 0.06;

/* Ends (ends.c). So many rows, or this share if that is more, may be strays at an end. */
enum { STRAY_ROWS = 3 };
static const double STRAY_SHARE = 0.02;
/* Negative values are strays below this chance: 0.4% more plain slips than at 0.05. */
static const double STRAY_CHANCE = 0.3;
/* A scale of 0.25 finds 0.1% more plain slips, for one more noisy table. */
static const double PRIOR_ROWS = 8, PRIOR_SCALE = 0.35;
/* A tail seldom ends at just 0 by chance: 57% of planted zeros are found, and not 53%. */
static const double ZERO_WEIGHT = 3;
/* Of a value with more decimals than the rest of its column. With it, 70% of the values that are
 * 1,000 times too small are found, where 60% were at half of ENDS_SHARE. */
static const double OFF_GRID_CHANCE = 0.01;

/* Piles (piles.c) have PILE_HEIGHT times the rows of their neighbours, and PILE_SHARE of all. One
 * that is no zero and does not stand alone needs CEILING_SHARE: at 1%, the nodes of a projected
 * lattice pass for piles in 5% of samples. */
enum { PILE_HEIGHT = 4 };
static const double PILE_SHARE = 0.01, CEILING_SHARE = 0.05;
/* In spreads of the other values. A gap of 1 finds 0.2% fewer plain slips. */
static const double PILE_GAP = 0.75;

/* Curves (curves.c) must rise by CURVE_RISE of their spreads, and a row must be CURVE_RESIDUAL of
 * them off. With more than CURVE_COMPANY rows near it, itself included, it is no outlier: clean
 * villages of 1,000 rows, 5% and not 30%. */
enum { BAND_ROWS = CHECKED_BUILD ? 3 : 25, MOST_BANDS = 24, CURVE_COMPANY = 2 };
static const double CURVE_RISE = 4, CURVE_RESIDUAL = 6;

/* Models (model_views.c). No residual under so many standard deviations is flagged, however
 * tightly the other rows follow the model. */
static const double LEAST_RESIDUAL = 4;
/* The share of the rows that a fit leaves out. An exact relation is spoilt by any wrong row in
 * it: 9 wrong totals in 80 are found in 100% of samples, and in 98% with a trim of 0.2. */
enum { EXACT_REFITS = 3 };
static const double MODEL_TRIM = 0.1, EXACT_TRIM = 0.3;
/* A relation is nearly exact if it leaves under this share of a column's standard deviation. */
static const double EXACT_SHARE = 0.02;

/* For the quota (quota.c), no score counts for more than a value at so many median distances. */
static const double PLAIN_SCORE = 8;

/* Blame (cells/blame.c). The bad cell is named for 99.2% of the slips that are found, and a good
 * one for 0.9%. With no clue, a cell is blamed at WRONG_RESIDUAL standard deviations, and
 * WRONG_MARGIN times the worst of the ordinary rows: without that, 0.2% fewer are named. */
static const double WRONG_RESIDUAL = 5, WRONG_MARGIN = 1.2;
/* A residual counts more if the value is out of its column's range (0.1% more), or if a
 * slip explains it (0.3% more). Those within TIED_WEIGHT of the largest are tied with it. */
static const double RANGE_WEIGHT = 1.3, FIX_WEIGHT = 1.3, TIED_WEIGHT = 0.97;

/* Fixes (cells/fixes.c) lie within so many standard deviations of the prediction. 85% of the slips
 * that have a fix get one, and none is wrong. At 2.5, it is 86% and 0.1% are wrong. */
static const double FIX_DEVIATIONS = 3;
enum { MOST_POWERS = 9 };
/* A row with more bad cells than this is wrong all over, and no swap is sought in it. */
enum { MOST_SWAPPED = 4 };

/* Usual ranges (cells/cells.c) change no flag and no blame, and these values are a matter of taste.
 * A range that depends on other columns is shown if it is so much NARROWER than a simpler one. One
 * column bears on another at LEAST_CORRELATION, if its square times the rows is over
 * CHANCE_CORRELATION. Several do if they divide its variance by LEAST_EXPLAINED, or as a last
 * resort by SLIGHTLY_EXPLAINED, and each is named that has LEAST_PREDICTOR of the greatest weight.
 */
static const double NARROWER = 0.5, LEAST_CORRELATION = 0.6, CHANCE_CORRELATION = 12;
static const double LEAST_EXPLAINED = 2, SLIGHTLY_EXPLAINED = 1.1, LEAST_PREDICTOR = 0.15;

#endif
