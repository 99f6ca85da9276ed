# The call to the outlier rule in src/outliers, with its checks and its warnings.

fewest_to_search <- 10

check_outlier_settings <- function(alpha, max_prop) {
  if (!(is_number(alpha) && alpha > 0 && alpha < 1)) {
    fail(
      "`alpha` must be one number between 0 and 1, such as 0.05, not ", describe(alpha), ".",
      misplaced_by_advice(alpha)
    )
  }
  if (!is.null(max_prop) && !(is_number(max_prop) && max_prop >= 0 && max_prop < 0.5)) {
    fail("`max_prop` must be one number from 0 to below 0.5, not ", describe(max_prop), ".")
  }
}

# How many rows may be flagged in clouds of these sizes.
most_outliers <- function(sizes, max_prop) {
  if (is.null(max_prop)) {
    pmax.int(sizes %/% 10, pmin.int(5, sizes %/% 5))
  } else {
    floor((max_prop + 1e-14) * sizes)
  }
}

# A list of:
#   points, source, by, picked  as in input-50-pipeline.R
#   groups              their `keys` and `rows`, as there too
#   alpha, found        what the rule was asked, and what it found
#   hosts, joined       with a `reference`: see outliers-reference.R
search_outliers <- function(x, data, by, crs, alpha, max_prop, na_rm, time, reference,
                            pools = FALSE) {
  check_outlier_settings(alpha, max_prop)
  if (!is.null(reference)) {
    check_reference(reference)
    check_own_settings(reference, crs, alpha, max_prop, time)
    return(search_new_rows(read_new_rows(reference, x, data, by, na_rm), reference))
  }
  input <- read_input(x, NULL, data, for_outliers, na_rm, by, crs, pools, time)
  points <- input$points
  groups <- input[c("keys", "rows")]
  sizes <- lengths(groups$rows)
  found <- if (is_track(points)) {
    run_leaps(points, groups$rows, alpha, max_prop)
  } else {
    run_rule(on_group_planes(points, groups$rows), groups$rows, alpha, max_prop)
  }
  check_quota(found, most_outliers(sizes, max_prop), sizes, groups$keys, points)
  # print() says so of a single cloud.
  if (length(groups$keys) > 0 || !pools) check_testable(groups)
  c(
    input[c("points", "source", "by", "picked")],
    list(groups = groups, alpha = alpha, found = found)
  )
}

outlier_flags <- function(search) replace(logical(search$points$size), search$found$index, TRUE)

# `groups` lists the usable rows of each, which end with so many `guests`. Adds the flagged rows, in
# falling order of score, as `index` to the result in src/entry_points.h.
run_rule <- function(points, groups, alpha, max_prop, quiet = quiet_seconds(),
                     guests = integer(length(groups))) {
  most <- most_outliers(lengths(groups) - guests, max_prop)
  measures <- measures_of(points)
  found <- .Call(C_outliers, points$xy, groups, guests, measures, most, as.double(alpha), quiet)
  flagged <- checked(found, points)$rows[found$is_flagged]
  c(found, list(index = flagged[order(-found$score[flagged])]))
}

# For each column, its Measure in src/outliers/columns.h: 0 an amount, 1 a time, 2 a position.
measures_of <- function(points) {
  measures <- rep(if (is.null(points$map)) 0L else 2L, table_width(points$xy))
  measures[which(vapply(points$kinds, is_calendar, NA))] <- 1L
  if (any(matches("(?i)lat|north|utm", points$columns))) {
    measures[named_pair(points$columns, coordinate_words[c("degrees", "grid")])] <- 2L
  }
  measures
}

# The search goes on to a fifth of the rows. So a quota below that which is just met hides nothing.
check_quota <- function(found, most, sizes, keys, points) {
  wanted <- found$wanted
  over <- which(wanted > most)
  met <- which(wanted > 0 & wanted == most & most >= sizes %/% 5)
  if (length(over) > 0) {
    share <- max(wanted[over] / sizes[over])
    digits <- 1 - floor(log10(share))
    enough <- min(ceiling(share * 10^digits - 1e-9) / 10^digits, max(share, 0.49))
    warn(
      "the rule would flag ", count_text(sum(wanted[over]), "row"), group_names(keys, over),
      ", but `max_prop` allows ", count_text(sum(most[over])), ".\n",
      if (!is_track(points)) pile_advice(found, over, points),
      if (share < 0.5) paste0("To flag them all, use `max_prop = ", describe(enough), "`. "),
      "Look at a plot first: they may be a cloud of their own."
    )
  } else if (length(met) > 0) {
    warn(
      "the outliers reached `max_prop`", group_names(keys, met), ", so there may be more.\n",
      "Raise `max_prop`, or look at a plot: they may be a cloud of their own."
    )
  }
}

# Names the far piles of some `groups`, the fullest first.
pile_advice <- function(found, groups, points) {
  places <- arrayInd(seq_along(found$pile), c(table_width(points$xy), length(found$wanted)))
  piles <- which(found$pile_rows > 0 & places[, 2] %in% groups)
  if (length(piles) > 0 && is.null(points$map)) {
    texts <- mapply(found$pile[piles], places[piles, 1], FUN = function(value, axis) {
      shown <- format(with_kind(value, points$kinds[[axis]]), digits = 15)
      paste(column_label(points, axis), "is", shown)
    })
    rows <- utils::head(sort(tapply(found$pile_rows[piles], texts, sum), decreasing = TRUE), 3)
    paste0(
      toString(paste(names(rows), "in", vapply(rows, count_text, "", "row"))),
      ", far from the other values. If that is a code for a gap, set it to NA.\n"
    )
  }
}

# Flags that are all FALSE would read as "clean".
check_testable <- function(groups) {
  sizes <- lengths(groups$rows)
  small <- which(sizes > 0 & sizes < fewest_to_search)
  if (length(small) > 0) {
    warn(
      "there are too few rows to test", group_names(groups$keys, small, 5), ", so none of ",
      if (length(groups$keys) > 0) "their " else "the ", count_text(sum(sizes[small]), "row"),
      " is flagged.\nThe rule needs ", fewest_to_search, " rows. Check these by eye",
      if (length(groups$keys) > 0) ", or pool them with others", "."
    )
  }
}

# Longitudes and latitudes in groups get an equal-area plane for each, about its first `hosts` rows.
on_group_planes <- function(points, groups, hosts = lengths(groups)) {
  map <- points$map
  if (is.null(map$circle) || !is.null(map$plane)) {
    return(points)
  }
  planes <- lapply_with_progress(seq_along(groups), function(group, quiet) {
    degrees <- standard_degrees(rows_xy(points, groups[[group]]), map)
    map$plane <- plane_about(lapply(degrees, utils::head, hosts[group]), map)
    onto_plane(degrees, map)
  })
  points$xy <- lapply(1:2, function(axis) {
    replace(rep(NA_real_, points$size), unlist(groups), unlist(lapply(planes, `[[`, axis)))
  })
  points
}
