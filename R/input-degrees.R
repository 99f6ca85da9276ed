# From longitude and latitude to an equal-area plane, and to a flat map.

# Missing rows stay NA, and those that cannot be projected become Inf.
project <- function(xy, from, to) {
  present <- !is.na(xy[, 1]) & !is.na(xy[, 2])
  xy[!present, ] <- NA
  if (any(present)) {
    moved <- on_bad_data(
      sf::sf_project(from, to, xy[present, , drop = FALSE], keep = TRUE, warn = FALSE),
      function(error) fail("sf cannot project from this CRS: ", conditionMessage(error))
    )
    xy[present, ] <- replace(moved, is.na(moved), Inf)
  }
  xy
}

check_projected <- function(xy, trouble, limits = c(Inf, Inf)) {
  row <- match(TRUE, is.infinite(xy[, 1]) | abs(xy[, 1]) > limits[1] | abs(xy[, 2]) > limits[2])
  if (!is.na(row)) {
    fail("row ", row, " ", trouble, ".\nCheck the CRS, and that longitude comes before latitude.")
  }
}

# The CRS's own ellipsoid, so that no datum shift moves the points.
ellipsoid <- function(crs) {
  sprintf("+a=%.17g +b=%.17g +no_defs", as.double(crs$SemiMajor), as.double(crs$SemiMinor))
}

geographic <- function(crs) paste("+proj=longlat", ellipsoid(crs))

# Degrees from Greenwich, with one spelling for each place.
standard_degrees <- function(xy, crs) {
  degrees <- project(cbind(xy[[1]], xy[[2]]), crs, geographic(crs))
  check_projected(degrees, "is not a longitude and a latitude", c(360, 90))
  longitude <- degrees[, 1] - 360 * (degrees[, 1] > 180) + 360 * (degrees[, 1] <= -180)
  cbind(longitude * (abs(degrees[, 2]) < 90), degrees[, 2])
}

# Lambert's azimuthal plane about the mean direction. The sums are of whole
# numbers, so they are exact and do not depend on the row order.
equal_area_plane <- function(xy, crs) {
  angles <- standard_degrees(xy, crs) * pi / 180
  total <- function(values) sum(round(values * 2^22), na.rm = TRUE)
  x <- total(cos(angles[, 2]) * cos(angles[, 1]))
  y <- total(cos(angles[, 2]) * sin(angles[, 1]))
  centre <- c(atan2(y, x), atan2(total(sin(angles[, 2])), sqrt(x^2 + y^2))) * 180 / pi
  sprintf("+proj=laea +lon_0=%.4f +lat_0=%.4f +units=m %s", centre[1], centre[2], ellipsoid(crs))
}

onto_map <- function(points, map) {
  if (is.null(map$plane)) {
    return(points)
  }
  need_package("sf", "a fit in longitude and latitude")
  check_finite(points$xy)
  xy <- project(standard_degrees(points$xy, map$crs), geographic(map$crs), map$plane)
  # The centre's antipode is the whole rim of the plane, so any point there will do.
  is_antipode <- is.infinite(xy[, 1])
  xy[is_antipode, 1] <- 2 * as.double(map$crs$SemiMajor)
  xy[is_antipode, 2] <- 0
  points$xy <- xy
  points
}

# How often a path has crossed the map's seam eastwards, at each of its points.
crossings <- function(longitudes, circle) cumsum(c(0, -round(diff(longitudes) / circle)))

circles_pole <- function(ring, circle) {
  !is.null(circle) && length(ring) > 3 && crossings(ring, circle)[length(ring)] != 0
}

# The longitudes of a closed ring, moved only if the seam cuts it.
seamless_ring <- function(ring, circle) {
  if (is.null(circle) || circles_pole(ring, circle)) {
    return(ring)
  }
  laps <- crossings(ring, circle)
  laps <- laps - if (max(ring) > circle / 2) max(laps) else min(laps)
  ring + circle * laps
}

# The longitudes of a cloud, with the seam where it leaves the cloud narrowest.
seamless_cloud <- function(given, circle) {
  ways <- list(given, given + circle * (given < 0), given - circle * (given > circle / 2))
  spans <- vapply(ways, function(longitude) diff(range(longitude, na.rm = TRUE)), 0)
  ways[[which.min(spans + c(0, 1e-9, 1e-9))]]
}
