# Peels in 3 to 6 columns, whose results have `volume` in place of `area`.

is_solid <- function(points) table_width(points$xy) > 2

size_name <- function(fit) if (is_solid(fit$points)) "volume" else "area"

# The hull's area or volume at the start and after each row.
hull_sizes <- function(fit) fit[[size_name(fit)]]

# See src/entry_points.h.
run_volume_peel <- function(points, k = 0, prop = 0, removed = integer(), searches = FALSE,
                            quiet = quiet_seconds()) {
  .Call(C_volume_peel, points$xy, k, prop, removed, searches, quiet)
}

# `input` is from read_peel().
new_volume_peel <- function(class, input, na_rm, searches) {
  points <- input$points
  check_finite(points$xy, points$columns)
  usable <- points$size - sum(is_skipped(points))
  if (input$k <= usable) check_flat(points, usable)
  result <- run_volume_peel(points, input$k, input$prop, searches = searches)
  checked(result, points, na_rm, input$k)
  k <- length(result$index)
  extra <- if (searches) list(best = NULL, step = NULL, exact = k == 0 || result$volume[k + 1] == 0)
  new_peel(class, result, points, "volume", extra)
}

fail_in_plane <- function(what, points, advice) {
  fail(what, " works in the plane, not in ", table_width(points$xy), " columns.\n", advice)
}

# Of `count` usable rows. Returns whether they are flat, so that no later warning need say so.
check_flat <- function(points, count) {
  names <- column_names(points)
  flat <- if (count > length(names)) flat_columns(points)
  if (count > 0 && count <= length(names)) {
    warn(
      "there is no volume: ", backquote(names), " need ", length(names) + 1, " rows to span one, ",
      "not ", count, ".\nUse fewer columns."
    )
  } else if (length(flat) > 0) {
    warn_at_once(
      if (length(flat) == 1) "column " else "columns ", backquote(names[flat]),
      if (length(flat) == 1) " is constant" else " determine one another",
      ", so the data is flat: its volume is 0, or only that of rounding.\nDrop ",
      if (length(flat) == 1) "it." else "one of them, or use `prcomp()`."
    )
  }
  count <= length(names) || length(flat) > 0
}

# The columns of a linear relation that all the rows meet, up to their rounding. A sample that
# meets none settles it.
flat_columns <- function(points) {
  if (points$size > 300) {
    sample <- stats::na.omit(do.call(cbind, rows_xy(points, spread_rows(points$size, 300))))
    if (nrow(sample) > 30 && length(related_columns(sample)) == 0) {
      return(NULL)
    }
  }
  related_columns(do.call(cbind, rows_xy(points, which(!is_skipped(points)))))
}

related_columns <- function(values) {
  axes <- seq_len(ncol(values))
  per_axis <- function(measure) vapply(axes, function(axis) measure(values[, axis]), 0)
  across <- function(numbers) rep(numbers, each = nrow(values))
  centre <- per_axis(middle_values)
  spread <- per_axis(function(column) {
    apart <- abs(column / 2 - middle_values(column) / 2)
    if (any(apart > 0)) middle_values(apart[apart > 0]) else 0
  })
  if (any(spread == 0)) {
    return(which(spread == 0))
  }
  # Far rows are drawn in along their own direction, or one of them would flatten the rest.
  offsets <- pmin(pmax((values / 2 - across(centre / 2)) / across(spread), -1e100), 1e100)
  weights <- 1 / sqrt(1 + rowSums(offsets^2) / 100)
  parts <- svd(weights * cbind(offsets, 1), 0, length(axes) + 1)
  is_thin <- parts$d < 0.03 * parts$d[1]
  if (!any(is_thin)) {
    return(NULL)
  }
  # A few rows lie near some plane by chance, so their decimals prove nothing.
  steps <- per_axis(last_decimal) / 2 * (nrow(values) >= 4 * length(axes))
  slack <- (0.75 * steps + 1e-15 * abs(centre)) / spread + 1e-12
  involved <- lapply(which(is_thin), function(i) {
    normal <- parts$v[, i]
    misses <- abs(cbind(offsets, 1) %*% normal) * weights
    is_met <- all(misses <= sum(abs(normal[axes]) * slack))
    if (is_met) which(abs(normal[axes]) > 0.02 * max(abs(normal[axes])))
  })
  sort(unique(unlist(involved)))
}

# The last decimal place that a column uses, or 0 if it uses many. A few values are codes, and
# not rounded.
last_decimal <- function(column) {
  is_enough <- function(digits) all(abs(column - round(column, digits)) <= 1e-14 * abs(column))
  digits <- Find(is_enough, 0:7)
  if (is.null(digits) || length(unique(column)) <= 8) 0 else 10^-digits
}
