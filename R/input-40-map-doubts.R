# Step 4: maps that may mislead. Each `doubt_` function gives the text of a warning, or NULL.

doubt_crs <- function(input) {
  map <- input$position$map
  if (!is.null(input$dropped_crs)) {
    paste0(
      "a formula takes plain numbers, so the table's CRS (", crs_facts(input$dropped_crs)$name,
      ") is dropped.\nTo keep it, give the table without a formula."
    )
  } else if (isTRUE(map$is_undefined) && !is.null(map$metres)) {
    paste0(
      "the CRS is \"", map$name, "\", which a GeoPackage gives to data with no CRS, so its unit ",
      "is a guess.\nGive the true one with ", if (has_by(input$takes)) "`crs` or ",
      "`sf::st_set_crs()`."
    )
  } else if (isTRUE(map$is_on_earth) && map$is_standard && look_like_degrees(input$position$xy)) {
    paste0(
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

# A cloud is cut in two if it comes near both ends of the longitudes, round a wide gap.
is_cut_in_two <- function(longitude) {
  held <- which(tabulate(longitude[which(abs(longitude) <= 360)] + 361) > 0) - 361
  across_seam <- if (length(held) > 0) 360 - diff(range(held)) else 360
  across_seam < 90 && max(diff(held)) > max(90, 2 * across_seam)
}

# Longitude and latitude with no CRS.
doubt_degrees <- function(input) {
  points <- input$position
  axis <- longitude_axis(points)
  if (is.null(axis)) {
    return(NULL)
  }
  if (input$takes$job == "range") {
    return(degrees_text(points$columns, if (is.null(points$axes)) "areas" else "volumes"))
  }
  clouds <- lapply(input$rows %||% list(NULL), coordinate, xy = points$xy, axis = axis)
  cut <- which(vapply(clouds, is_cut_in_two, NA))
  if (length(cut) > 0) {
    names <- points$columns[c(axis, 3 - axis)]
    is_signed <- any(clouds[[cut[1]]] < 0, na.rm = TRUE)
    moved <- if (is_signed) "I(%s %%%% 360)" else "I((%s + 180) %%%% 360 - 180)"
    paste0(
      if (is_signed) "the date line" else "the prime meridian", " cuts the points in two",
      group_names(input$keys, cut), ", and plain columns are taken as flat.\nUse ",
      if (has_by(input$takes)) {
        "`crs = 4326`."
      } else {
        paste0(
          "the formula `", as_code(names[2]), " ~ ", sprintf(moved, as_code(names[1])),
          "`, or for true areas `sf::st_as_sf(x, coords = ", deparse1(names),
          ", crs = 4326, na.fail = FALSE)`."
        )
      }
    )
  }
}

# Eastings start again in each UTM zone.
doubt_zones <- function(input) {
  points <- input$position
  table <- if (is.data.frame(input$source$table)) input$source$table
  name <- names(table)[has_word(name_words(names(table)), "zone")][1]
  if (!isFALSE(is.na(name)) || table_width(points$xy) != 2 || !is.null(points$map$circle)) {
    return(NULL)
  }
  text <- as_text(.subset2(table, name))
  is_zone <- matches("^\\s*(0?[1-9]|[1-5]\\d|60) ?[A-Za-z]?\\s*$", text) & !is_skipped(points)
  zones <- as.integer(gsub("\\D", "", replace(text, !is_zone, NA)))
  is_named <- any(matches("(?i)utm", c(name, points$columns)), matches("[A-Za-z]", text[is_zone]))
  is_mixed <- if (isTRUE(points$map$is_on_earth)) {
    are_out_of_zone(points, zones, is_named)
  } else {
    # With no CRS, each group may have a zone of its own.
    eastings <- coordinate(points$xy, map_order(column_names(points))[1])
    do_overlap <- function(rows) do_zones_overlap(eastings[rows], zones[rows])
    is_named && any(vapply(input$rows %||% list(seq_along(zones)), do_overlap, NA))
  }
  if (is_mixed) {
    paste0(
      "column ", backquote(name), " has several UTM zones (",
      toString(sort(unique(zones))), "), but the eastings are taken to be in one.\n",
      "Use longitude and latitude, or move each zone's rows to one CRS with `sf::st_transform()`."
    )
  }
}

# Whether the CRS puts a zone's rows in another. Unless they are named as UTM zones, they must all
# be near the CRS's own: a park has zones too.
are_out_of_zone <- function(points, zones, is_named) {
  middles <- function(axis) c(tapply(coordinate(points$xy, axis), zones, middle_values))
  longitudes <- standard_degrees(lapply(1:2, middles), points$map)[[1]]
  off <- abs((longitudes - (6 * sort(unique(zones)) - 183) + 180) %% 360 - 180)
  is_utm <- is_named || (matches("UTM", points$map$name) && all(off < 21))
  length(off) > 1 && is_utm && any(off > 3.5)
}

# If eastings were all moved to one zone, they rise with the zone.
do_zones_overlap <- function(eastings, zones) {
  ends <- unlist(lapply(split(eastings, zones), range))
  length(ends) > 2 && is.unsorted(ends) && all(ends > 0 & ends < 1e6) && diff(range(ends)) > 1e5
}

# Returns the map, with its `scale` if that is far from 1.
check_map_scale <- function(points) {
  map <- points$map
  scale <- on_bad_data(area_scales(list(points$xy), map), function(error) 1)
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
