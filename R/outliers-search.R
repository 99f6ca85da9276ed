# The call to the outlier rule in src/outliers, with its checks and its warnings.

fewest_to_search <- 10

check_outlier_settings <- function(alpha, max_prop) {
  if (!(is_number(alpha) && alpha > 0 && alpha < 1)) {
    fail("`alpha` must be one number between 0 and 1, such as 0.05, not ", describe(alpha), ".")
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

# `groups` has the `rows` and `keys` of read_groups(). See src/entry_points.h for the result.
search_groups <- function(points, groups, alpha, max_prop) {
  most <- most_outliers(lengths(groups$rows), max_prop)
  found <- .Call(C_outliers, points$xy, groups$rows, most, as.double(alpha), quiet_seconds())
  checked(found, points)
  capped <- which(found$wanted > 0 & found$wanted >= most)
  if (length(capped) > 0) warn_capped(group_names(groups$keys, capped))
  found
}

warn_capped <- function(where = NULL) {
  warn(
    "the outliers reached `max_prop`", where, ", so there may be more.\n",
    "Raise `max_prop`, or look at a plot: they may be a cloud of their own."
  )
}
