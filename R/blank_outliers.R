#' Blank the bad cells, and keep the rest of their rows
#'
#' Finds the outliers as [peel_outliers()] does, and gives your data back with `NA` in the
#' cells that are to blame. Nothing else changes: not its class, its attributes or the type of a
#' column. No likely fix is applied. To see which cells go, and why, print [peel_outliers()] first.
#'
#' @inheritParams peel_outliers
#' @param x A data frame, a matrix, a vector, sf points, or a formula with `data`. For sp, terra,
#'   spatstat or adehabitatLT objects, which cannot hold the result, convert to one of those first.
#' @return `x`, or with a formula `data`. Each column behind a blamed term is blanked, so
#'   `I(weight / height^2)` blanks two. Both coordinates of a position are, and a spatial point
#'   becomes empty.
#' @examples
#' flowers <- iris
#' flowers$Sepal.Width[60] <- 27
#' blank_outliers(flowers, by = "Species")[59:61, ]
#' @export
blank_outliers <- function(x, data = NULL, by = NULL, alpha = 0.05, max_prop = NULL, na.rm = FALSE,
                           crs = NULL, time = NULL, reference = NULL) {
  given <- sort_arguments(x, NULL, data)
  table <- if (inherits(given$x, "formula")) given$data else given$x
  check_blankable(table)
  search <- search_outliers(x, data, by, crs, alpha, max_prop, na.rm, time, reference)
  index <- search$found$index
  cells <- list(row = c(index, index), axis = rep(1:2, each = length(index)))
  if (!is_track(search$points)) cells <- search_cells(search)
  if (inherits(table, "data.table")) table <- data.table::copy(table)
  for (at in split(seq_along(cells$row), cells$axis)) {
    table <- blank_axis(table, search, cells$axis[at[1]], cells$row[at])
  }
  table
}

check_blankable <- function(table) {
  if (is.null(table) || is.environment(table)) {
    fail("there is no table to give back. Give the formula's table as `data`.")
  }
  if (inherits(table, c("Spatial", "SpatVector", "ppp", "ltraj"))) {
    way <- if (inherits(table, "ltraj")) "adehabitatLT::ld" else "sf::st_as_sf"
    fail(
      "cells cannot be blanked in ", describe(table), ".\nConvert it with `", way,
      "()` first, or drop the rows that `flag_outliers()` marks."
    )
  }
}

blank_axis <- function(table, search, axis, rows) {
  if (inherits(table, c("sfc", "sfg")) || is.complex(table) || isTRUE(search$source$is_vector)) {
    return(blank_values(table, rows))
  }
  for (column in columns_behind(table, search, axis)) {
    if (is.matrix(table)) {
      table <- blank_values(table, rows + (column - 1) * nrow(table))
    } else {
      table <- with_column(table, column, blank_values(.subset2(table, column), rows))
    }
  }
  table
}

# The places in the table of the columns that an axis is made from.
columns_behind <- function(table, search, axis) {
  picked <- search$picked
  if (is.null(picked)) {
    return(named_places(table, search, axis))
  }
  if (!is.null(search$source$locate)) {
    return(position_columns(table, search$source))
  }
  names <- names_of(table) %||% character(if (is.matrix(table)) ncol(table) else length(table))
  is_xy_list <- is.null(dim(table)) && all(c("x", "y") %in% names)
  places <- if (is_xy_list) match(c("x", "y"), names) else which(!names %in% picked$aside)
  places[picked$used[axis] %||% axis]
}

# A term may also use labels, as `x - ave(x, site)` does, and those stay.
named_places <- function(table, search, axis) {
  term <- search$points$model$terms[[axis]]
  wanted <- if (is.null(term)) search$points$columns[axis] else all.vars(term)
  data <- formula_data(search$source)
  wanted <- Filter(function(name) !is_text(data[[name]]), intersect(wanted, names(data)))
  places <- match(if (is.call(term)) setdiff(wanted, search$by$names) else wanted, names(data))
  if (length(places) == 0) {
    fail(
      "the term ", column_label(search$points, axis), " is to blame, but uses no column of `data`."
    )
  }
  places
}

position_columns <- function(table, source) {
  geometry <- which(vapply(unclass(table), is_geometry, NA))
  if (length(geometry) > 1) geometry <- geometry[attr(table, "sf_column")]
  if (length(geometry) == 1) geometry else match(names(source$locate("x")$columns), names(table))
}

blank_values <- function(values, rows) {
  if (is_geometry(values) || inherits(values, "sfg")) {
    return(blank_points(values, rows))
  }
  if (is.list(values) || inherits(values, "integer64")) {
    values[rows] <- NA
    return(values)
  }
  # The methods of some classes would drop attributes, or refuse a plain NA.
  `oldClass<-`(`[<-`(unclass(values), rows, NA), oldClass(values))
}

blank_points <- function(points, rows) {
  if (!inherits(points[[rows[1]]], "sfg")) {
    fail(
      "points cannot be blanked in ", describe(points), ".\nConvert with `sf::st_as_sf()` first."
    )
  }
  points[rows] <- lapply(unclass(points)[rows], function(point) replace(point, TRUE, NA_real_))
  points
}

# A data.table must drop any key on the column, and a tibble that is grouped by it must regroup.
with_column <- function(table, column, values) {
  if (inherits(table, "data.table")) {
    return(data.table::set(table, j = as.integer(column), value = list(values)))
  }
  if (isTRUE(names(table)[column] %in% names(attr(table, "groups")))) {
    table[[column]] <- values
    return(table)
  }
  `oldClass<-`(`[[<-`(unclass(table), column, values), oldClass(table))
}
