#' Flag new rows that lie outside a fit
#'
#' For an outlier search with no hull, this is `flag_outliers(newdata, reference = object)`.
#'
#' For any other fit it tests each point against the hull that is left after `k` rows. The test is
#' exact, and the boundary counts as inside. It is no significance test, even after
#' [peel_outliers()] of two columns: the hull of a few rows leaves out many good new points. To
#' check those, use `reference`.
#'
#' The columns of `newdata` are found by name, and a formula's transforms are
#' applied to them. They are taken by position only if `newdata` or the fit has
#' no column names. Durations and units are converted to the fit's. A term
#' that depends on other rows, such as `I(x - mean(x))`, is refused; `scale(x)`
#' works, and keeps the fit's centre and scale.
#'
#' For a fit of sf points, give sf points in any CRS. Plain columns `X` and `Y`
#' are taken to be in the fit's own. A change of CRS rounds, which can move a point
#' that was just on the boundary.
#'
#' @param object A result of [awpeel()], [peel_outliers()], [kpeel()] or [distpeel()].
#' @param newdata The points to test, in a form from [peel_input]. By default,
#'   the fit's own. That can differ from [is_peeled()]: a removed row is not
#'   outside while a repeat of it remains.
#' @inheritParams is_peeled
#' @param ... Not used.
#' @return One logical per row: `TRUE` outside the hull, `NA` for a missing point. With no hull, it
#'   is `TRUE` for an outlier, and `FALSE` for any other row.
#' @examples
#' fit <- awpeel(log(Volume) ~ log(Girth), trees, 3)
#' predict(fit, data.frame(Volume = c(25, 60, NA), Girth = 12))
#' @export
predict.peel <- function(object, newdata = NULL, k = NULL, ...) {
  check_no_extras(...)
  k <- read_removal(object, k, "every point is outside")
  if (!has_hull(object)) {
    return(predict_outliers(object, newdata, k))
  }
  fitted <- object$points
  points <- if (is.null(newdata)) fitted else new_points(fitted, newdata)
  corners <- rows_xy(fitted, hull_rows(object, k))
  found <- if (is_solid(fitted)) {
    .Call(C_outside_solid, points$xy, corners, quiet_seconds())
  } else {
    .Call(C_outside, points$xy, corners)
  }
  checked(found, points)$outside
}
