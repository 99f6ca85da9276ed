# A hull as a polygon in the user's coordinates.
#
# A hull in an equal-area plane has straight edges there. But sf joins two corners by a
# great circle, and a map joins them by a straight line of its own. So a long edge gets
# points along it, until both of those follow it closely.

# The closed ring round the corners `rows`, as a list of two vectors in the user's axis
# order. NULL if the hull has no area.
hull_ring <- function(points, rows) {
  if (length(rows) < 3) {
    return(NULL)
  }
  rows <- c(rows, rows[1])
  ring <- lapply(1:2, coordinate, xy = user_xy(points), rows = rows)
  map <- points$map
  if (is.null(map$plane)) {
    return(ring)
  }
  need_package("sf", "a fit in longitude and latitude")
  path <- follow_edges(rows_xy(points, rows), standard_degrees(ring, map), map)
  if (is.null(path)) {
    return(NULL)
  }
  # The corners keep the user's own values.
  lat_first <- is_lat_first(map)
  full <- from_degrees(path$degrees, map)
  ring <- Map(replace, full, list(path$is_corner), swap_if(lat_first, ring))
  ring[[1]] <- seamless_ring(ring[[1]], map$circle %||% map$period, path$is_corner)
  swap_if(lat_first, ring)
}

from_degrees <- function(degrees, map) {
  if (isTRUE(map$is_plain)) {
    return(degrees)
  }
  project(degrees, geographic(map), map$crs, is.null(map$circle) && sf::st_axis_order())
}

# Halves the edges of a ring in the plane until none strays. Returns its points as `degrees`,
# and which `is_corner`. NULL for a sliver too thin to follow.
follow_edges <- function(xy, degrees, map) {
  at <- complex(real = xy[[1]], imaginary = xy[[2]])
  area <- sum(Im(Conj(at[-length(at)] - at[1]) * (at[-1] - at[1]))) / 2
  radius <- crs_facts(map$crs)$radii[1]
  if (area > 0.98 * 2 * pi * radius^2) fail_hemisphere()
  # This is between a half of the hull's least width and the whole of it, or a little less.
  width <- area / sqrt(diff(range(xy[[1]]))^2 + diff(range(xy[[2]]))^2)
  path <- list(degrees = degrees, is_corner = rep(TRUE, length(at)))
  round_pole <- surrounds_pole(xy, map)
  for (halving in seq_len(if (width > 1e-6) 14 else 0)) {
    long <- which(straying(at, path$degrees, map, round_pole) > max(7e-4 * width, 1e-7))
    if (length(long) == 0) {
      return(path)
    }
    middle <- (at[long] + at[long + 1]) / 2
    added <- project(list(Re(middle), Im(middle)), map$plane, geographic(map))
    if (any(is.infinite(added[[1]]))) fail_hemisphere()
    order <- order(c(seq_along(at), long + 0.5))
    at <- c(at, middle)[order]
    path$degrees <- Map(function(old, new) c(old, new)[order], path$degrees, added)
    path$is_corner <- c(path$is_corner, logical(length(long)))[order]
  }
  if (max(Mod(at)) > sqrt(2) * radius) fail_hemisphere()
}

fail_hemisphere <- function() {
  fail(
    "the hull is wider than a hemisphere, so a polygon of it would turn inside out.\n",
    "Remove more rows, or project the points with `sf::st_transform()` first.",
    class = "awpeel_hemisphere"
  )
}

surrounds_pole <- function(ring, map) {
  poles <- onto_plane(list(c(0, 0), c(90, -90)), map)
  corners <- lapply(ring, `[`, -1)
  !all(checked(.Call(C_outside, poles, corners), list(xy = poles, size = 2))$outside)
}

# For each edge, how far the great circle and the map's line get from it, in the plane. They
# are tried at three places, since a curve that crosses the equator bends both ways.
straying <- function(at, degrees, map, round_pole) {
  from <- rep(seq_len(length(at) - 1), 3)
  share <- rep(c(0.25, 0.5, 0.75), each = length(at) - 1)
  space <- in_space(degrees)
  tried <- as_degrees((1 - share) * space[from, ] + share * space[from + 1, ])
  if (!round_pole) {
    steps <- list((diff(degrees[[1]]) + 180) %% 360 - 180, diff(degrees[[2]]))
    add_line <- function(circle, start, step) c(circle, start[from] + share * step)
    tried <- Map(add_line, tried, degrees, steps)
  }
  tried <- onto_plane(tried, map)
  edge <- diff(at)
  offset <- complex(real = tried[[1]], imaginary = tried[[2]]) - at[from]
  aside <- matrix(abs(Im(Conj(edge) * offset)) / Mod(edge), length(edge))
  aside[cbind(seq_along(edge), max.col(aside, "first"))]
}

# The ring as an sf geometry, in the axis order that sf now expects.
ring_polygon <- function(ring, map) {
  if (!is.null(map$circle) && is_lat_first(map) != crs_facts(map$crs)$lat_first) ring <- rev(ring)
  rings <- if (!is.null(ring)) list(cbind(ring[[1]], ring[[2]]))
  structure(as.list(rings), class = c("XY", "POLYGON", "sfg"))
}

# How often a path has crossed the map's seam eastwards, at each of its points.
crossings <- function(longitudes, circle) cumsum(c(0, -round(diff(longitudes) / circle)))

circles_pole <- function(ring, circle) {
  !is.null(circle) && length(ring) > 3 && crossings(ring, circle)[length(ring)] != 0
}

# The longitudes of a closed ring, moved only if the seam cuts it.
seamless_ring <- function(ring, circle, is_corner) {
  if (is.null(circle) || circles_pole(ring, circle)) {
    return(ring)
  }
  laps <- crossings(ring, circle)
  is_past_seam <- max(ring[is_corner]) > circle / 2
  ring + circle * (laps - if (is_past_seam) max(laps[is_corner]) else min(laps[is_corner]))
}

# Longitudes, with the seam where it leaves those of the `cloud` narrowest.
seamless_cloud <- function(given, circle, cloud = TRUE) {
  ways <- list(given, given + circle * (given < 0), given - circle * (given > circle / 2))
  spans <- vapply(ways, function(longitude) diff(range(longitude[cloud], na.rm = TRUE)), 0)
  ways[[which.min(spans + c(0, 1e-9, 1e-9))]]
}
