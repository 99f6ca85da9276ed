# Points from sf, and polygons for it. Their `map` is a list of:
#   crs, name  the user's CRS, and what to call it
#   unit       of length in the plane that is peeled, if it is known
# and for longitude and latitude (input-degrees.R):
#   plane      the equal-area projection
#   source     the coordinates as they were given
#   circle     360, or 400 if they are in grads

sf_points <- function(x) {
  points <- sf_coordinates(x)
  crs <- sf::st_crs(x)
  map <- list(crs = crs, name = if (is.na(crs)) "no CRS" else crs$Name)
  if (isTRUE(sf::st_is_longlat(crs))) {
    circle <- if (identical(crs$units_gdal, "grad")) 400 else 360
    plane <- equal_area_plane(points$xy, crs)
    map <- c(map, list(unit = "m", plane = plane, source = points$xy, circle = circle))
  } else if (!is.na(crs)) {
    map$unit <- crs$units
  }
  c(onto_map(points, map), list(map = map))
}

# The points as they are, or in another CRS.
sf_coordinates <- function(x, crs = NULL) {
  need_package("sf", "spatial input")
  geometry <- if (inherits(x, "sfg")) sf::st_sfc(x) else sf::st_geometry(x)
  is_point <- find_points(geometry)
  xy <- matrix(NA_real_, length(geometry), 2)
  if (any(is_point)) {
    xy[is_point, ] <- sf::st_coordinates(if (all(is_point)) geometry else geometry[is_point])[, 1:2]
  }
  check_finite(xy)
  own <- sf::st_crs(geometry)
  if (!is.null(crs) && own != crs) {
    if (is.na(own) || is.na(crs)) {
      fail("only one of the fit and `newdata` has a CRS. Set it with `sf::st_set_crs()`.")
    }
    xy <- project(xy, own, crs)
    check_projected(xy, "cannot be transformed to the fit's CRS")
  }
  column_points(list(X = xy[, 1], Y = xy[, 2]), table_row_names(x))
}

# Files often give a missing point as an empty geometry of another type.
find_points <- function(geometry) {
  if (inherits(geometry, "sfc_POINT")) {
    return(rep(TRUE, length(geometry)))
  }
  is_point <- vapply(geometry, inherits, NA, "POINT")
  row <- match(FALSE, is_point | sf::st_is_empty(geometry))
  if (!is.na(row)) {
    fail(
      "row ", row, " is a ", class(geometry[[row]])[2], ", but each row must be one point.\n",
      "Use `sf::st_cast(x, \"POINT\")` for all the vertices, or `sf::st_centroid(x)`."
    )
  }
  is_point
}

#' Peeled hulls as sf polygons
#'
#' Gives the hull after each `k` as a polygon in the input's CRS. For the usual
#' 100% and 95% home ranges, peel with `prop = 0.05` and ask for `k = 0` and the
#' fit's own `k`.
#'
#' A hull across the date line has longitudes above 180, so that it stays in one
#' piece on a flat map too. `sf::st_wrap_dateline()` cuts it in two. A hull round a
#' pole is valid on the sphere, as sf takes it by default, but needs a polar CRS
#' for a flat map.
#'
#' @param x A result of [awpeel()], [kpeel()] or [distpeel()].
#' @param k One or more numbers of removed rows, each up to the fit's own, which
#'   is the default.
#' @param ... Not used.
#' @return An sf data frame with one row per `k`: `k`, the `n` rows that remain,
#'   the `area` and the polygon, which is empty if the hull has no area. The area
#'   is a plain number, in square metres for longitude and latitude, and otherwise
#'   in the square of the coordinates' unit.
#' @examplesIf requireNamespace("sf", quietly = TRUE)
#' events <- sf::st_as_sf(quakes, coords = c("long", "lat"), crs = 4326)
#' fit <- awpeel(events, prop = 0.05)
#' ranges <- sf::st_as_sf(fit, k = c(0, 50))
#' ranges
#' plot(sf::st_geometry(ranges))
#' @method st_as_sf peel
#' @rawNamespace S3method(sf::st_as_sf, peel)
st_as_sf.peel <- function(x, k = NULL, ...) { # nolint: object_name_linter. It is sf's name.
  check_no_extras(...)
  k <- read_fit(x, k, several = TRUE)
  xy <- user_xy(x$points)
  polygons <- lapply(k, function(removed) {
    rows <- hull_rows(x, removed)
    ring <- c(rows, rows[1])
    if (length(rows) < 3) {
      return(sf::st_polygon())
    }
    across <- seamless_ring(coordinate(xy, 1, ring), x$points$map$circle)
    sf::st_polygon(list(cbind(across, coordinate(xy, 2, ring), deparse.level = 0)))
  })
  geometry <- sf::st_sfc(polygons, crs = x$points$map$crs %||% sf::NA_crs_)
  sf::st_sf(k = k, n = x$n - k, area = x$area[k + 1], geometry = geometry)
}
