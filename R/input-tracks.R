# What ecologists hold: adehabitat's objects, Movebank's tables and UTM zones.

# An ltraj is a list of bursts. As a table it has their columns, and `id` and `burst`.
ltraj_as_table <- function(x) {
  if (!inherits(x, "ltraj")) {
    return(x)
  }
  bursts <- lapply(unname(unclass(x)), function(burst) {
    labels <- lapply(attributes(burst)[c("id", "burst")], rep, nrow(burst))
    new_table(c(as.list(burst), labels, as.list(attr(burst, "infolocs"))))
  })
  shared <- Reduce(intersect, lapply(bursts, names))
  table <- do.call(rbind, lapply(bursts, `[`, shared))
  crs <- attr(x, "proj4string")
  has_crs <- isS4(crs) && !is.na(attr(crs, "projargs"))
  structure(table, class = c("awpeel_ltraj", "data.frame"), crs_ = if (has_crs) crs)
}

is_ltraj <- function(table) inherits(table, "awpeel_ltraj")

# The amt package's tracks have a CRS, and so may an ltraj.
is_track <- function(x) {
  is.data.frame(x) && !is.null(attr(x, "crs_")) && all(track_columns(x) %in% names(x))
}

track_columns <- function(x) if (is_ltraj(x)) c("x", "y") else c("x_", "y_")

# adehabitatHR takes the one column of sp points for the animal.
check_animal_column <- function(x) {
  if (!(isS4(x) && inherits(x, "SpatialPointsDataFrame") && length(attr(x, "data")) == 1)) {
    return()
  }
  table <- attr(x, "data")
  animals <- length(unique(table[[1]]))
  is_label <- is_text(table[[1]]) || is_identifier(table[[1]], names(table))
  if (is_label && animals > 1 && 5 * animals <= nrow(table)) {
    warn(
      "the points' one column, ", backquote(names(table)), ", has ", count_text(animals, "value"),
      ", but all the rows are taken as one cloud.\nFor each animal, as in adehabitatHR, use `by = ",
      describe(names(table)), "`. To pool them, use `sp::geometry(x)`."
    )
  }
}

# `by` is the names of the grouping columns, and `groups` their rows.
check_table <- function(table, points, by = NULL, groups = NULL) {
  names <- if (is.data.frame(table)) names(table)
  if (length(names) > 2 && any(matches("(?i)visible|outlier|zone", names))) {
    columns <- stats::setNames(unclass(table), names)[!names %in% by]
    check_hidden_fixes(columns, points)
    check_zones(columns, points, groups)
  }
}

# Movebank keeps bad fixes in its tables, and marks them.
check_hidden_fixes <- function(columns, points) {
  words <- name_words(names(columns))
  is_mark <- has_word(words, "marked outlier")
  is_movebank <- any(is_mark, has_word(words, "location long?|event id|local identifier|timestamp"))
  says <- function(column, value) is.atomic(column) & tolower(as.vector(column)) %in% value
  marks <- c(
    lapply(columns[words == " visible "], says, c("false", "f", "0")),
    lapply(columns[is_mark], says, c("true", "t", "1"))
  )
  marks <- Filter(any, lapply(marks, `&`, !is_skipped(points)))
  if (is_movebank && length(marks) > 0) {
    warn(
      "Movebank marks ", count_text(sum(Reduce(`|`, marks)), "row"), " as not visible or as ",
      "outliers, in ", backquote(names(marks)), ", but they are counted.\nDrop those rows first."
    )
  }
}

# Eastings start again in each UTM zone. If they were all moved to one, they rise with the zone.
check_zones <- function(columns, points, groups) {
  at <- Position(isTRUE, has_word(name_words(names(columns)), "zone"))
  if (is.na(at) || table_width(points$xy) != 2 || !is.atomic(columns[[at]])) {
    return()
  }
  text <- trimws(columns[[at]])
  is_zone <- matches("^(0?[1-9]|[1-5]\\d|60) ?[A-Za-z]?$", text) & !is_skipped(points)
  zones <- as.integer(sub("\\D+", "", replace(text, !is_zone, NA)))
  eastings <- coordinate(points$xy, map_order(column_names(points))[1])
  crs <- points$crs %||% points$map$crs
  labels <- c(names(columns)[at], points$columns, if (!is.null(crs)) crs_facts(crs)$name)
  is_utm <- any(matches("(?i)utm", labels), matches("[A-Za-z]", text[is_zone]))
  is_mixed <- function(rows) are_zones_mixed(eastings[rows], zones[rows])
  # With no CRS, each group may have a zone of its own.
  if (!is.null(crs) || is.null(groups)) groups <- list(seq_along(zones))
  if (is_utm && any(vapply(groups, is_mixed, NA))) {
    warn(
      "column ", backquote(names(columns)[at]), " has several UTM zones (",
      toString(sort(unique(zones))), "), but the eastings are taken to be in one.\n",
      "Use longitude and latitude, or move each zone's rows to one CRS with `sf::st_transform()`."
    )
  }
}

are_zones_mixed <- function(eastings, zones) {
  ends <- unlist(lapply(split(eastings, zones), range))
  length(ends) > 2 && is.unsorted(ends) && all(ends > 0 & ends < 1e6) && diff(range(ends)) > 1e5
}
