# What a coordinate reference system says about the points in it.

# Asking sf takes far longer than a small peel, so the last few answers are kept.
known_crs <- new.env()

# A list of:
#   crs, name  the CRS, and what to call it
#   unit       of length in the plane that is peeled, if it is known
#   metres     in that unit
#   radii      of the CRS's ellipsoid
#   is_undefined  whether it only stands for no CRS, though it may have a unit
# and for a projected CRS:
#   is_on_earth   which a local grid is not
#   is_standard   whether its origin is far from its data, unlike that of a map made for one plot
#   north_first   whether sf::st_axis_order() puts the northing first
#   period        after which x repeats round the globe, on a cylindrical map
# or for longitude and latitude:
#   circle     360, or 400 if they are in grads
#   lat_first  whether sf::st_axis_order() puts the latitude first
#   is_plain   whether they are degrees from Greenwich
crs_facts <- function(crs) {
  wkt <- .subset2(crs, "wkt")
  if (is.na(wkt)) {
    return(list(crs = crs, name = "no CRS", is_undefined = TRUE))
  }
  key <- paste(sf::st_axis_order(), wkt)
  facts <- known_crs$facts[[key]]
  if (is.null(facts)) {
    facts <- look_up_crs(crs)
    known_crs$facts <- c(utils::tail(known_crs$facts, 15), stats::setNames(list(facts), key))
  }
  c(list(crs = crs), facts)
}

look_up_crs <- function(crs) {
  # A local grid has no ellipsoid, and GDAL warns of that.
  field <- function(name) suppressWarnings(do.call(`$`, list(crs, name)))
  facts <- list(name = field("Name"), radii = as.double(c(field("SemiMajor"), field("SemiMinor"))))
  facts$is_undefined <- matches("(?i)^undefined", toString(facts$name))
  if (!isTRUE(field("IsGeographic"))) {
    if (metres_per_unit(crs) == 0) {
      return(list(name = "no CRS", is_undefined = TRUE))
    }
    is_on_earth <- isTRUE(abs(facts$radii[1] / 6.375e6 - 1) < 0.004) &&
      can_transform(crs, geographic(facts))
    units <- list(unit = field("units"), metres = metres_per_unit(crs))
    return(c(facts, units, list(
      is_on_earth = is_on_earth, north_first = sf::st_axis_order() && isTRUE(field("yx")),
      is_standard = matches("False easting\",[1-9]|ID.\"\\w+\",\\d+\\]\\]\\s*$", crs$wkt),
      period = if (is_on_earth) map_period(crs, facts)
    )))
  }
  place <- list(10, 20)
  probe <- function(by_authority) project(place, crs, geographic(facts), by_authority)
  plain <- probe(FALSE)
  c(facts, list(
    unit = "m", metres = 1, circle = if (identical(field("units_gdal"), "grad")) 400 else 360,
    lat_first = sf::st_axis_order() && abs(probe(TRUE)[[2]] - plain[[2]]) > 1,
    is_plain = all(abs(unlist(plain) - unlist(place)) < 1e-12)
  ))
}

# Where there is no way from one CRS to another, sf_project() crashes R. st_transform() does not.
can_transform <- function(from, to) {
  attempt <- function() sf::st_transform(sf::st_sfc(sf::st_point(c(10, 20)), crs = from), to)
  on_bad_data(!is.null(suppressWarnings(attempt())), function(error) FALSE)
}

# On a cylindrical map, a degree of longitude is equally wide everywhere. NULL on any other.
map_period <- function(crs, facts) {
  at <- project(list(c(20.2, 20.3, 70.2, 70.3), c(5, 5, 50, 50)), geographic(facts), crs)
  widths <- 3600 * diff(at[[1]])[c(1, 3)]
  if (isTRUE(widths[1] > 0 && abs(diff(widths)) < 1e-6 * widths[1])) widths[1]
}

