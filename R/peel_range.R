#' Home ranges and niche volumes, as least convex hulls
#'
#' Draws the smallest convex polygon that holds a given percent of each animal's
#' fixes, and gives a table of the polygons and their areas. With 3 to 6 columns, such as traits,
#' each range is a volume. To remove the bad fixes first, see `time` in [peel_outliers()].
#'
#' @section The two methods:
#' `"least"` keeps at least `percent` of the rows, in the smallest polygon that
#' [`kpeel(exact = FALSE)`][kpeel] finds. Stray fixes cannot hide from it, even in
#' a tight group. Each polygon is found on its own, so a 50% core need not lie
#' inside the 95% range, and no row of the result depends on the others.
#'
#' `"centroid"` is the rule of `adehabitatHR::mcp()`, for comparison with older
#' studies. It keeps the rows whose distance from their mean is at most
#' `quantile(distances, percent / 100)`. It often keeps one row fewer than
#' `"least"`. For as many rows, its polygons are usually larger.
#'
#' @section Coordinates:
#' A projected CRS is used as it is, so the area is that of `sf::st_area()`.
#' Longitude and latitude go to an equal-area plane, one for each group. So does a
#' CRS that distorts area by over 5%, such as Web Mercator. The polygons come back
#' in the input's CRS, as [st_as_sf.peel()] describes.
#'
#' With `crs`, plain columns are taken as x and then y, unless their names say
#' otherwise, as `lat`, `ddlon` and `UTM_N` do. Columns with units are converted.
#'
#' @section Volumes:
#' With 3 to 6 columns, as in `~ x + y + depth` or a table of traits, each range is a convex
#' hull in that space. The table then has `volume` in place of `area`, in the product of the
#' columns' own units, and `hull` holds the vertices. There is no `unit`.
#'
#' With `crs`, the two columns of the position go to metres as above, so `~ lon + lat + depth` with
#' a depth in metres gives cubic metres. They are found by their names, or else are the first two.
#' `hull` stays in your own coordinates.
#'
#' @section Coverage:
#' A polygon drawn round 95% of a few fixes holds well under 95% of further ones.
#' `coverage` estimates that share. A new fix is as likely as an old one to lie inside the
#' hull of the others, so the estimate is the kept rows that are not corners, over `n + 1`.
#' The least polygon was picked to fit its own fixes, and holds fewer new ones than that, so
#' for `"least"` the estimate is lowered by an amount that was fitted to simulations.
#'
#' The estimate assumes independent fixes. Real fixes are correlated: an animal is
#' near where it just was, and has not yet been everywhere that it will go. So for a
#' short or finely sampled track, `coverage` is too high, and the area too low.
#'
#' @inheritParams awpeel
#' @param x The fixes: spatial points, a formula such as `lat ~ long`, or another
#'   form in [peel_input].
#' @param percent One or more shares of the fixes to keep, from 1 to 100.
#' @param data The table in which to look up a formula's variables. It may also come
#'   second, or first from a pipe.
#' @param by The quoted names of the columns that define the groups, or a vector with one
#'   value per row. A grouped table or an ltraj supplies its own. `NA` is a group too.
#' @param method `"least"` or `"centroid"`; see below.
#' @param unit The unit of the area, such as `"ha"`, `"km^2"` or `"m^2"`. It needs a
#'   CRS. Without one, the area is in the square of the coordinates' own unit.
#' @param crs The CRS of points that have none, as [sf::st_crs()] takes it: 4326
#'   for the longitude and latitude of a GPS.
#' @return A data frame that [plot()][plot.peel_range] draws as a map. It has one row per
#'   group and percent, groups in sorted order:
#'
#'   * the `by` columns, or `group` if `by` was a vector;
#'   * `percent`;
#'   * `n`: the group's usable rows;
#'   * `kept`: the rows that the polygon was drawn round;
#'   * `area`: a units value in `unit`, or with no CRS a plain number;
#'   * `coverage`: the estimated share of further fixes that the polygon holds;
#'   * the polygon. For spatial input, or with `crs`, the table is sf. Otherwise
#'     `hull` is a list of matrices like those of [peel_hull()]. In a CSV file, each
#'     is its corners as text, such as `0 0|4 0|2 3`.
#'
#'   Fixes that have no area, such as fewer than three, get area 0 and an empty
#'   polygon, with one warning. A group that is wider than a hemisphere gets an area of `NA`.
#' @seealso `vignette("home-ranges")` and `vignette("niches")`
#' @examples
#' ranges <- peel_range(Sepal.Width ~ Sepal.Length, iris, 90, by = "Species")
#' ranges
#' plot(ranges)
#'
#' peel_range(iris, 90, by = "Species")[c("Species", "volume")]
#'
#' @examplesIf requireNamespace("sf", quietly = TRUE)
#' zones <- peel_range(lat ~ long, quakes, c(95, 50), crs = 4326, unit = "km^2")
#' zones
#' plot(zones)
#' points(lat ~ long, quakes, pch = 20, cex = 0.4)
#' @export
peel_range <- function(x, percent = 95, data = NULL, by = NULL, method = c("least", "centroid"),
                       unit = "ha", crs = NULL, na.rm = FALSE) {
  given <- sort_arguments(x, percent, data)
  method <- read_choice(method, c("least", "centroid"), "method")
  percent <- read_percent(given$amount %||% 95)
  groups <- read_input(given$x, NULL, given$data, for_ranges, na.rm, by, crs)
  points <- groups$points
  map <- groups$position$map
  if (is_solid(points) && !missing(unit)) {
    fail_in_plane("`unit`", points, "A volume is in the product of the columns' own units.")
  }
  check_unit(unit, map, is_default = missing(unit))
  check_free_names(names(groups$keys), if (is_solid(points)) "volume" else "area")
  if (method == "centroid" && is.null(map$metres)) check_same_units(points)

  sizes <- lengths(groups$rows)
  groups$is_flat <- is_solid(points) && check_flat(points, sum(sizes))
  clouds <- lapply(groups$rows, some_points, points = groups$position)
  flatten <- needs_own_plane(clouds, map, groups$keys, has_polygons = !is_solid(points))
  ranges <- lapply_with_progress(seq_along(clouds), weights = sizes, function(i, quiet) {
    cloud <- shown <- onto_new_map(clouds[[i]], map, flatten[i])
    # A volume is measured with its position in metres, and shown as the user gave it.
    if (is_solid(points)) {
      shown <- some_points(points, groups$rows[[i]])
      cloud$xy <- replace(shown$xy, groups$position$axes, cloud$xy)
    }
    one <- function(percent, quiet) one_range(percent, cloud, method, quiet)
    ranges <- lapply_with_progress(percent, one, quiet)
    lapply(ranges, with_shape, shown, is_alone = length(groups$keys) == 0)
  })
  ranges <- unlist(ranges, recursive = FALSE)
  as_range(range_table(ranges, groups, percent, if (!is_solid(points)) map, unit))
}

