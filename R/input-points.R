# Every form of input becomes "points", a list of:
#   xy         a two-column double matrix or a list of two doubles, not copied
#   size       the number of rows, skipped ones included
#   columns    the names of the two coordinates, if they have any
#   row_names  the user's row names, if there are any
#   kinds      per coordinate, its class and unit if it has them (input-columns.R)
#   model      how to compute a formula's terms on new data (input-formula-replay.R)
#   map        the CRS and the projection of spatial input (input-spatial.R)
#   is_loose   whether `xy` are vectors that a result must copy (result-build.R)
read_points <- function(x, data = NULL, name = "x") {
  if (inherits(x, "formula")) {
    return(formula_points(x, data))
  }
  if (is.matrix(x) && is.null(data) && !inherits(x, "sfg")) {
    return(matrix_points(x))
  }
  check_form(x, data, name)
  if (is_spatial(x)) {
    spatial_points(x)
  } else if (is.data.frame(x)) {
    table_points(x)
  } else if (is.complex(x)) {
    column_points(list(Re = Re(x), Im = Im(x)), names(x))
  } else {
    list_points(x)
  }
}

check_form <- function(x, data, name) {
  if (!any(is.list(x), is.complex(x), is.matrix(x), is_spatial(x)) || inherits(x, "POSIXlt")) {
    fail(
      "`", name, "` must be points with two coordinates, not ", describe(x), ".\n",
      "Pass a two-column matrix or data frame, a formula or sf points. ",
      "For two vectors, use `cbind(x, y)`."
    )
  }
  if (!is.null(data)) {
    fail(
      "`data` goes only with a formula, such as `y ~ x`, but it is ", describe(data), ".",
      if (is.character(data)) "\nIf that is meant for another argument, such as `by`, name it."
    )
  }
}

check_size <- function(size) {
  if (size > 1e9) fail("there are ", count_text(size, "row"), ", and the limit is 1,000,000,000.")
}

matrix_points <- function(x) {
  shape <- dim(x)
  check_size(shape[1])
  if (shape[2] != 2) fail_columns(paste("has", count_text(shape[2], "column")), colnames(x))
  names <- dimnames(x)
  if (is.double(x) && !is.object(x)) {
    list(xy = x, size = shape[1], columns = usable_names(names[[2]]), row_names = names[[1]])
  } else {
    x <- without_integer64(x)
    column_points(stats::setNames(list(x[, 1], x[, 2]), names[[2]]), names[[1]])
  }
}

list_points <- function(x) {
  if (all(c("x", "y") %in% names(x))) x <- unclass(x)[c("x", "y")]
  if (length(x) != 2) {
    fail_columns(paste("is a list of", count_text(length(x), "element")), names(x))
  }
  c(column_points(x, names(x[[1]])), is_loose = TRUE)
}

table_points <- function(table) {
  columns <- unclass(table)
  check_no_wkt(columns)
  chosen <- if (length(columns) == 2) 1:2 else choose_columns(columns)
  check_header(names(columns)[chosen])
  points <- column_points(columns[chosen], table_row_names(table))
  c(points, is_loose = inherits(table, "data.table"))
}

table_row_names <- function(table) {
  if (is.data.frame(table) && .row_names_info(table) > 0) attr(table, "row.names")
}

column_points <- function(columns, row_names = NULL) {
  names <- usable_names(names(columns))
  x <- columns[[1]]
  y <- columns[[2]]
  check_size(max(length(x), length(y)))
  xy <- list(column_values(x, names[1] %||% 1), column_values(y, names[2] %||% 2))
  size <- lengths(xy)
  if (size[1] != size[2]) {
    fail("the two coordinates differ in length: ", size[1], " and ", size[2], ".")
  }
  if (length(row_names) != size[1]) row_names <- NULL
  kinds <- list(column_kind(x), column_kind(y))
  list(xy = xy, size = size[1], columns = names, row_names = row_names, kinds = kinds)
}

usable_names <- function(names) {
  if (length(names) == 2 && !anyNA(names) && all(nzchar(names)) && names[1] != names[2]) names
}

# One coordinate of all the rows, or of some.
coordinate <- function(xy, axis, rows = NULL) {
  if (is.matrix(xy)) {
    unname(if (is.null(rows)) xy[, axis] else xy[rows, axis])
  } else {
    if (is.null(rows)) xy[[axis]] else xy[[axis]][rows]
  }
}

is_skipped <- function(points) {
  if (!anyNA(points$xy, recursive = TRUE)) {
    return(logical(points$size))
  }
  is.na(coordinate(points$xy, 1)) | is.na(coordinate(points$xy, 2))
}

check_finite <- function(xy) {
  if (all(vapply(if (is.list(xy)) xy else list(xy), reach, 0) < Inf)) {
    return()
  }
  row <- match(TRUE, is.infinite(coordinate(xy, 1)) | is.infinite(coordinate(xy, 2)))
  if (!is.na(row)) {
    fail(
      "row ", row, " is infinite: (", coordinate(xy, 1, row), ", ", coordinate(xy, 2, row), ").\n",
      "A hull needs finite points. Set such values to NA to skip their rows."
    )
  }
}
