# Coordinates that do not fit their CRS, and a CRS that a formula leaves behind.

check_fits_crs <- function(xy, map) {
  if (isTRUE(map$is_undefined)) {
    warn(
      "the CRS is \"", map$name, "\", which a GeoPackage gives to data with no CRS, so its unit ",
      "is a guess.\nGive the true one with `sf::st_set_crs()`."
    )
  } else if (isTRUE(map$is_on_earth) && map$is_standard && look_like_degrees(xy)) {
    warn(
      "the coordinates look like longitude and latitude, but ", map$name, " is not in degrees.\n",
      "If they are degrees, give them `crs = 4326`, or use `sf::st_set_crs(x, 4326)`."
    )
  }
}

# Degrees make a small patch well off the origin. A plot measured from its corner does not.
look_like_degrees <- function(xy) {
  some <- lapply(1:2, coordinate, xy = xy, rows = spread_rows(length(coordinate(xy, 1)), 1000))
  ends <- vapply(some, middle_values, c(0, 0), c(0.05, 0.95))
  isTRUE(
    all(abs(ends) <= rep(c(360, 90), each = 2)) && any(unlist(some) %% 1 != 0) &&
      2 * max(diff(ends)) < max(abs(colMeans(ends)), 2) && max(abs(ends)) > 2
  )
}

# Whether the edge of a world map cuts a cloud in two.
is_cut_by_seam <- function(xy, map) {
  x <- if (isTRUE(map$is_on_earth) && is.null(map$plane)) coordinate(xy, 1) * map$metres
  x <- x[!is.na(x)]
  length(x) > 1 && max(x) - min(x) > 1.8e7 && max(diff(sort(x))) > 0.75 * (max(x) - min(x))
}

# The CRS of a formula's `table`, if its two terms are the table's own coordinates.
formula_crs <- function(table, points) {
  is_spatial_pair <- table_width(points$xy) == 2 && is_spatial(table)
  if (!is_spatial_pair || !requireNamespace("sf", quietly = TRUE)) {
    return(NULL)
  }
  own <- on_bad_data(spatial_coordinates(table), function(error) NULL)
  if (!is.null(own) && !is.na(own$crs) && identical(own$xy, lapply(points$xy, as.vector))) own$crs
}

# A projected CRS changes no number of a peel, so it is simply kept. Otherwise the formula's result
# stands, with a warning.
with_formula_crs <- function(points, changes_area = FALSE) {
  crs <- points$formula_crs
  points$formula_crs <- NULL
  if (is.null(crs) || !is.null(points$crs)) {
    return(points)
  }
  map <- crs_facts(crs)
  was_refused <- changes_area && !is.null(longitude_axis(points)) &&
    are_plainly_degrees(points$columns)
  if (was_refused || (is.null(map$circle) && !changes_area)) {
    points$crs <- crs
  } else {
    warn(
      "a formula takes plain numbers, so the table's CRS (", map$name, ") is dropped.\n",
      "To keep it, give the table without a formula."
    )
  }
  points
}
