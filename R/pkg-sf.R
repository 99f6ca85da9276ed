#' Peeled hulls as sf polygons
#'
#' Gives the hull after each `k` as a polygon in the input's CRS. For home ranges,
#' [peel_range()] gives smaller polygons, by group and with units.
#'
#' For longitude and latitude, the polygon is the hull that was measured in the
#' equal-area plane. A long edge gets extra points, so that the polygon holds its
#' rows on the sphere and on a flat map, to within 1e-3 of its width. A hull wider
#' than a hemisphere is refused.
#'
#' A hull across the date line has longitudes above 180, so that it stays in one
#' piece on a flat map too. `sf::st_wrap_dateline()` cuts it in two. A hull round a
#' pole is valid on the sphere, as sf takes it by default, but needs a polar CRS
#' for a flat map.
#'
#' @param x A result in two columns, of [awpeel()], [kpeel()] or [distpeel()]. One of
#'   [peel_outliers()] has a hull only if it has two columns, and no `by`, `time` or `reference`.
#' @param k One or more numbers of removed rows, each up to the fit's own, which
#'   is the default. A ranking of every row needs it, or the polygon is empty.
#' @param ... Not used.
#' @return An sf data frame with one row per `k`: `k`, the `n` rows that remain,
#'   the `area` and the polygon, which is empty if the hull has no area. The area
#'   is a plain number, in square metres for longitude and latitude, and otherwise
#'   in the square of the coordinates' unit.
#' @examplesIf requireNamespace("sf", quietly = TRUE)
#' events <- sf::st_as_sf(quakes, coords = c("long", "lat"), crs = 4326)
#' fit <- awpeel(events, prop = 0.05)
#' hulls <- sf::st_as_sf(fit, k = c(0, 50))
#' hulls
#' plot(events$geometry, pch = 20, cex = 0.5, col = "grey40", axes = TRUE)
#' plot(hulls$geometry, border = c("grey40", "#0072B2"), lty = 2:1, lwd = 2, add = TRUE)
#' legend("bottomleft", c("all rows", "less 5%"), col = c("grey40", "#0072B2"), lty = 2:1)
#' @method st_as_sf peel
#' @rawNamespace S3method(sf::st_as_sf, peel)
st_as_sf.peel <- function(x, k = NULL, ...) { # nolint: object_name_linter. It is sf's name.
  check_no_extras(...)
  k <- read_removal(x, k, "the polygon is empty", several = TRUE)
  check_has_hull(x)
  if (is_solid(x$points)) fail_in_plane("a polygon", x$points, "`peel_hull()` gives the vertices.")
  polygons <- lapply(k, function(removed) {
    ring_polygon(hull_ring(x$points, hull_rows(x, removed)), x$points$map)
  })
  geometry <- sf::st_sfc(polygons, crs = x$points$map$crs %||% sf::NA_crs_)
  sf::st_sf(k = k, n = x$n - k, area = x$area[k + 1], geometry = geometry)
}
