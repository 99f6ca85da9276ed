# Step 3: the map. It is what crs_facts() says of the CRS, and for one cloud in longitude and
# latitude (input-06-degrees.R) also:
#   plane   the equal-area projection
#   source  the coordinates as they were given

# The axis that holds longitude, if both the names and the values of plain columns say
# longitude and latitude. Otherwise NULL.
longitude_axis <- function(points) {
  names <- points$columns
  is_plain_pair <- is.null(points$crs) && is.null(points$map) && length(names) == 2
  if (!is_plain_pair || !any(matches("(?i)lat", names))) {
    return(NULL)
  }
  axes <- named_pair(names, coordinate_words["degrees"])
  is_within <- function(axis, limit) {
    # A few impossible values are just the outliers that the user is after.
    isTRUE(mean(abs(coordinate(points$xy, axis)) <= limit, na.rm = TRUE) >= 0.9)
  }
  if (!is.null(axes) && is_within(axes[1], 360) && is_within(axes[2], 90)) axes[1]
}

# The two columns of a volume that lie on the map, by name or else the first two.
position_of <- function(points) {
  axes <- named_pair(column_names(points)) %||% 1:2
  parts <- lapply(points[intersect(c("columns", "kinds"), names(points))], `[`, axes)
  c(list(xy = lapply(axes, coordinate, xy = points$xy), size = points$size, axes = axes), parts)
}

is_plainly_in_degrees <- function(points) {
  !is.null(longitude_axis(points)) && are_plainly_degrees(points$columns)
}

# A formula takes plain numbers. If they are its table's own coordinates, they keep its CRS where
# that changes no number, as in a projected peel, where they would be refused without it, or in a
# track.
with_formula_crs <- function(points, source, takes, is_track) {
  is_pair <- !is.null(source$locate) && table_width(points$xy) == 2
  own <- if (is_pair) on_bad_data(source_points(source, NULL, in_plane), function(error) NULL)
  if (isFALSE(is.na(own$crs)) && identical(own$xy, lapply(points$xy, as.vector))) {
    is_flat <- is.null(crs_facts(own$crs)$circle)
    is_kept <- if (takes$job == "range") is_plainly_in_degrees(points) else is_flat || is_track
    points[[if (is_kept) "crs" else "dropped_crs"]] <- own$crs
  }
  points
}

degrees_text <- function(names, size = "areas") {
  paste0(
    "columns ", backquote(names), " are longitude and latitude, whose ", size, " need a ",
    "CRS in degrees.\nFor GPS fixes, use `crs = 4326`."
  )
}

# Points with the user's `crs`, which must be their own if they have one.
with_given_crs <- function(points, crs) {
  width <- table_width(points$xy)
  if (width != 2) {
    fail("`crs` goes with two coordinates, not with ", count_text(width, "column"), ".")
  }
  crs <- read_crs(crs)
  map <- crs_facts(crs)
  if (is.null(points$crs)) {
    if (is.null(map$circle) && is_plainly_in_degrees(points)) fail(degrees_text(points$columns))
    points <- in_axis_order(points, map)
  } else if (!crs_facts(points$crs)$is_undefined && crs != points$crs) {
    fail(
      "`crs` is ", map$name, ", but the points are in ", crs_facts(points$crs)$name,
      ".\nLeave `crs` out, or move the points with `sf::st_transform()`."
    )
  }
  points$crs <- crs
  points
}

# Gives points a `map` for their `crs`. The functions that work by group project each group later,
# so its degrees are only checked here, where an error can name the user's own row.
with_map <- function(points, is_one_cloud) {
  map <- crs_facts(points$crs)
  points$crs <- NULL
  if (!is_one_cloud && !is.null(map$circle)) standard_degrees(points$xy, map)
  if (is_one_cloud) onto_new_map(points, map) else c(points, list(map = map))
}

read_crs <- function(crs) {
  need_package("sf", "`crs`")
  read <- on_bad_data(suppressWarnings(sf::st_crs(crs)), function(error) NA)
  if (is.na(read)) fail("`crs` must be a CRS that sf knows, such as 4326, not ", describe(crs), ".")
  read
}

# Plain columns as sf would hold them: in the CRS's unit, and x first unless sf has it second.
in_axis_order <- function(points, map) {
  order <- swap_if(isTRUE(map$lat_first %||% map$north_first), map_order(column_names(points)))
  factors <- vapply(order, function(axis) crs_factor(points$kinds[[axis]], map), 0)
  points$xy <- Map(function(axis, factor) factor * coordinate(points$xy, axis), order, factors)
  points$columns <- points$columns[order]
  points$model$terms <- points$model$terms[order]
  if (length(points$model) == 0) points$model <- NULL
  # New data is converted to the user's units first, and then by these.
  points$given <- list(factors = factors, kinds = points$kinds[order])
  points$kinds <- NULL
  points
}

# What turns a column of this kind into the CRS's unit.
crs_factor <- function(kind, map) {
  unit <- kind_unit(kind)
  if (is.null(unit) || is.null(map$metres)) {
    return(1)
  }
  is_angle <- !is.null(map$circle)
  factor <- if (!is_angle) {
    conversion_factor(unit, "m") / map$metres
  } else if (matches("(?i)^deg", unit)) {
    map$circle / 360
  } else {
    conversion_factor(unit, "degree") * map$circle / 360
  }
  if (is.na(factor)) {
    needed <- if (is_angle) "an angle." else "a length."
    fail("a coordinate is in ", unit, ", but `crs` needs ", needed)
  }
  factor
}

# The `points`, and their `position` with its map.
read_map <- function(points, crs, takes, is_one_group) {
  is_range <- takes$job == "range"
  is_volume <- is_range && table_width(points$xy) > 2
  position <- if (is_volume) position_of(points) else points
  if (!is.null(crs)) position <- with_given_crs(position, crs)
  if (is_range && !is_volume && is_plainly_in_degrees(position)) fail(degrees_text(points$columns))
  if (!is.null(position$crs)) position <- with_map(position, is_one_group && !is_range)
  list(points = if (is_volume) points else position, position = position)
}
