# Step 3: the chosen columns become "points", a list of:
#   xy         a double matrix or a list of doubles, not copied: one column for each coordinate
#   size       the number of rows, skipped ones included
#   columns    the names of the coordinates, if they have any
#   row_names  the user's row names, if there are any
#   kinds      per coordinate, its class and unit if it has them (input-04-columns.R)
#   model      how to compute a formula's terms on new data (input-31-terms.R)
#   crs, map   the CRS of spatial input, and later its map in place of that (input-32-map.R)
#   is_loose   whether `xy` are vectors that a result must copy (result-build.R)
#   is_partial whether a row with some missing values is used
#   time, time_kind  of a track (input-23-time.R)
#   choice     how a table's columns were chosen, for the warnings alone (input-21-choice.R)

# The points of a source that has no formula. The columns set `aside` are no coordinates.
source_points <- function(source, aside, takes, name = "x") {
  if (!is.null(source$locate)) {
    found <- source$locate(name)
    points <- column_points(found$columns, source$row_names)
    return(c(points, crs = list(found$crs), is_loose = source$is_loose))
  }
  table <- source$table
  if (is.matrix(table)) {
    kept <- if (is.null(aside)) table else table[, !colnames(table) %in% aside, drop = FALSE]
    return(matrix_points(kept, takes))
  }
  columns <- if (is.null(aside)) unclass(table) else unclass(table)[!names(table) %in% aside]
  points <- if (is.data.frame(table)) {
    table_points(columns, source$row_names, takes)
  } else {
    list_points(columns, source$row_names, takes)
  }
  c(points, is_loose = source$is_loose)
}

check_is_points <- function(source, x, takes, name = "x") {
  if (!is.null(source$is_no_table) || (!is.null(source$is_vector) && takes$least == 2)) {
    fail(
      "`", name, "` must be ", if (takes$least == 2) "points with two coordinates" else "a table",
      ", not ", describe(x), ".\nPass a matrix or a data frame of numbers, a formula or sf ",
      "points. For ",
      if (is.list(x)) "a model's rows, use `model.frame(x)`." else "two vectors, use `cbind(x, y)`."
    )
  }
}

table_points <- function(columns, row_names, takes) {
  is_pair <- length(columns) == 2 && is.numeric(columns[[1]]) && is.numeric(columns[[2]])
  choice <- if (is_pair) list(used = 1:2) else choose_columns(columns, takes)
  points <- column_points(columns[choice$used], row_names, has_by(takes))
  c(points, list(choice = c(choice, list(columns = columns))))
}

list_points <- function(x, row_names, takes) {
  if (all(c("x", "y") %in% names(x))) x <- x[c("x", "y")]
  check_width(length(x), takes, names(x), paste("is a list of", count_text(length(x), "element")))
  column_points(x, row_names %||% names(x[[1]]))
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

check_size <- function(size) {
  if (size > 1e9) fail("there are ", count_text(size, "row"), ", and the limit is 1,000,000,000.")
}

column_points <- function(columns, row_names = NULL, may_be_by = FALSE) {
  names <- usable_names(names(columns))
  columns <- unclass(columns)
  check_size(max(lengths(columns)))
  xy <- kinds <- vector("list", length(columns))
  for (axis in seq_along(columns)) {
    xy[[axis]] <- column_values(columns[[axis]], names[axis] %||% axis, may_be_by)
    if (is.object(columns[[axis]])) kinds[axis] <- list(column_kind(columns[[axis]]))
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
