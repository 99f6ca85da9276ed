# A result's rows, hulls and coordinates, as the methods need them.

# The rows at the vertices of the hull after k rows.
hull_rows <- function(fit, k) {
  if (k == length(fit$index)) {
    return(fit$hull)
  }
  points <- fit$points
  removed <- fit$index[seq_len(k)]
  found <- if (is_solid(points)) {
    run_volume_peel(points, removed = removed)
  } else {
    .Call(C_hull, points$xy, removed)
  }
  checked(found, points)$hull
}

peeled_flags <- function(fit, k, skipped = NA) {
  peeled <- logical(fit$points$size)
  if (fit$n < fit$points$size) peeled[is_skipped(fit$points)] <- skipped
  peeled[fit$index[seq_len(k)]] <- TRUE
  peeled
}

# The same as a list, with their classes: dates come back as dates.
user_columns <- function(points, rows = NULL) {
  lapply(axes_of(points$xy), function(axis) {
    with_kind(coordinate(user_xy(points), axis, rows), points$kinds[[axis]])
  })
}

named_columns <- function(points, rows = NULL) {
  stats::setNames(user_columns(points, rows), column_names(points))
}

corner_matrix <- function(points, rows) {
  axes <- axes_of(points$xy)
  values <- unlist(lapply(axes, coordinate, xy = user_xy(points), rows = rows))
  matrix(values, ncol = length(axes), dimnames = list(NULL, column_names(points)))
}

# The names of some rows, unless they would only repeat the row numbers.
own_row_names <- function(points, rows) {
  names <- as.character(points$row_names[rows])
  if (length(names) > 0 && !identical(names, as.character(rows))) names
}

method_name <- function(fit) class(fit)[match("peel", class(fit)) - 1][1]
