# Points from spatial objects. Their `map` is what crs_facts() says of the CRS, and
# for longitude and latitude (input-degrees.R) also:
#   plane   the equal-area projection
#   source  the coordinates as they were given

is_spatial <- function(x) {
  inherits(x, c("sf", "sfc", "sfg")) || is_foreign(x) || is_track(x) ||
    (is.data.frame(x) && any(vapply(unclass(x), is_geometry, NA)))
}

is_foreign <- function(x) isS4(x) && inherits(x, c("Spatial", "SpatVector"))

# Some joins strip a geometry column down to a bare list.
is_geometry <- function(column) {
  inherits(column, c("sfc", "wk_vctr", "wk_rcrd", "s2_geography")) ||
    (is.list(column) && length(column) > 0 && inherits(.subset2(column, 1), "sfg"))
}

foreign_as_sf <- function(x) {
  need_package("sf", "spatial input")
  if (inherits(x, "Spatial")) need_package("sp", "an sp object")
  sf::st_as_sf(x)
}

# The attributes of sp or terra points, followed by their coordinates.
foreign_as_table <- function(x) {
  if (inherits(x, "Spatial")) {
    need_package("sp", "an sp object")
    return(as.data.frame(x))
  }
  table <- foreign_as_sf(x)
  xy <- spatial_coordinates(table)$xy
  table[setdiff(c("x", "y"), names(table))] <- xy[!c("x", "y") %in% names(table)]
  table
}

spatial_points <- function(x) onto_own_map(spatial_coordinates(x))

onto_own_map <- function(points) {
  if (is.null(points$crs)) {
    return(points)
  }
  map <- crs_facts(points$crs)
  check_fits_crs(points$xy, map)
  onto_new_map(points[names(points) != "crs"], map)
}

# The coordinates as they stand, and their `crs`.
spatial_coordinates <- function(x, name = "x") {
  need_package("sf", "spatial input")
  if (is_track(x) && !inherits(x, "sf")) {
    points <- column_points(unclass(x)[track_columns(x)], table_row_names(x))
    return(c(points, list(crs = sf::st_crs(attr(x, "crs_")))))
  }
  # How to write this object as sf, for advice.
  code <- if (inherits(x, c("sf", "sfc"))) "%s" else "sf::st_as_sf(%s)"
  if (inherits(x, "sfg")) code <- "sf::st_sfc(%s)"
  if (is_foreign(x)) x <- foreign_as_sf(x)
  geometry <- find_geometry(x)
  points <- column_points(point_columns(geometry, sprintf(code, name)), table_row_names(x))
  c(points, list(crs = sf::st_crs(geometry)))
}

find_geometry <- function(x) {
  if (!is.data.frame(x)) {
    return(if (inherits(x, "sfg")) sf::st_sfc(x) else x)
  }
  columns <- Filter(is_geometry, unclass(x))
  active <- if (length(columns) == 1) 1 else match(attr(x, "sf_column") %||% NA, names(columns))
  if (is.na(active)) {
    fail(
      "the table has ", count_text(length(columns), "geometry column"), ": ",
      backquote(names(columns)), ".\nChoose one with `sf::st_as_sf(x, sf_column_name = )`."
    )
  }
  column <- columns[[active]]
  if (inherits(column, "sfc")) {
    return(column)
  }
  if (inherits(column[[1]], "sfg")) sf::st_sfc(unclass(column)) else sf::st_as_sfc(column)
}

point_columns <- function(geometry, code) {
  size <- length(geometry)
  # Most often every row is a point of two numbers, and this is far quicker than asking sf.
  values <- if (inherits(geometry, "sfc_POINT")) unlist(geometry, FALSE, FALSE)
  if (size == 0 || length(values) != 2 * size) {
    is_point <- find_points(geometry, code)
    values <- matrix(NA_real_, 2, size)
    values[, is_point] <- vapply(unclass(geometry)[is_point], .subset, c(0, 0), 1:2)
  }
  dim(values) <- c(2, size)
  list(X = values[1, ], Y = values[2, ])
}

# Files often give a missing point as an empty geometry of another type.
find_points <- function(geometry, code) {
  is_point <- vapply(geometry, inherits, NA, "POINT")
  row <- if (all(is_point)) NA else match(FALSE, is_point | sf::st_is_empty(geometry))
  if (!is.na(row)) {
    # A cast straight to POINT keeps only the first point of each row, if the types are mixed.
    fail(
      "row ", row, " is a ", class(geometry[[row]])[2], ", but each row must be one point.\n",
      "Use `sf::st_cast(sf::st_cast(", code, ", \"MULTIPOINT\"), \"POINT\")` for all the ",
      "vertices, or `sf::st_centroid(", code, ")` for one point a row."
    )
  }
  is_point
}

# New spatial points, in the plane of a fit's `map`.
onto_fitted_map <- function(x, map) {
  points <- spatial_coordinates(x, "newdata")
  if (!identical(points$crs, map$crs) && points$crs != map$crs) {
    if (is.na(points$crs) || is.na(map$crs)) {
      fail("only one of the fit and `newdata` has a CRS. Set it with `sf::st_set_crs()`.")
    }
    if (!can_transform(points$crs, map$crs)) fail("sf cannot transform `newdata` to the fit's CRS.")
    check_finite(points$xy)
    points$xy <- project(points$xy, points$crs, map$crs, sf::st_axis_order())
    check_projected(points$xy, "cannot be transformed to the fit's CRS")
  }
  # sf::st_axis_order() may have changed since the fit.
  if (!is.null(map$plane) && is_lat_first(map) != crs_facts(map$crs)$lat_first) {
    points$xy <- rev(points$xy)
  }
  onto_map(points, map)
}

# Points that read_groups() gave, with the user's `crs` if they had none of their own.
with_crs <- function(points, crs, needs_area) {
  if (is.null(crs)) points <- with_formula_crs(points, needs_area)
  is_plain <- is.null(points$crs)
  has_degrees <- is_plain && (needs_area || !is.null(crs)) && !is.null(longitude_axis(points))
  if (!is.null(crs)) {
    check_crs_width(table_width(points$xy))
    crs <- read_crs(crs)
    points <- with_given_crs(points, crs, is_plain)
  }
  if (has_degrees && (is.null(crs) || is.null(crs_facts(crs)$circle))) check_degrees(points, crs)
  points
}

check_crs_width <- function(width) {
  if (width != 2) {
    fail("`crs` goes with two coordinates, not with ", count_text(width, "column"), ".")
  }
}

with_given_crs <- function(points, crs, is_plain) {
  points$formula_crs <- NULL
  if (is_plain) points <- in_axis_order(points, crs_facts(crs))
  if (is_plain || is.na(points$crs)) points$crs <- crs else check_same_crs(crs, points$crs)
  points
}

# For columns that are named as degrees, with no CRS or a projected one.
check_degrees <- function(points, crs) {
  text <- paste0(
    "columns ", backquote(points$columns), " are longitude and latitude, whose areas need a ",
    "CRS in degrees.\nFor GPS fixes, use `crs = 4326`."
  )
  if (are_plainly_degrees(points$columns)) fail(text)
  if (is.null(crs)) warn(text)
}

check_same_crs <- function(given, own) {
  if (given != own) {
    fail(
      "`crs` is ", crs_facts(given)$name, ", but the points are in ", crs_facts(own)$name,
      ".\nLeave `crs` out, or move the points with `sf::st_transform()`."
    )
  }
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