# The first axis gives its unit's size in metres. A later one may be a height, in another unit.
metres_per_unit <- function(crs) {
  axes <- sub("(?s).*?\\bCS\\[", "", crs$wkt, perl = TRUE)
  size <- regmatches(axes, regexpr("LENGTHUNIT\\[\"[^\"]*\",[0-9.eE+-]+", axes))
  as.double(sub(".*,", "", c(size, "1")[1]))
}

# The CRS's own ellipsoid, so that no datum shift moves the points.
ellipsoid <- function(map) {
  radii <- map$radii %||% crs_facts(map$crs)$radii
  sprintf("+a=%.17g +b=%.17g +no_defs", radii[1], radii[2])
}

geographic <- function(map) paste("+proj=longlat", ellipsoid(map))

# `xy` and the result are lists of two vectors. Missing rows stay NA, and those that cannot
# be projected become Inf. Longitude comes first, unless `by_authority` lets the CRS decide.
project <- function(xy, from, to, by_authority = FALSE) {
  if (anyNA(xy[[1]]) || anyNA(xy[[2]]) || length(xy[[1]]) == 0) {
    present <- which(!is.na(xy[[1]]) & !is.na(xy[[2]]))
    moved <- if (length(present) > 0) project(lapply(xy, `[`, present), from, to, by_authority)
    gaps <- rep(NA_real_, length(xy[[1]]))
    return(list(replace(gaps, present, moved[[1]]), replace(gaps, present, moved[[2]])))
  }
  moved <- on_bad_data(
    sf::sf_project(from, to, cbind(xy[[1]], xy[[2]]), TRUE, FALSE, by_authority),
    function(error) fail("sf cannot project from this CRS: ", conditionMessage(error))
  )
  if (anyNA(moved)) moved[is.na(moved)] <- Inf
  list(moved[, 1], moved[, 2])
}

check_projected <- function(xy, trouble, limits = rep(.Machine$double.xmax, 2)) {
  if (any(vapply(xy, reach, 0) > limits)) {
    row <- match(TRUE, abs(xy[[1]]) > limits[1] | abs(xy[[2]]) > limits[2])
    fail(
      "row ", row, " ", trouble, ".\nIf it is a bad fix or a missing-value code, set it to NA to ",
      "skip it.\nIf many rows are so, check the CRS, and that longitude comes before latitude."
    )
  }
}

# Points on an ellipsoid with these radii, as the rows of a matrix.
in_space <- function(degrees, radii = c(1, 1)) {
  up <- sin(degrees[[2]] * pi / 180)
  squashed <- (radii[2] / radii[1])^2
  normal <- radii[1] / sqrt(1 - (1 - squashed) * up^2)
  out <- normal * cos(degrees[[2]] * pi / 180)
  longitude <- degrees[[1]] * pi / 180
  cbind(out * cos(longitude), out * sin(longitude), squashed * normal * up)
}

# For each of some clouds in a projected CRS, how many times the true area the map shows there.
# It is the mean over a grid of nine places in the cloud, and 1 if the CRS cannot tell.
area_scales <- function(clouds, map) {
  if (!isTRUE(map$is_on_earth) || length(clouds) == 0) {
    return(rep(1, length(clouds)))
  }
  spread <- function(axis, order) {
    c(vapply(clouds, function(xy) middle_values(xy[[axis]], c(0.2, 0.5, 0.8))[order], numeric(9)))
  }
  x <- spread(1, rep(1:3, 3))
  y <- spread(2, rep(1:3, each = 3))
  step <- 100 / map$metres
  triangles <- list(c(x, x + step, x), c(y, y, y + step))
  degrees <- project(triangles, map$crs, geographic(map), sf::st_axis_order())
  corners <- in_space(lapply(degrees, function(at) replace(at, is.infinite(at), NA)), map$radii)
  side <- function(end) corners[end * length(x) + seq_along(x), ] - corners[seq_along(x), ]
  true_area <- sqrt(rowSums(side(1)^2) * rowSums(side(2)^2) - rowSums(side(1) * side(2))^2)
  scales <- 100^2 / colMeans(matrix(true_area, 9), na.rm = TRUE)
  replace(scales, !is.finite(scales), 1)
}

is_distorted <- function(scale) abs(scale - 1) > 0.05
