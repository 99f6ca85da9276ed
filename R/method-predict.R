#' Flag new points outside the peeled hull
#'
#' Tests each point against the hull that is left after `k` rows. The test is
#' exact, and the boundary counts as inside. It is no significance test, even after
#' [peel_outliers()]: the hull of a few rows leaves out many good new points.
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
#' @return One logical per row: `TRUE` outside the hull, `NA` for a missing point.
#' @examples
#' fit <- awpeel(log(Volume) ~ log(Girth), trees, 3)
#' predict(fit, data.frame(Volume = c(25, 60, NA), Girth = 12))
#' @export
predict.peel <- function(object, newdata = NULL, k = NULL, ...) {
  check_no_extras(...)
  k <- read_removal(object, k, "every point is outside")
  check_has_hull(object)
  fitted <- object$points
  points <- if (is.null(newdata)) fitted else new_points(fitted, newdata)
  corners <- rows_xy(fitted, hull_rows(object, k))
  found <- if (is_solid(fitted)) {
    .Call(C_outside_solid, points$xy, corners)
  } else {
    .Call(C_outside, points$xy, corners)
  }
  checked(found, points)$outside
}

# New data as points in the same plane and units as the `fitted` ones.
new_points <- function(fitted, newdata) {
  if (is_spatial(newdata) && !is.null(fitted$map)) {
    return(onto_fitted_map(newdata, fitted$map))
  }
  if (!is.null(fitted$model$pooled)) {
    fail(
      "the term ", backquote(fitted$model$pooled), " cannot be computed for a new row on its",
      " own.\nPut its values in a column, and peel that."
    )
  }
  points <- matching_points(fitted, newdata)
  kinds <- fitted$given$kinds %||% fitted$kinds
  xy <- lapply(axes_of(fitted$xy), function(axis) {
    values <- coordinate(points$xy, axis)
    values <- convert_kind(values, points$kinds[[axis]], kinds[[axis]], column_names(fitted)[axis])
    if (is.null(fitted$given)) values else fitted$given$factors[axis] * values
  })
  onto_map(list(xy = xy, size = points$size), fitted$map)
}

matching_points <- function(fitted, newdata) {
  model <- fitted$model
  wanted <- model$columns %||% fitted$columns
  is_pattern <- inherits(newdata, "ppp")
  table <- if (is_foreign(newdata) || is_pattern) formula_data(newdata) else newdata
  given <- if (is.matrix(table)) colnames(table) else if (is.list(table)) names(table)
  # The coordinates of a spatial object have no names that the user chose.
  is_unnamed <- !any(nzchar(given)) |
    (!all(wanted %in% given) & (is_spatial(newdata) | is_pattern))
  if (all(vapply(model$terms, is.name, NA)) && (is.null(wanted) || is_unnamed)) {
    return(points_by_position(newdata, table_width(fitted$xy)))
  }
  check_has_columns(given, wanted, fitted)
  columns <- unclass(formula_data(table))[wanted]
  # R makes a column logical when every value is NA.
  columns[vapply(columns, function(column) is.logical(column) && all(is.na(column)), NA)] <-
    list(rep(NA_real_, NROW(columns[[1]])))
  if (is.null(model)) column_points(columns) else model_points(model, columns)
}

check_has_columns <- function(given, wanted, fitted) {
  if (!all(wanted %in% given)) {
    fail(
      "`newdata` has no column ", backquote(setdiff(wanted, given)),
      if (length(given) > 0) paste0(" among ", backquote(given)), ".",
      if (!is.null(fitted$map)) "\nThe fit is of sf points, so pass those, from `sf::st_as_sf()`."
    )
  }
}

points_by_position <- function(newdata, width) {
  if (inherits(newdata, "formula")) {
    fail("`newdata` must be plain columns or points, not a formula.")
  }
  if (width != 2) {
    points <- read_points(newdata, name = "newdata", takes = for_outliers)
    if (table_width(points$xy) != width) fail("`newdata` must have the fit's ", width, " columns.")
    return(points)
  }
  if (!is_spatial(newdata)) {
    return(read_points(newdata, name = "newdata"))
  }
  points <- spatial_coordinates(newdata, "newdata")
  if (!is.na(points$crs)) {
    fail(
      "`newdata` has a CRS and the fit has none, so it must be plain columns like the fit's.\n",
      "If the two are in the same coordinates, use `sf::st_set_crs(newdata, NA)`."
    )
  }
  points
}
