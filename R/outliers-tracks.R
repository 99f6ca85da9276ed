# The bad fixes of a track, from src/track, with their cells and reasons.

is_track <- function(points) !is.null(points[["time"]])

# As run_rule(), with the fields of each Leap in the order of `index`.
run_leaps <- function(points, groups, alpha, max_prop, quiet = quiet_seconds()) {
  if (is.null(points$map)) check_same_units(points)
  table <- c(track_places(rows_xy(points, NULL), points$map), list(points[["time"]]))
  most <- most_outliers(lengths(groups), max_prop)
  found <- checked(.Call(C_leaps, table, groups, most, as.double(alpha), quiet), points)
  leaps <- found[c("rows", "before", "after", "usual_before", "usual_after")]
  leaps <- lapply(leaps, `[`, order(-found$score[found$rows]))
  c(found[c("score", "wanted")], list(index = leaps$rows, leaps = leaps))
}

# Degrees become places in space, where neither the date line nor a pole is special.
track_places <- function(xy, map) {
  if (is.null(map$circle)) {
    return(xy)
  }
  space <- in_space(standard_degrees(xy, map), map$radii)
  lapply(1:3, coordinate, xy = space)
}

# From each of the places `xy` to a row of the points, along the ground.
distance_to <- function(points, xy, rows) {
  map <- points$map
  offsets <- Map(`-`, track_places(xy, map), track_places(rows_xy(points, rows), map))
  distance <- Reduce(function(a, b) Mod(complex(real = a, imaginary = b)), offsets)
  if (is.null(map$circle)) {
    return(distance)
  }
  2 * map$radii[1] * asin(pmin(distance / 2 / map$radii[1], 1))
}

# Both coordinates of each bad fix, as in outliers-cells.R.
leap_cells <- function(points, leaps) {
  fixes <- leap_fixes(points, leaps)
  parts <- lapply(1:2, function(axis) {
    at <- lapply(leaps[c("rows", "before", "after")], coordinate, xy = points$xy, axis = axis)
    circle <- points$map$circle
    if (!is.null(circle) && axis == 1 + is_lat_first(points$map)) {
      near <- ifelse(is.na(fixes[[axis]]), at$rows, fixes[[axis]])
      at$before <- at$before - circle * round((at$before - near) / circle)
      near <- ifelse(is.na(at$before), near, at$before)
      at$after <- at$after - circle * round((at$after - near) / circle)
    }
    list(
      row = leaps$rows, axis = rep(axis, length(leaps$rows)), value = at$rows,
      low = pmin(at$before, at$after, na.rm = TRUE), high = pmax(at$before, at$after, na.rm = TRUE),
      fix = fixes[[axis]]
    )
  })
  Map(function(x, y) c(rbind(x, y)), parts[[1]], parts[[2]])
}

# For each coordinate, the value of the one slip that would put the fix a usual step from its
# neighbours, or NA.
leap_fixes <- function(points, leaps) {
  xy <- rows_xy(points, leaps$rows)
  scaled <- function(factor) list(list(xy[[1]] * factor, xy[[2]]), list(xy[[1]], xy[[2]] * factor))
  slips <- c(list(rev(xy)), unlist(lapply(c(-1, 10^(1:7), 10^-(1:7)), scaled), recursive = FALSE))
  fixes <- lapply(xy, `+`, NA)
  counts <- integer(length(leaps$rows))
  for (slip in slips) {
    at <- which(is_on_map(slip, points$map))
    is_near <- function(anchors, usual) {
      is.na(anchors[at]) | distance_to(points, lapply(slip, `[`, at), anchors[at]) <= usual[at]
    }
    at <- at[is_near(leaps$before, leaps$usual_before) & is_near(leaps$after, leaps$usual_after)]
    counts[at] <- counts[at] + 1L
    fixes <- Map(function(fix, values) replace(fix, at, values[at]), fixes, slip)
  }
  Map(function(fix, own) as_typed(replace(fix, which(counts != 1 | fix == own), NA)), fixes, xy)
}

is_on_map <- function(xy, map) {
  limits <- c(Inf, Inf)
  if (!is.null(map$circle)) limits <- swap_if(is_lat_first(map), map$circle / c(1, 4))
  abs(xy[[1]]) < limits[1] & abs(xy[[2]]) < limits[2]
}

