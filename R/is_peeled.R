#' The removed rows, and the hull that is left
#'
#' `is_peeled()` flags the rows that a peel removed, and `peel_hull()` gives the
#' convex hull of the others.
#'
#' @param fit A result of [awpeel()], [peel_outliers()], [kpeel()] or [distpeel()].
#' @param k How many of the removed rows count: the fit's own number by default,
#'   or any smaller one. So you can rank every row once, and choose later. Such a
#'   ranking needs a `k`: without one, no row is left, and there is a warning.
#' @param skipped The flag for a row with a missing coordinate. In
#'   `d[!is_peeled(fit, skipped = FALSE), ]` such rows stay, and with `TRUE` they go.
#'   The default, `NA`, is not safe inside `[`, which turns it into a row of `NA`.
#' @return `is_peeled()` gives one logical per input row.
#'
#'   `peel_hull()` gives the vertices as a two-column numeric matrix,
#'   counter-clockwise, without repeating the first. It has fewer than three rows
#'   if the hull has no area. Its values are those of a formula's terms, or of sf
#'   points in their own CRS. For a peel by volume it has a column for each coordinate, and
#'   the vertices are in row order.
#' @seealso [predict.peel()] for new points, and [st_as_sf.peel()] for polygons.
#' @examples
#' fit <- awpeel(Ozone ~ Temp, airquality, na.rm = TRUE)
#' table(is_peeled(fit, 5), useNA = "ifany")
#' cleaned <- airquality[!is_peeled(fit, 5, skipped = FALSE), ]
#'
#' plot(Ozone ~ Temp, airquality)
#' polygon(peel_hull(fit, 5))
#' @export
is_peeled <- function(fit, k = NULL, skipped = NA) {
  k <- read_removal(fit, k, "every row is flagged")
  if (!(is.logical(skipped) && length(skipped) == 1)) {
    fail("`skipped` must be TRUE, FALSE or NA, not ", describe(skipped), ".")
  }
  peeled_flags(fit, k, skipped)
}
