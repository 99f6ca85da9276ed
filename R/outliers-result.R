# The result of peel_outliers(). Besides the documented fields it has:
#   blame      a row for each outlier: its `group`, the `kind` of view that shows its first cell,
#              and that view's columns as `first`, `second` and `third`
#   is_log     a matrix with a row for each group: which columns were judged on a log scale. Stored
#              formats 2 and 3 may have none, and then none were
#   groups     with `by`: the groups' `keys`, and the group `of` each row
#   shared     what the rows of a finding have in common (outliers-findings.R)
#   reference  for new rows: the reference's `points`, and its `rows` for each group
# Only a search of one cloud in the plane has a hull.

new_outliers <- function(search, reference = NULL) {
  points <- search$points
  groups <- search$groups
  found <- search$found
  index <- found$index
  is_grouped <- length(groups$keys) > 0
  of <- if (is_grouped) group_numbers(groups$rows, points$size)
  fields <- if (is_track(points)) {
    leap_fields(points, found$leaps, of)
  } else {
    cell_fields(points, search_cells(search), of, found$clues)
  }
  extra <- c(list(alpha = search$alpha, score = found$score), fields, list(
    is_log = if (!is_track(points)) t(matrix(found$is_log, table_width(points$xy))),
    groups = if (is_grouped) list(keys = groups$keys, of = of),
    shared = shared_categories(find_findings(fields$cells, points), search),
    reference = if (!is.null(reference)) {
      list(points = reference$points, rows = lapply(search$hosts, `-`, points$size))
    }
  ))
  extra <- extra[!vapply(extra, is.null, NA)]
  result <- if (is_one_cloud(extra, points)) {
    checked(.Call(C_listed_peel, points$xy, index), points)
  } else {
    list(index = index, n = sum(lengths(groups$rows)))
  }
  new_peel("peel_outliers", result, points, extra = extra)
}

# The group of each of `size` rows, or NA.
group_numbers <- function(groups, size) {
  replace(rep(NA_integer_, size), unlist(groups), rep(seq_along(groups), lengths(groups)))
}

cell_fields <- function(points, cells, of, clues) {
  hidden <- hidden_rows(clues)
  rows <- unique(cells$row)
  list(
    reason = explain_outliers(points, cells, hidden$distance), cells = cell_table(cells, points),
    blame = blame_table(cells, of[rows] %||% rep(1L, length(rows)), hidden)
  )
}

is_outlier_search <- function(fit) inherits(fit, "peel_outliers")

is_one_cloud <- function(fit, points) {
  is.null(fit[["groups"]]) && is.null(fit[["reference"]]) && !is_track(points) &&
    table_width(points$xy) == 2
}

has_hull <- function(fit) !is_outlier_search(fit) || is_one_cloud(fit, fit$points)

# Stored formats 2 and 3 have no cells, and 2 has no reasons. They have all that those are made
# from.
with_cells <- function(fit) {
  if (fit$version >= 4) {
    return(fit)
  }
  blame <- fit[["blame"]] %||% list(group = 1, kind = "pair", first = 2, second = 1)
  blame <- lapply(blame, rep_len, length(fit$index))
  second <- ifelse(is.na(blame$second), blame$first, blame$second)
  clues <- as.integer(rbind(fit$index, match(blame$kind, blame_kinds), blame$first, second))
  flagged <- split(fit$index, blame$group)
  ordinary <- kept_rows(fit)[as.integer(names(flagged))]
  cells <- find_cells(fit$points, ordinary, unname(flagged), clues, fit$index)
  fields <- cell_fields(fit$points, cells, fit[["groups"]]$of, clues)
  fit[c("cells", "blame")] <- fields[c("cells", "blame")]
  fit$reason <- fit[["reason"]] %||% fields$reason
  fit
}

outlier_reasons <- function(fit) fit[["reason"]] %||% with_cells(fit)$reason

# The rows of each group, less the first k outliers.
kept_rows <- function(fit, k = length(fit$index)) {
  is_flagged <- peeled_flags(fit, k, FALSE)
  lapply(group_rows(fit), function(rows) rows[!is_flagged[rows]])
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
