# The coordinates in a geometry column, for the adapters.

# Some joins strip a geometry column down to a bare list.
is_geometry <- function(column) {
  inherits(column, c("sfc", "wk_vctr", "wk_rcrd", "s2_geography")) ||
    (is.list(column) && length(column) > 0 && inherits(.subset2(column, 1), "sfg"))
}

has_geometry <- function(table) {
  found <- FALSE
  for (column in table) found <- found || (!is.numeric(column) && is_geometry(column))
  found
}

find_geometry <- function(x) {
  if (!is.data.frame(x)) {
    return(if (inherits(x, "sfg")) sf::st_sfc(x) else x)
  }
  columns <- Filter(is_geometry, unclass(x))
  active <- if (length(columns) == 1) 1 else match(attr(x, "sf_column") %||% NA, names(columns))
  if (is.na(active)) {
    fail(
      "the table has ", count_text(length(columns), "geometry column"), ": ",
      backquote(names(columns)), ".\nChoose one with `sf::st_as_sf(x, sf_column_name = )`."
    )
  }
  column <- columns[[active]]
  if (inherits(column, "sfc")) {
    return(column)
  }
  if (inherits(column[[1]], "sfg")) sf::st_sfc(unclass(column)) else sf::st_as_sfc(column)
}

point_columns <- function(geometry, code) {
  size <- length(geometry)
  # Most often every row is a point of two numbers, and this is far quicker than asking sf.
  values <- if (inherits(geometry, "sfc_POINT")) unlist(geometry, FALSE, FALSE)
  if (size == 0 || length(values) != 2 * size) {
    is_point <- find_points(geometry, code)
    values <- matrix(NA_real_, 2, size)
    values[, is_point] <- vapply(unclass(geometry)[is_point], .subset, c(0, 0), 1:2)
  }
  dim(values) <- c(2, size)
  list(X = values[1, ], Y = values[2, ])
}

# Files often give a missing point as an empty geometry of another type.
find_points <- function(geometry, code) {
  is_point <- vapply(geometry, inherits, NA, "POINT")
  row <- if (all(is_point)) NA else match(FALSE, is_point | sf::st_is_empty(geometry))
  if (!is.na(row)) {
    # A cast straight to POINT keeps only the first point of each row, if the types are mixed.
    fail(
      "row ", row, " is a ", class(geometry[[row]])[2], ", but each row must be one point.\n",
      "Use `sf::st_cast(sf::st_cast(", code, ", \"MULTIPOINT\"), \"POINT\")` for all the ",
      "vertices, or `sf::st_centroid(", code, ")` for one point a row."
    )
  }
  is_point
}

# The `columns` and the `crs` of the object that the user calls `name`.
locate_geometry <- function(x, name, is_sf) {
  need_package("sf", "spatial input")
  geometry <- find_geometry(x)
  as_sf <- if (is_sf) "%s" else if (inherits(x, "sfg")) "sf::st_sfc(%s)" else "sf::st_as_sf(%s)"
  list(columns = point_columns(geometry, sprintf(as_sf, name)), crs = sf::st_crs(geometry))
}
