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

# Gives the `points`, their `groups` (input-50-pipeline.R), and what the rule `found`.
search_outliers <- function(x, data, by, crs, alpha, max_prop, na_rm, pools) {
  check_outlier_settings(alpha, max_prop)
  input <- read_input(x, NULL, data, for_outliers, na_rm, by, crs, pools)
  points <- input$points
  groups <- input[c("keys", "rows")]
  map <- points$map
  is_grouped <- length(groups$keys) > 0
  searched <- points
  if (is_grouped && !is.null(map$circle)) searched$xy <- onto_group_planes(points, groups$rows, map)

  sizes <- lengths(groups$rows)
  found <- run_rule(searched, groups$rows, alpha, max_prop, quiet_seconds())
  check_quota(found, most_outliers(sizes, max_prop), sizes, groups$keys, points)
  # print() says so of a single cloud.
  if (is_grouped || !pools) check_testable(groups)
  list(points = points, groups = groups, found = found)
}

# `groups` lists the usable rows of each. See src/entry_points.h for the result.
run_rule <- function(points, groups, alpha, max_prop, quiet = Inf) {
  most <- most_outliers(lengths(groups), max_prop)
  found <- .Call(C_outliers, points$xy, groups, most, are_amounts(points), as.double(alpha), quiet)
  checked(found, points)
}

# The zero of a position or of a time is arbitrary, so no ratio of them means anything.
are_amounts <- function(points) {
  is_amount <- rep(is.null(points$map), table_width(points$xy))
  is_time <- function(kind) any(c("Date", "POSIXct") %in% kind$class)
  is_amount[which(vapply(points$kinds, is_time, NA))] <- FALSE
  if (any(matches("(?i)lat|north|utm", points$columns))) {
    is_amount[named_pair(points$columns, coordinate_words[c("degrees", "grid")])] <- FALSE
  }
  is_amount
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
      pile_advice(found, over, points),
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

# Longitude and latitude, with each group in an equal-area plane of its own.
onto_group_planes <- function(points, groups, map) {
  planes <- lapply_with_progress(groups, function(rows, quiet) {
    onto_new_map(some_points(points, rows), map)$xy
  })
  lapply(1:2, function(axis) {
    replace(rep(NA_real_, points$size), unlist(groups), unlist(lapply(planes, `[[`, axis)))
  })
}
