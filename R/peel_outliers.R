#' Find the outliers, without saying how many
#'
#' `peel_outliers()` finds the rows that lie too far outside the rest of the cloud,
#' which is often none. `flag_outliers()` gives the same as one `TRUE` or `FALSE` per
#' row, and works by group. Neither assumes an ellipse, so curved, rounded and mildly
#' skewed data are fine, and so are rows from survey sites or copied by a join.
#'
#' An outlier is not proof of an error. Look at the rows before you drop them.
#'
#' @section How it works:
#' The rule is this package's own. Its parts are in the references.
#'
#' 1. The *core* is the least-area hull of three quarters of the rows, or of fewer for a
#'    large `max_prop` (Eppstein and others, 1992). It plays the part of Rousseeuw's (1984)
#'    least ellipsoid: distances are measured by its spread, so units do not matter.
#' 2. The rows are put in order by their distance from the core, and along each of 24
#'    directions.
#' 3. A gap in such an order is compared with the spacing of the rows just inside it
#'    (Renyi, 1953), after allowing for rounding. If it is too wide, the rows beyond it are
#'    outliers, and the rest are examined again.
#' 4. If the other rows come in tight clumps, each clump is counted once, as in Wilkinson
#'    (2018), and the flags are tested again. With under ten clumps, a flag stands only
#'    about three times their range outside them.
#'
#' A point between two clusters is not found. The answer does not depend on the row order
#' or on R's random numbers. Fewer than 10 rows cannot be tested, and `flag_outliers()`
#' warns of such groups.
#'
#' Rounding is seen after a subtraction, a change of unit or a map projection too. A 0/1
#' column causes no flag, however it is coded, unless one row alone has the rarer value. If
#' nearly all the rows lie on one line or at one place, the few that do not are outliers,
#' unless they are one step away, as in sparse counts.
#'
#' @section When to trust it:
#' The cloud's tails must thin out at least as fast as an exponential's, and its rows, or
#' its clumps, must be independent. Then few clean samples get any flag. With heavy tails,
#' such as a lognormal's, or with the fixes of a track, up to half do. The file
#' `system.file("bench", "README.md", package = "awpeel")` has the measured rates.
#'
#' With heavy tails, peel the logarithms, or another transform that shortens them. For
#' a track, use [peel_range()], or thin it until the fixes are independent. In both
#' cases `score` still ranks the rows, and you can choose the cut yourself.
#'
#' Set missing-value codes such as -999 to `NA`. A code that fills over a fifth of the rows
#' looks like real data, and is not flagged.
#'
#' @inheritParams peel_range
#' @inheritParams awpeel
#' @param x The points: a two-column matrix or data frame, a formula such as `y ~ x`,
#'   spatial points, or another form in [peel_input].
#' @param alpha The chance of flagging anything at all in a clean cloud, or in each
#'   clean group. It is not a rate per row. A larger one finds more.
#' @param data The table in which to look up a formula's variables. It may also come
#'   first, from a pipe.
#' @param max_prop The largest share of the rows that may be flagged, below 0.5. By default
#'   a tenth of the rows may be. A small sample may have more: 5 rows, or a fifth if that is
#'   fewer. If the rule finds more than that, a warning says how many. The worst are then
#'   flagged, but copies of one bad value come last, so that they hide no other outlier.
#' @return `peel_outliers()` gives a list of class `c("peel_outliers", "peel")` with the
#'   fields of [awpeel()], so every method works on it. `index` lists the outliers,
#'   most outlying first. It adds:
#'
#'   * `alpha`;
#'   * `score`: one number per input row, larger for more outlying, and `NA` for a
#'     skipped row. It is how many times the core's hull must swell to reach the row.
#'     The outliers' scores are raised, where needed, to lie above all the others.
#'
#'   `flag_outliers()` gives one logical per input row. It is `FALSE` for a skipped
#'   row, so it is safe in `[`, `subset()` and `dplyr::filter()`.
#' @references
#' Eppstein, D., Overmars, M., Rote, G. and Woeginger, G. (1992). Finding minimum area
#' k-gons. *Discrete & Computational Geometry* 7, 45-58.
#'
#' Renyi, A. (1953). On the theory of order statistics. *Acta Mathematica Academiae
#' Scientiarum Hungaricae* 4, 191-231.
#'
#' Rousseeuw, P. J. (1984). Least median of squares regression. *Journal of the American
#' Statistical Association* 79, 871-880.
#'
#' Wilkinson, L. (2018). Visualizing big data outliers through distributed aggregation.
#' *IEEE Transactions on Visualization and Computer Graphics* 24, 256-266.
#' @seealso `vignette("awpeel")`; [awpeel()] to remove a chosen number of rows.
#' @examplesIf requireNamespace("MASS", quietly = TRUE)
#' fit <- peel_outliers(log(brain) ~ log(body), MASS::Animals)
#' fit
#' plot(fit)
#'
#' peel_outliers(faithful)
#'
#' flowers <- iris
#' flowers$Sepal.Width[60] <- 27
#' subset(flowers, flag_outliers(Sepal.Width ~ Sepal.Length, flowers, by = "Species"))
#' @export
peel_outliers <- function(x, data = NULL, alpha = 0.05, max_prop = NULL, na.rm = FALSE) {
  check_outlier_settings(alpha, max_prop)
  points <- read_input(x, NULL, data, NULL, na.rm)$points
  check_finite(points$xy)
  usable <- which(!is_skipped(points))
  found <- search_groups(points, list(rows = list(usable)), alpha, max_prop)
  result <- checked(.Call(C_listed_peel, points$xy, found$index), points, na.rm)
  new_peel("peel_outliers", result, points, extra = list(alpha = alpha, score = found$score))
}
