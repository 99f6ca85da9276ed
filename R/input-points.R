# Every form of input becomes "points", a list of:
#   xy         a double matrix or a list of doubles, not copied: one column for each coordinate
#   size       the number of rows, skipped ones included
#   columns    the names of the coordinates, if they have any
#   row_names  the user's row names, if there are any
#   kinds      per coordinate, its class and unit if it has them (input-columns.R)
#   model      how to compute a formula's terms on new data (input-formula-replay.R)
#   map        the CRS and the projection of spatial input (input-spatial.R)
#   is_loose   whether `xy` are vectors that a result must copy (result-build.R)
#   formula_crs  the CRS of the table whose coordinates a formula names (input-map-checks.R)
#   is_partial whether a row with some missing values is used
# `takes` says how many columns there may be (input-choice.R).
read_points <- function(x, data = NULL, name = "x", takes = in_plane) {
  if (inherits(x, "formula")) {
    return(formula_points(x, data, NULL, takes))
  }
  if (is.matrix(x) && is.null(data) && !inherits(x, "sfg")) {
    return(matrix_points(x, takes))
  }
  is_vector <- is_single_coordinate(x, takes)
  check_form(x, data, name, is_vector)
  if (is_vector) c(column_points(list(x), names(x)), is_loose = TRUE) else object_points(x, takes)
}

is_single_coordinate <- function(x, takes) {
  takes$least == 1 && (is.numeric(x) || is_time(x)) && !is_spatial(x)
}

# For input that is no formula, plain matrix or single coordinate.
object_points <- function(x, takes) {
  if (is_spatial(x)) {
    spatial_points(x)
  } else if (is_ltraj(x)) {
    column_points(unclass(x)[track_columns(x)])
  } else if (is.data.frame(x)) {
    table_points(x, takes)
  } else if (is.complex(x)) {
    column_points(list(Re = Re(x), Im = Im(x)), names(x))
  } else {
    list_points(x, takes)
  }
}

check_form <- function(x, data, name, is_vector) {
  is_known <- any(is.list(x), is.complex(x), is.matrix(x), is_spatial(x)) && !inherits(x, "POSIXlt")
  if (!(is_known || is_vector)) {
    fail(
      "`", name, "` must be points with two coordinates, not ", describe(x), ".\n",
      "Pass a matrix or a data frame of numbers, a formula or sf points. ",
      "For two vectors, use `cbind(x, y)`."
    )
  }
  if (!is.null(data)) {
    fail(
      "`data` goes only with a formula, such as `y ~ x`, but it is ", describe(data), ".",
      if (is_vector && is.numeric(data)) "\nFor two vectors, use `cbind(x, y)`.",
      misplaced_by_advice(data)
    )
  }
}

check_size <- function(size) {
  if (size > 1e9) fail("there are ", count_text(size, "row"), ", and the limit is 1,000,000,000.")
}

matrix_points <- function(x, takes) {
  shape <- dim(x)
  check_size(shape[1])
  if (shape[2] != 2) check_width(shape[2], takes, colnames(x))
  names <- dimnames(x)
  if (is.double(x) && !is.object(x)) {
    list(xy = x, size = shape[1], columns = usable_names(names[[2]]), row_names = names[[1]])
  } else {
    x <- by_value(x)
    columns <- lapply(seq_len(shape[2]), function(axis) x[, axis])
    column_points(stats::setNames(columns, names[[2]]), names[[1]])
  }
}

list_points <- function(x, takes) {
  if (all(c("x", "y") %in% names(x))) x <- unclass(x)[c("x", "y")]
  check_width(length(x), takes, names(x), paste("is a list of", count_text(length(x), "element")))
  c(column_points(x, names(x[[1]])), is_loose = TRUE)
}

table_points <- function(table, takes) {
  columns <- unclass(table)
  check_no_wkt(columns)
  is_pair <- length(columns) == 2 && is.numeric(columns[[1]]) && is.numeric(columns[[2]])
  chosen <- if (is_pair) 1:2 else choose_columns(columns, takes)
  check_header(names(columns)[chosen])
  points <- column_points(columns[chosen], table_row_names(table))
  c(points, is_loose = inherits(table, "data.table"))
}

table_row_names <- function(table) {
  if (is.data.frame(table) && .row_names_info(table) > 0) attr(table, "row.names")
}

column_points <- function(columns, row_names = NULL) {
  names <- usable_names(names(columns))
  columns <- unclass(columns)
  check_size(max(vapply(columns, length, 0)))
  xy <- kinds <- vector("list", length(columns))
  for (axis in seq_along(columns)) {
    xy[[axis]] <- column_values(columns[[axis]], names[axis] %||% axis)
    kinds[axis] <- list(column_kind(columns[[axis]]))
  }
  size <- lengths(xy)
  if (any(size != size[1])) {
    fail("the coordinates differ in length: ", size[1], " and ", size[size != size[1]][1], ".")
  }
  if (length(row_names) != size[1]) row_names <- NULL
  list(xy = xy, size = size[1], columns = names, row_names = row_names, kinds = kinds)
}

# A pair has both its names or none. Among more columns, one with no name goes by its number.
usable_names <- function(names) {
  is_missing <- is.na(names) | !nzchar(names)
  if (length(names) == 2) {
    if (!any(is_missing) && names[1] != names[2]) names
  } else if (!all(is_missing)) {
    make.unique(replace(names, is_missing, which(is_missing)))
  }
}

table_width <- function(xy) if (is.matrix(xy)) ncol(xy) else length(xy)

axes_of <- function(xy) seq_len(table_width(xy))

# One coordinate of all the rows, or of some.
coordinate <- function(xy, axis, rows = NULL) {
  if (is.matrix(xy)) {
    unname(if (is.null(rows)) xy[, axis] else xy[rows, axis])
  } else {
    if (is.null(rows)) xy[[axis]] else xy[[axis]][rows]
  }
}

missing_counts <- function(xy) {
  Reduce(function(count, axis) count + is.na(coordinate(xy, axis)), axes_of(xy), 0L)
}

is_skipped <- function(points) {
  if (!anyNA(points$xy, recursive = TRUE)) {
    return(logical(points$size))
  }
  missing_counts(points$xy) >= if (isTRUE(points$is_partial)) table_width(points$xy) else 1
}

check_finite <- function(xy) {
  if (all(vapply(if (is.list(xy)) xy else list(xy), reach, 0) < Inf)) {
    return()
  }
  firsts <- vapply(axes_of(xy), function(axis) match(TRUE, is.infinite(coordinate(xy, axis))), 0L)
  row <- min(firsts, na.rm = TRUE)
  values <- vapply(axes_of(xy), coordinate, 0, xy = xy, rows = row)
  where <- if (length(values) > 6) paste("in column", which.min(firsts))
  fail(
    "row ", row, " is infinite", if (is.null(where)) paste0(": (", toString(values), ")") else " ",
    where, ".\nOnly finite values can be used. Set the others to NA to skip them."
  )
}