leap_reasons <- function(points, leaps, cells) {
  if (length(leaps$rows) == 0) {
    return(character())
  }
  anchors <- leaps[c("before", "after")]
  distances <- lapply(anchors, distance_to, points = points, xy = rows_xy(points, leaps$rows))
  nearest <- pmin(distances$before, distances$after, na.rm = TRUE)
  is_uneven <- (pmax(distances$before, distances$after) > 1.2 * nearest) %in% TRUE
  time <- points[["time"]]
  lags <- lapply(anchors, function(rows) abs(time[rows] - time[leaps$rows]))
  shortest <- pmin(lags$before, lags$after, na.rm = TRUE)
  span <- if (is_timed(points)) paste("of", lag_text(points, shortest)) else "in such a time"
  usual <- pmin(leaps$usual_before, leaps$usual_after, na.rm = TRUE)
  paste0(
    ifelse(is_uneven, "at least ", ""), length_text(points, nearest), " from ",
    neighbours_text(points, lags), ", but ",
    ifelse(shortest > 0, paste("steps", span), "short steps"),
    " are seldom over ", length_text(points, usual), leap_fix_text(points, cells)
  )
}

neighbours_text <- function(points, lags) {
  side <- function(name) {
    lag <- lags[[name]]
    timed <- function() ifelse(lag > 0, paste(lag_text(points, lag), name), "at the same time")
    if (is_timed(points)) timed() else name
  }
  before <- rep_len(side("before"), length(lags$before))
  after <- rep_len(side("after"), length(lags$after))
  is_even <- sub("before$", "after", before) == after
  both <- ifelse(before == after, before, paste(before, "and", ifelse(is_even, "after", after)))
  one <- ifelse(is.na(lags$before), after, before)
  ifelse(is.na(lags$before + lags$after), paste("the fix", one), paste("the fixes", both))
}

leap_fix_text <- function(points, cells) {
  has_fix <- !is.na(cells$fix)
  text <- character(length(has_fix))
  fix <- value_text(points, cells$axis[has_fix], cells$fix[has_fix], 7)
  text[has_fix] <- paste0(
    "; ", column_label(points, cells$axis[has_fix]), " of ", fix, " would fit"
  )
  is_swap <- colSums(matrix(has_fix, 2)) == 2
  ifelse(
    is_swap, "; swapped, the coordinates would fit",
    paste0(text[c(TRUE, FALSE)], text[c(FALSE, TRUE)])
  )
}

length_text <- function(points, lengths) {
  unit <- kind_unit(points$kinds[[1]]) %||% "units"
  if (!is.null(points$map$metres)) {
    lengths <- signif(lengths * points$map$metres, 2)
    unit <- ifelse(lengths < 1000, "m", "km")
    lengths <- ifelse(lengths < 1000, lengths, lengths / 1000)
  }
  paste(number_text(NULL, NULL, lengths, signif(lengths, 2)), unit)
}

time_units <- c(second = 1, minute = 60, hour = 3600, day = 86400)

# The seconds in one unit of the times, or NA for plain numbers.
time_unit <- function(points) {
  kind <- points$time_kind
  unit <- if ("Date" %in% kind$class) "days" else if (is_calendar(kind)) "secs" else kind$units
  if (is.character(unit)) as.double(as.difftime(1, units = unit), "secs") else NA
}

is_timed <- function(points) !is.na(time_unit(points))

lag_text <- function(points, lags) {
  seconds <- lags * time_unit(points)
  unit <- pmax(findInterval(seconds, 0.95 * time_units), 1)
  counts <- seconds / time_units[unit]
  counts <- ifelse(
    counts < 0.95, signif(counts, 1), ifelse(counts < 3, round(counts * 2) / 2, round(counts))
  )
  name <- names(time_units)[unit]
  one <- paste(ifelse(name == "hour", "an", "a"), name)
  ifelse(counts == 1, one, paste0(number_text(NULL, NULL, counts, counts), " ", name, "s"))
}

# What cell_fields() gives for any other search.
leap_fields <- function(points, leaps, of) {
  cells <- leap_cells(points, leaps)
  view <- list(group = 1L, kind = "pair", first = 2L, second = 1L, third = NA_integer_)
  blame <- new_table(lapply(view, rep, length(leaps$rows)))
  blame$group <- of[leaps$rows] %||% blame$group
  list(
    reason = leap_reasons(points, leaps, cells), cells = cell_table(cells, points), blame = blame
  )
}
