# New data for predict() and augment(). It comes in through the same adapters as a fit's own.

# New data as points in the same plane and units as the `fitted` ones. Unless their columns were
# found by name, they have `picked` as in input-50-pipeline.R.
new_points <- function(fitted, newdata, source = as_source(newdata)) {
  if (inherits(newdata, "formula")) {
    fail("`newdata` must be plain columns or points, not a formula.")
  }
  if (!is.null(source$locate) && !is.null(fitted$map)) {
    own <- source_points(source, NULL, in_plane, "newdata")
    if (!is.null(own$crs)) {
      return(c(onto_fitted_map(own, fitted$map), list(picked = list())))
    }
  }
  if (!is.null(fitted$model$pooled)) {
    fail(
      "the term ", backquote(fitted$model$pooled), " cannot be computed for a new row on its",
      " own.\nPut its values in a column, and peel that."
    )
  }
  points <- matching_points(fitted, source, newdata)
  kinds <- fitted$given$kinds %||% fitted$kinds
  xy <- lapply(axes_of(fitted$xy), function(axis) {
    values <- coordinate(points$xy, axis)
    values <- convert_kind(values, points$kinds[[axis]], kinds[[axis]], column_names(fitted)[axis])
    if (is.null(fitted$given)) values else fitted$given$factors[axis] * values
  })
  onto_map(list(xy = xy, size = points$size, picked = points$picked), fitted$map)
}

matching_points <- function(fitted, source, newdata) {
  model <- fitted$model
  wanted <- model$columns %||% fitted$columns
  given <- names_of(source$table)
  # The coordinates of a spatial object have no names that the user chose.
  is_unnamed <- !any(nzchar(given)) || (!all(wanted %in% given) && !is.null(source$locate))
  if (all(vapply(model$terms, is.name, NA)) && (is.null(wanted) || is_unnamed)) {
    return(points_by_position(source, newdata, table_width(fitted$xy)))
  }
  check_has_columns(given, wanted, fitted)
  columns <- unclass(formula_data(source))[wanted]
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

points_by_position <- function(source, newdata, width) {
  takes <- if (width == 2) in_plane else for_outliers
  check_is_points(source, newdata, takes, "newdata")
  points <- source_points(source, NULL, takes, "newdata")
  if (table_width(points$xy) != width) fail("`newdata` must have the fit's ", width, " columns.")
  if (isFALSE(is.na(points$crs))) {
    fail(
      "`newdata` has a CRS and the fit has none, so it must be plain columns like the fit's.\n",
      "If the two are in the same coordinates, use `sf::st_set_crs(newdata, NA)`."
    )
  }
  c(points, list(picked = list(used = points$choice$used)))
}

# New spatial points, in the plane of a fit's `map`.
onto_fitted_map <- function(points, map) {
  if (!identical(points$crs, map$crs) && points$crs != map$crs) {
    if (is.na(points$crs) || is.na(map$crs)) {
      fail("only one of the fit and `newdata` has a CRS. Set it with `sf::st_set_crs()`.")
    }
    if (!can_transform(points$crs, map$crs)) fail("sf cannot transform `newdata` to the fit's CRS.")
    check_finite(points$xy)
    points$xy <- project(points$xy, points$crs, map$crs, sf::st_axis_order())
    check_projected(points$xy, "cannot be transformed to the fit's CRS")
  }
  # sf::st_axis_order() may have changed since the fit.
  if (!is.null(map$circle) && is_lat_first(map) != crs_facts(map$crs)$lat_first) {
    points$xy <- rev(points$xy)
  }
  onto_map(points, map)
}

onto_map <- function(points, map) {
  if (!is.null(map$plane)) {
    need_package("sf", "a fit in longitude and latitude")
    map$source <- points$xy
    points$xy <- onto_plane(standard_degrees(points$xy, map), map)
  }
  points$map <- map
  points
}

model_points <- function(model, columns) {
  for (name in model$columns) {
    from <- column_kind(columns[[name]])
    to <- model$kinds[[name]]
    if (!is.null(from) && !is.null(to)) {
      columns[[name]] <- with_kind(convert_kind(as.double(columns[[name]]), from, to, name), to)
    }
  }
  values <- lapply(model$terms, evaluate_term, columns, model_scope(model))
  column_points(stats::setNames(values, vapply(model$terms, deparse1, "")))
}

# New values in the units of the fitted ones. Plain numbers are taken as they are.
convert_kind <- function(values, from, to, name) {
  if (is.null(from) || is.null(to)) {
    return(values)
  }
  refuse <- function(...) {
    shown <- function(kind) kind_unit(kind) %||% kind$class[1]
    fail(
      "column ", backquote(name), " is in ", shown(from), ", but the fit's is in ", shown(to), "."
    )
  }
  family <- function(kind) intersect(c("Date", "POSIXct", "difftime", "units"), kind$class)
  if (!identical(family(from), family(to))) refuse()
  if (identical(from$units, to$units)) {
    return(values)
  }
  convert <- function(values) as.double(`units<-`(with_kind(values, from), to$units))
  # A trial on one value, so that a lack of memory is not blamed on the units.
  on_bad_data(convert(1), refuse)
  convert(values)
}
