# How all the package reads "points", which input-30-points.R describes and builds.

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

rows_xy <- function(points, rows) {
  lapply(axes_of(points$xy), coordinate, xy = points$xy, rows = rows)
}

# The coordinates as the user gave them, before any projection.
user_xy <- function(points) points$map$source %||% points$xy

column_names <- function(points) {
  points$columns %||%
    if (table_width(points$xy) == 2) c("x", "y") else paste0("V", axes_of(points$xy))
}

# Those that a formula works out, as it does `log(x)`.
computed_axes <- function(points) which(vapply(points$model$terms, is.call, NA))

# The points of one group.
some_points <- function(points, rows) {
  list(xy = rows_xy(points, rows), size = length(rows), columns = points$columns)
}

missing_counts <- function(xy) {
  Reduce(function(count, axis) count + is.na(coordinate(xy, axis)), axes_of(xy), 0L)
}

is_skipped <- function(points) {
  is_skipped <- if (is.null(points[["time"]])) logical(points$size) else is.na(points[["time"]])
  if (!anyNA(points$xy, recursive = TRUE)) {
    return(is_skipped)
  }
  most_missing <- if (isTRUE(points$is_partial)) table_width(points$xy) - 1 else 0
  is_skipped | missing_counts(points$xy) > most_missing
}

# The greatest absolute value, without a copy of them all.
reach <- function(values) max(0, values, -min(0, values, na.rm = TRUE), na.rm = TRUE)

# Not list2DF(), which on R 4.0 drops the class of a difftime column.
new_table <- function(columns) {
  structure(columns, class = "data.frame", row.names = .set_row_names(length(columns[[1]])))
}

# Quantiles that are values of the data. stats::quantile() takes longer than a small peel.
middle_values <- function(values, shares = 0.5) {
  if (anyNA(values)) values <- values[!is.na(values)]
  places <- ceiling(shares * length(values))
  if (length(values) == 0) shares * NA else sort.int(values, partial = unique(places))[places]
}

# A sample of `most` rows, spread over all of them. Steps of the golden ratio never fall into
# step with a pattern in the rows.
spread_rows <- function(size, most) {
  if (size <= most) seq_len(size) else floor((seq_len(most) * 0.6180339887498949) %% 1 * size) + 1
}

commonest <- function(values) {
  distinct <- unique(values)
  distinct[which.max(tabulate(match(values, distinct)))]
}