# For each cloud in a projected CRS, whether that map would give it a wrong area.
needs_own_plane <- function(clouds, map, keys, has_polygons) {
  coordinates <- lapply(clouds, `[[`, "xy")
  is_cut <- vapply(coordinates, is_cut_by_seam, NA, map)
  if (any(is_cut) && is.null(map$period) && has_polygons) {
    warn(
      "the edge of the map, at the date line, cuts the points in two",
      group_names(keys, which(is_cut)), ", so only the area is right.\n",
      "For the polygon, use `sf::st_transform(x, 4326)` first."
    )
  }
  is_cut | is_distorted(area_scales(coordinates, map))
}

read_percent <- function(percent) {
  is_plain <- is.numeric(percent) && !is.object(percent) && length(percent) > 0
  bad <- if (is_plain) percent[is.na(percent) | percent < 1 | percent > 100] else list(percent)
  if (length(bad) > 0) {
    is_share <- is_plain && isTRUE(bad[1] > 0 && bad[1] < 1)
    meant <- if (is_share) describe(signif(100 * bad[1], 12))
    fail(
      "`percent` must be numbers from 1 to 100, not ", describe(bad[[1]]), ".",
      if (is_share) sprintf("\nFor %1$s%%, use `percent = %1$s`.", meant),
      misplaced_by_advice(percent)
    )
  }
  if (all(percent == 1)) {
    warn("`percent = 1` keeps one row in a hundred.\nFor all of them, use `percent = 100`.")
  }
  as.vector(percent)
}

