# Input that can be peeled, but probably not as the user meant.

group_columns <- function(table) {
  if (inherits(table, "grouped_df")) setdiff(names(attr(table, "groups")), ".rows")
}

check_ungrouped <- function(table) {
  if (inherits(table, "grouped_df") && NROW(attr(table, "groups")) > 1) {
    name <- deparse1(user_call()[[1]])
    by_group <- sprintf("dplyr::group_map(table, ~ %s(y ~ x, .x, ...))", name)
    by_name <- paste0("by = ", deparse1(group_columns(table)), "` or `flag_outliers()")
    warn(
      "the table is grouped by ", backquote(group_columns(table)), ", but all its rows are taken ",
      "as one cloud.\nTo work by group, use `",
      if (name == "peel_outliers") by_name else by_group,
      "`. To pool the groups, use `dplyr::ungroup()` first."
    )
  }
}

# A cloud is cut in two if it comes near both ends of the longitudes, round a wide gap.
check_date_line <- function(points) {
  axis <- longitude_axis(points)
  if (is.null(axis)) {
    return()
  }
  longitude <- coordinate(points$xy, axis)
  held <- which(tabulate(longitude[which(abs(longitude) <= 360)] + 361) > 0) - 361
  across_seam <- 360 - diff(range(held))
  if (across_seam < 90 && max(diff(held)) > max(90, 2 * across_seam)) {
    name <- as_code(points$columns[axis])
    is_signed <- min(held) < 0
    moved <- sprintf(if (is_signed) "I(%s %%%% 360)" else "I((%s + 180) %%%% 360 - 180)", name)
    warn(
      if (is_signed) "the date line" else "the prime meridian", " cuts the points in two, and ",
      "plain columns are taken as flat.\nUse the formula `", as_code(points$columns[3 - axis]),
      " ~ ", moved, "`, or for true areas `", sf_conversion(points$columns[c(axis, 3 - axis)]), "`."
    )
  }
}

sf_conversion <- function(names) {
  paste0("sf::st_as_sf(x, coords = ", deparse1(names), ", crs = 4326, na.fail = FALSE)")
}

# For the methods that use distance, which adds one coordinate's square to the other's.
check_same_units <- function(points) {
  units <- lapply(points$kinds, function(kind) {
    kind_unit(kind) %||% if ("Date" %in% kind$class) "days" else if (!is.null(kind)) "secs"
  })
  if (sum(lengths(units)) < 2 || units[[1]] == units[[2]]) {
    return()
  }
  is_time <- vapply(points$kinds, function(kind) !"units" %in% kind$class, NA)
  if (all(is_time) || isTRUE(abs(conversion_factor(units[[1]], units[[2]]) - 1) > 1e-12)) {
    names <- column_names(points)
    warn(
      "column ", backquote(names[1]), " is in ", units[[1]], " and ", backquote(names[2]),
      " is in ", units[[2]], ", but distances take their numbers as alike.\n",
      "Convert one of them to the other's unit first."
    )
  }
}

# Returns the map, with its `scale` if that is far from 1.
check_map_scale <- function(points) {
  map <- points$map
  scale <- area_scales(list(points$xy), map)
  if (is_distorted(scale)) {
    map$scale <- scale
    warn(
      "at these points, ", map$name, " shows ", format(scale, digits = 3), " times the true area.",
      "\nFor true areas, use `sf::st_transform(x, 4326)` first."
    )
  }
  map
}
