# The table that peel_range() gives, and its warnings.

range_table <- function(ranges, groups, percent, map, unit) {
  field <- function(name, type) vapply(ranges, `[[`, type, name)
  group <- rep(seq_along(groups$rows), each = length(percent))
  flat <- unique(group[!field("has_area", NA) & !groups$is_flat])
  is_volume <- is_solid(groups$points)
  if (length(flat) > 0 && is_volume) {
    warn(
      "the kept rows have no volume", group_names(groups$keys, flat),
      ": they are too few, or flat in ", backquote(column_names(groups$points)),
      ". The volume is 0 and the hull is empty."
    )
  } else if (length(flat) > 0) {
    warn(
      "the kept rows have no area", group_names(groups$keys, flat), ": they are under three ",
      "places, or on one line. The area is 0 and the polygon is empty."
    )
  }
  area <- field("area", 0)
  if (anyNA(area)) {
    warn(
      "the hull is wider than a hemisphere", group_names(groups$keys, unique(group[is.na(area)])),
      ", so the area is NA and the polygon is empty.\n",
      "Lower `percent`, or split such a group by region."
    )
  }
  if (!is.null(map$metres)) {
    area <- units::set_units(units::as_units(area, "m^2"), unit, mode = "standard")
  }
  table <- new_table(c(lapply(groups$keys, `[`, group), list(
    percent = rep(percent, length(groups$rows)), n = lengths(groups$rows)[group],
    kept = field("kept", 0L), area = area, coverage = field("coverage", 0)
  )))
  if (is_volume) names(table)[length(groups$keys) + 4] <- "volume"
  shapes <- lapply(ranges, `[[`, "shape")
  if (is.null(map)) {
    table$hull <- new_hulls(shapes)
    return(table)
  }
  table$geometry <- sf::st_sfc(shapes, crs = map$crs)
  sf::st_as_sf(table, sf_column_name = "geometry")
}
