# The result of peel_outliers(). Besides the documented fields it has:
#   blame   a row for each outlier: its `group`, the `kind` of view that explains it, and that
#           view's columns as `first`, `second` and `third`
#   is_log  a matrix with a row for each group: which columns were judged on a log scale. A result
#           from before 0.4.0 has none, and none were
#   groups  with `by`: the groups' `keys`, and the group `of` each row
# Only a result for one cloud in the plane has a hull.

new_outliers <- function(points, groups, found, alpha) {
  is_grouped <- length(groups$keys) > 0
  of <- if (is_grouped) {
    numbers <- rep(seq_along(groups$rows), lengths(groups$rows))
    replace(rep(NA_integer_, points$size), unlist(groups$rows), numbers)
  }
  order <- order(-found$score[found$index])
  index <- found$index[order]
  blame <- new_table(c(
    list(group = of[index] %||% rep(1L, length(index)), kind = blame_kinds[found$kind[order]]),
    lapply(found[c("first", "second", "third", "low", "high")], `[`, order)
  ))
  piled <- colSums(matrix(found$pile_rows, table_width(points$xy)))
  usual <- function(group) {
    rows <- groups$rows[[group]]
    score <- found$score[rows]
    # The rows that `max_prop` held back are not usual either. A pile of them may be most rows.
    unusual <- max(found$wanted[group] - piled[group], sum(blame$group == group))
    rows[score < middle_values(score, 1 - (unusual - 0.5) / length(rows))]
  }
  is_log <- matrix(found$is_log, ncol = table_width(points$xy), byrow = TRUE)
  extra <- list(
    alpha = alpha, score = found$score,
    reason = explain_outliers(points, index, blame, usual), blame = blame[1:5], is_log = is_log,
    groups = if (is_grouped) list(keys = groups$keys, of = of)
  )
  result <- if (is_grouped || table_width(points$xy) != 2) {
    list(index = index, n = sum(lengths(groups$rows)))
  } else {
    checked(.Call(C_listed_peel, points$xy, index), points)
  }
  new_peel("peel_outliers", result, points, extra = extra[!vapply(extra, is.null, NA)])
}

is_outlier_search <- function(fit) inherits(fit, "peel_outliers")

has_hull <- function(fit) {
  !is_outlier_search(fit) || (is.null(fit[["groups"]]) && table_width(fit$points$xy) == 2)
}

# A result of stored format 2 has no reasons, but has all that they are made from.
outlier_reasons <- function(fit) {
  if (fit$version >= 3) {
    return(fit$reason)
  }
  blame <- new_table(lapply(
    list(group = 1, kind = "pair", first = 2, second = 1, third = NA), rep, length(fit$index)
  ))
  usual <- function(group) which(!peeled_flags(fit, length(fit$index)))
  explain_outliers(fit$points, fit$index, blame, usual)
}

# The rows of each group, or of the one cloud.
group_rows <- function(fit) {
  if (is.null(fit[["groups"]])) {
    return(list(which(!is.na(fit$score))))
  }
  count <- length(fit$groups$keys[[1]])
  unname(split(seq_along(fit$score), factor(fit$groups$of, seq_len(count))))
}

# What the table of the first k outliers adds to that of any peel.
outlier_columns <- function(fit, k) {
  rows <- fit$index[seq_len(k)]
  own <- named_columns(fit$points, rows)
  if (table_width(fit$points$xy) == 2) own <- own[names(own) != c("x", "y")]
  list(
    theirs = c(lapply(fit[["groups"]]$keys, `[`, fit[["groups"]]$of[rows]), own),
    ours = list(score = fit$score[rows], reason = outlier_reasons(fit)[seq_len(k)])
  )
}

# For a plot of some `rows` of a group: which of two axes get a log scale, unless the user says.
# A log axis has no place for 0, and no row may be lost.
log_axes <- function(fit, axes = 1:2, group = 1, rows = NULL) {
  vapply(axes, function(axis) {
    is_log <- axis > 0 && group <= NROW(fit[["is_log"]]) && fit$is_log[group, axis]
    is_log && is.null(fit$points$kinds[[axis]]) &&
      all(coordinate(fit$points$xy, axis, rows) > 0, na.rm = TRUE)
  }, NA)
}
