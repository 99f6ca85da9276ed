# Input that can be peeled, but probably not as the user meant.

group_columns <- function(table) {
  if (inherits(table, "grouped_df")) {
    setdiff(names(attr(table, "groups")), ".rows")
  } else if (is_ltraj(table)) {
    "id"
  }
}

check_ungrouped <- function(table) {
  if (is_ltraj(table) && any(table$id != table$id[1])) {
    warn(
      "the ltraj has several animals, but they are taken as one cloud.\n",
      "Pick one, as in `x[id = ]`."
    )
  }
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
is_cut_in_two <- function(longitude) {
  held <- which(tabulate(longitude[which(abs(longitude) <= 360)] + 361) > 0) - 361
  across_seam <- if (length(held) > 0) 360 - diff(range(held)) else 360
  across_seam < 90 && max(diff(held)) > max(90, 2 * across_seam)
}

# `groups` is as from read_groups(), in the functions that have them. Those take a `crs` too.
check_date_line <- function(points, groups = NULL) {
  axis <- longitude_axis(points)
  if (is.null(axis)) {
    return()
  }
  clouds <- lapply(groups$rows %||% list(NULL), coordinate, xy = points$xy, axis = axis)
  cut <- which(vapply(clouds, is_cut_in_two, NA))
  if (length(cut) > 0) {
    name <- as_code(points$columns[axis])
    is_signed <- any(clouds[[cut[1]]] < 0, na.rm = TRUE)
    moved <- sprintf(if (is_signed) "I(%s %%%% 360)" else "I((%s + 180) %%%% 360 - 180)", name)
    formula <- paste(as_code(points$columns[3 - axis]), "~", moved)
    warn(
      if (is_signed) "the date line" else "the prime meridian", " cuts the points in two",
      group_names(groups$keys, cut), ", and plain columns are taken as flat.\nUse ",
      if (is.null(groups)) {
        sf <- sf_conversion(points$columns[c(axis, 3 - axis)])
        paste0("the formula `", formula, "`, or for true areas `", sf, "`.")
      } else {
        "`crs = 4326`."
      }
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
  pair <- which(!duplicated(units) & lengths(units) > 0)[1:2]
  if (anyNA(pair)) {
    return()
  }
  units <- units[pair]
  is_time <- vapply(points$kinds[pair], function(kind) !"units" %in% kind$class, NA)
  if (all(is_time) || isTRUE(abs(conversion_factor(units[[1]], units[[2]]) - 1) > 1e-12)) {
    names <- column_names(points)[pair]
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
  if (is_cut_by_seam(points$xy, map)) {
    warn(
      "the edge of the map, at the date line, cuts the points in two.\n",
      "Use `sf::st_transform(x, 4326)` first."
    )
  } else if (is_distorted(scale)) {
    map$scale <- scale
    warn(
      "at these points, ", map$name, " shows ", format(scale, digits = 3), " times the true area.",
      "\nFor true areas, use `sf::st_transform(x, 4326)` first."
    )
  }
  map
}