check_unit <- function(unit, map, is_default) {
  if (is_default) {
    return()
  }
  if (is.null(map$metres)) {
    fail("`unit` needs a CRS, to say what the coordinates are in. Give `crs`, or leave `unit` out.")
  }
  if (!(is.character(unit) && length(unit) == 1 && !is.na(conversion_factor("m^2", unit)))) {
    fail("`unit` must be a unit of area, such as \"ha\" or \"km^2\", not ", describe(unit), ".")
  }
}

check_free_names <- function(names, size) {
  taken <- intersect(names, c("percent", "n", "kept", size, "coverage", "hull", "geometry"))
  if (length(taken) > 0) {
    fail("the result has its own column ", backquote(taken), ". Rename the one in `by`.")
  }
}

# A change of scale by a power of two is exact, and keeps sums and squares in range.
near_one <- function(xy) {
  exponent <- round(log2(max(vapply(xy, reach, 0))))
  lapply(xy, `*`, 2^-min(max(exponent, -1000), 1000))
}

# The `kept` rows of one cloud, and the `area`, `coverage` and `corners` of their hull.
one_range <- function(percent, cloud, method, quiet) {
  n <- cloud$size
  if (method == "least") {
    peel <- if (is_solid(cloud)) {
      run_volume_peel(cloud, prop = 1 - percent / 100, searches = TRUE, quiet = quiet)
    } else {
      .Call(C_near_least, cloud$xy, 0, 1 - percent / 100, TRUE, quiet)
    }
    checked(peel, cloud)
    kept <- n - length(peel$index)
    corners <- peel$hull
  } else {
    offsets <- near_one(lapply(near_one(cloud$xy), function(values) values - mean(values)))
    distances <- sqrt(Reduce(`+`, lapply(offsets, `^`, 2)))
    near <- which(distances <= stats::quantile(distances, percent / 100, names = FALSE))
    part <- some_points(cloud, near)
    peel <- if (is_solid(cloud)) {
      run_volume_peel(part, quiet = quiet)
    } else {
      .Call(C_awpeel, part$xy, 0, 0, "area")
    }
    checked(peel, cloud)
    kept <- length(near)
    corners <- near[peel$hull]
  }
  size <- utils::tail(peel$volume %||% peel$area, 1)
  if (length(corners) < 3 || (is_solid(cloud) && size == 0)) corners <- integer()
  map <- cloud$map
  metres <- if (is.null(map$plane)) map$metres %||% 1 else 1
  list(
    kept = kept, area = metres^2 * size, has_area = length(corners) > 0,
    coverage = estimate_coverage(n, kept, length(corners), method, table_width(cloud$xy)),
    corners = corners
  )
}

# Adds a range's `shape`. One worldwide group must not stop the others, so it gets an NA area.
with_shape <- function(range, cloud, is_alone) {
  map <- cloud$map
  if (is.null(map)) {
    return(c(range, list(shape = corner_matrix(cloud, range$corners))))
  }
  ring <- tryCatch(hull_ring(cloud, range$corners), awpeel_hemisphere = function(error) {
    if (is_alone) stop(error)
    range[c("area", "coverage")] <<- NA_real_
    NULL
  })
  c(range, list(shape = ring_polygon(ring, map)))
}

# A new fix is as likely as an old one to lie inside the hull of the others, which is so for all
# the kept rows but the corners. The weight for "least" was fitted to simulations.
estimate_coverage <- function(n, kept, corners, method, width) {
  overfit <- 0.17 * n^(1 / 3) * max(sqrt(n - kept) - 1.3, 0) / sqrt(n)
  # In a volume the corners are so many that the search gains little by chance.
  weight <- if (method == "least") 1 + overfit * c(1, 0.25, 0, 0, 0)[width - 1] else 1
  if (corners == 0) 0 else max(kept - weight * corners, 0) / (n + 1)
}
