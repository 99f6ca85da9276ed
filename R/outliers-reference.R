# New rows, judged against the unflagged rows of a reference. C gets the points of the two `joined`,
# with the new rows first. The `hosts` of each new group are the reference's rows for it there.

check_reference <- function(reference) {
  if (!(is_outlier_search(reference) && is.list(reference))) {
    fail(
      "`reference` must be a result of `peel_outliers()`, not ", describe(reference), ".",
      if (is.data.frame(reference)) "\nSearch that table first, and pass the result."
    )
  }
  check_fit(reference)
}

check_own_settings <- function(reference, crs, alpha, max_prop, time) {
  if (!is.null(time)) {
    fail("`time` does not go with `reference`: a fix is judged by the others of its own track.")
  }
  if (!is.null(max_prop)) {
    fail("`max_prop` does not go with `reference`: each new row is judged on its own.")
  }
  if (!alpha %in% c(reference$alpha, formals(peel_outliers)$alpha)) {
    fail(
      "`alpha` is the reference's, which is ", describe(reference$alpha), ".\n",
      "Search the reference again with `alpha = ", describe(alpha), "`."
    )
  }
  own <- reference$points$map$crs
  if (!is.null(crs) && (is.null(own) || read_crs(crs) != own)) {
    fail("`crs` is the reference's. For new rows in another CRS, pass them as sf points.")
  }
}

# A list of `points`, `source`, `by`, `picked` and `groups`, as a search has them.
read_new_rows <- function(reference, x, data, by, na_rm) {
  given <- sort_arguments(x, NULL, data)
  check_flag(na_rm, "na.rm")
  is_formula <- inherits(given$x, "formula")
  table <- if (is_formula) given$data else given$x
  source <- as_source(table)
  check_source(source, given, is_formula, for_outliers)
  by <- read_new_by(reference, by, source)
  if (is_formula) check_same_formula(given$x, source, by$names, reference$points)

  points <- reference$points
  if (is_track(points)) {
    warn(
      "the reference is a track, but new rows are judged by their place alone.\n",
      "To find the bad fixes among them, search them with `time`."
    )
    points$time <- points$time_kind <- NULL
  }
  new <- new_points(points, table, source)
  points[c("xy", "size")] <- new[c("xy", "size")]
  points$map <- new$map
  points$row_names <- source$row_names %||% rownames(if (is.matrix(table)) table)
  points$is_loose <- source$is_loose
  check_finite(points$xy, points$columns)
  check_computed(points)
  for (key in by$keys) check_key(key, points$size, names_of(source$table))
  groups <- split_rows(by$keys, !is_skipped(points))
  check_skipped(sum(lengths(groups$rows)), points$size, na_rm)
  list(points = points, source = source, by = by, picked = new$picked, groups = groups)
}

# The reference's groups come from columns of the same names, or else from the user's `by`.
read_new_by <- function(reference, by, source) {
  names <- names(reference[["groups"]]$keys)
  if (is.null(by) && !all(names %in% names_of(source$table))) {
    fail(
      "the reference has groups, but the new rows have no column ",
      backquote(setdiff(names, names_of(source$table))), ".\n",
      "Add it, or give their groups as `by` in `flag_outliers()` or `peel_outliers()`."
    )
  }
  source$groups <- NULL
  by <- read_by(by %||% names, source, pools = TRUE)
  if (length(by$keys) != length(names)) {
    fail(
      "`by` must match the reference's groups, but it has ",
      if (is.null(names)) "none" else backquote(names),
      "."
    )
  }
  if (setequal(names, names(by$keys))) by$keys <- by$keys[names]
  by
}

check_same_formula <- function(formula, source, aside, fitted) {
  terms <- vapply(formula_terms(formula, formula_data(source), aside, for_outliers), deparse1, "")
  if (is.null(source$table) || !setequal(gsub("`", "", terms), gsub("`", "", fitted$columns))) {
    fail(
      "the columns are the reference's: ", backquote(column_names(fitted)), ".\n",
      "Pass the new table itself, with no formula."
    )
  }
}

# Adds what a search has. The reference's first k outliers are left out of it.
search_new_rows <- function(new, reference, k = length(reference$index)) {
  size <- new$points$size
  groups <- new$groups
  places <- match_groups(groups$keys, reference[["groups"]]$keys)
  is_tested <- (lengths(group_rows(reference)) >= fewest_to_search)[places] %in% TRUE
  hosts <- lapply(kept_rows(reference, k)[places], `+`, size)
  is_tested <- is_tested & lengths(hosts) >= fewest_hosts
  check_hosted(groups, !is_tested)
  hosts[!is_tested | lengths(groups$rows) == 0] <- list(integer())
  joined <- join_points(new$points, reference$points)
  rows <- Map(c, hosts, groups$rows)
  searched <- on_group_planes(joined, rows, ifelse(is_tested, lengths(hosts), lengths(rows)))
  found <- run_rule(searched, rows, reference$alpha, 0, guests = lengths(groups$rows))
  found$score <- found$score[seq_len(size)]
  c(new, list(alpha = reference$alpha, found = found, hosts = hosts, joined = joined))
}

# FEWEST_HOSTS in src/rule/tuning.h.
fewest_hosts <- 6

# The place of each new group among the old ones, or NA.
match_groups <- function(new, old) {
  if (length(new) == 0) {
    return(1L)
  }
  codes <- Map(new, old, f = function(new, old) {
    is_plain <- function(key) is.numeric(key) && !inherits(key, "integer64")
    plain <- if (is_plain(new) && is_plain(old)) as.double else as.character
    list(match(plain(new), plain(old)), match(plain(old), plain(old)))
  })
  joint <- function(side) do.call(paste, lapply(unname(codes), `[[`, side))
  match(joint(1), joint(2))
}

check_hosted <- function(groups, is_alone) {
  alone <- which(is_alone & lengths(groups$rows) > 0)
  if (length(alone) > 0) {
    warn(
      "the reference has too few rows, or none,", group_names(groups$keys, alone),
      if (length(groups$keys) > 0) ",", " so ",
      count_text(sum(lengths(groups$rows[alone])), "new row"), " cannot be flagged.\n",
      "The rule needs ", fewest_to_search, " rows to compare with."
    )
  }
}

join_points <- function(points, others) {
  join <- function(own, other) {
    lapply(axes_of(own), function(axis) c(coordinate(own, axis), coordinate(other, axis)))
  }
  points$xy <- join(points$xy, others$xy)
  if (!is.null(points$map$source)) points$map$source <- join(points$map$source, others$map$source)
  points$size <- points$size + others$size
  points
}

# For a plot: a result for new rows, as if the reference's rows were unflagged rows of its own,
# after its `new_rows`.
with_reference_rows <- function(fit) {
  reference <- fit[["reference"]]
  if (!is.null(reference)) {
    of <- group_numbers(reference$rows, reference$points$size)
    fit$new_rows <- fit$points$size
    fit$points <- join_points(fit$points, reference$points)
    fit$score <- c(fit$score, 0 * of)
    if (!is.null(fit[["groups"]])) fit$groups$of <- c(fit$groups$of, of)
  }
  fit
}

predict_outliers <- function(fit, newdata, k) {
  if (is.null(newdata)) {
    return(peeled_flags(fit, k, skipped = FALSE))
  }
  outlier_flags(search_new_rows(read_new_rows(fit, newdata, NULL, NULL, TRUE), fit, k))
}
