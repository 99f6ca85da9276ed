# From longitude and latitude to an equal-area plane. "Degrees" here are a list of
# longitudes from Greenwich and latitudes, whatever the user's CRS and axis order.

# Gives points their map. With `flatten`, a projected CRS is left for an equal-area plane too.
onto_new_map <- function(points, map, flatten = FALSE) {
  if (!is.null(map$circle) || flatten) {
    degrees <- standard_degrees(points$xy, map)
    map$plane <- plane_about(degrees, map)
    map$source <- points$xy
    points$xy <- onto_plane(degrees, map)
  }
  points$map <- map
  points
}

plane_about <- function(degrees, map) {
  centre <- bulk_centre(degrees)
  sprintf("+proj=laea +lon_0=%.12f +lat_0=%.12f +units=m %s", centre[1], centre[2], ellipsoid(map))
}

# A stored result of format 1 does not say, and follows the session as it always did.
is_lat_first <- function(map) {
  map$lat_first %||% (isNamespaceLoaded("sf") && isTRUE(crs_facts(map$crs)$lat_first))
}

# Turns a pair in the user's axis order into one with longitude first, or back.
swap_if <- function(lat_first, xy) if (lat_first) rev(xy) else xy

# With one spelling for each place, so that repeats stay repeats.
standard_degrees <- function(xy, map) {
  degrees <- swap_if(is_lat_first(map), xy)
  if (!isTRUE(map$is_plain)) {
    by_authority <- is.null(map$circle) && sf::st_axis_order()
    degrees <- project(degrees, map$crs, geographic(map), by_authority)
  }
  if (reach(degrees[[1]]) < 180 && reach(degrees[[2]]) < 90) {
    return(degrees)
  }
  check_finite(xy)
  check_projected(degrees, "is not a longitude and a latitude", c(360, 90))
  longitude <- degrees[[1]] - 360 * (degrees[[1]] > 180) + 360 * (degrees[[1]] <= -180)
  list(longitude * (abs(degrees[[2]]) < 90), degrees[[2]])
}

# Medians, so that neither outliers nor the row order can move it.
bulk_centre <- function(degrees) {
  if (anyNA(degrees[[1]]) || anyNA(degrees[[2]])) {
    degrees <- lapply(degrees, `[`, !is.na(degrees[[1]] + degrees[[2]]))
  }
  longitude <- degrees[[1]]
  if (length(longitude) == 0) {
    return(c(0, 0))
  }
  if (max(longitude) - min(longitude) > 90) {
    # The cloud may cross the date line, or surround a pole. The median in space minds neither.
    direction <- unlist(as_degrees(rbind(apply(in_space(degrees), 2, stats::median))))
    longitude <- longitude - 360 * round((longitude - direction[1]) / 360)
    if (diff(middle_values(longitude, c(0.25, 0.75))) >= 60) {
      return(direction)
    }
  }
  c((middle_values(longitude) + 180) %% 360 - 180, middle_values(degrees[[2]]))
}

# The directions of the rows of a matrix with three columns.
as_degrees <- function(space) {
  from_axis <- sqrt(space[, 1]^2 + space[, 2]^2)
  list(atan2(space[, 2], space[, 1]) * 180 / pi, atan2(space[, 3], from_axis) * 180 / pi)
}

onto_plane <- function(degrees, map) {
  xy <- project(degrees, geographic(map), map$plane)
  # The centre's antipode is the whole rim of the plane, so any point there will do.
  if (max(0, xy[[1]], na.rm = TRUE) == Inf) {
    is_antipode <- is.infinite(xy[[1]])
    xy[[1]][is_antipode] <- 2 * crs_facts(map$crs)$radii[1]
    xy[[2]][is_antipode] <- 0
  }
  xy
}
