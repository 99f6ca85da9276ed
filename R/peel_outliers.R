#' Find the outliers, without saying how many
#'
#' `peel_outliers()` finds the rows that lie too far outside the rest of the cloud,
#' which is often none. `flag_outliers()` gives the same as one `TRUE` or `FALSE` per
#' row, and works by group. Neither assumes an ellipse, so skewed, curved and rounded
#' data are fine.
#'
#' An outlier is not proof of an error. Look at the rows before you drop them.
#'
#' @section How it works:
#' The *core* is the least-area hull of three quarters of the rows, or of fewer for a
#' large `max_prop`. Distances are measured by its spread, so the units of the axes do
#' not matter. The rows are put in order by their distance from the core, and along
#' each of 24 directions. A gap in such an order is compared with the spacing of the
#' rows just inside it, after allowing for rounding. If it is too wide, the rows beyond
#' it are outliers, and the rest are examined again.
#'
#' Each outlier lies outside the hull of the other rows, so a point between two
#' clusters is not found. The answer does not depend on the row order or on R's random
#' numbers. Fewer than 10 rows give no outliers. If nearly all the rows lie on one line
#' or at one place, the few that do not are outliers, unless they are whole numbers one
#' step away, as in sparse counts.
#'
#' @section The assumption, and the measured rates:
#' The cloud's tails must thin out at least as fast as an exponential's, and its rows
#' must be independent. These shares of clean samples, of 30 to 10,000 rows, had any flag
#' at the default `alpha`:
#'
#' | Cloud | Samples with a flag |
#' | --- | --- |
#' | normal, uniform, rounded, or two clusters | 0% to 4% |
#' | exponential, gamma, or curved | 1% to 7% |
#' | t with 5 degrees of freedom | 4% to 34% |
#' | lognormal | 18% to 30% |
#' | a correlated track | 8% to 47% |
#'
#' The last three break the assumption. A row at 8 standard deviations was found 95% of
#' the time among 100 normal rows, and always among 1,000. The file
#' `system.file("bench", "README.md", package = "awpeel")` has the full tables.
#'
#' With heavy tails, peel the logarithms, or another transform that shortens them. For
#' a track, use [peel_range()], or thin it until the fixes are independent. In both
#' cases `score` still ranks the rows, and you can choose the cut yourself.
#'
#' Rows that a join has copied are not independent either, so apply [unique()] first. And
#' set missing-value codes such as -999 to `NA`: a few are found, but over a fifth of the
#' rows pass for a part of the cloud.
#'
#' @inheritParams peel_range
#' @inheritParams awpeel
#' @param x The points: a two-column matrix or data frame, a formula such as `y ~ x`,
#'   spatial points, or another form in [peel_input].
#' @param alpha The chance of flagging anything at all in a clean cloud, or in each
#'   clean group. It is not a rate per row. A larger one finds more.
#' @param data The table in which to look up a formula's variables. It may also come
#'   first, from a pipe.
#' @param max_prop The largest share of the rows that may be flagged, below 0.5. Reaching
#'   it gives a warning. By default it is a tenth, and for under 50 rows it is a fifth, up
#'   to 5 rows. A cluster that holds more than this share, and more than a fifth, counts as
#'   part of the cloud.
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
