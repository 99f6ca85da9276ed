# Input for the functions that work by group.

# A list of:
#   points  as given: spatial ones are not projected yet, and have a `crs`
#   keys    a list of the `by` columns, with one value for each group, in sorted order
#   rows    the usable rows of each group
# See read_by() for `pools`. Plain points get the user's `crs`, which an area may need.
read_groups <- function(x, data, by, na_rm, takes, crs, pools = FALSE, needs_area = FALSE) {
  check_flag(na_rm, "na.rm")
  is_formula <- inherits(x, "formula")
  given <- if (is_formula) data else x
  if (is_foreign(x)) x <- foreign_as_sf(x)
  table <- if (is_formula) formula_data(data) else x
  by <- read_by(by, table, pools)
  if (is.null(by$keys)) check_animal_column(given)

  points <- ungrouped_points(x, data, by$names, takes)
  if (takes$least == 1 && table_width(points$xy) > 2) points$is_partial <- TRUE
  check_finite(points$xy)
  for (key in by$keys) check_key(key, points$size, by$columns)
  usable <- !is_skipped(points)
  check_skipped(sum(usable), points$size, na_rm)
  groups <- split_rows(by$keys, usable)
  points <- with_crs(points, crs, needs_area)
  check_table(table, points, if (is.null(points$crs)) by$names, groups$rows)
  c(list(points = points), groups)
}

# The columns set `aside` are no coordinates.
ungrouped_points <- function(x, data, aside, takes) {
  if (inherits(x, "formula")) {
    formula_points(x, data, aside, takes)
  } else if (is_spatial(x) && is.null(data)) {
    spatial_coordinates(x)
  } else {
    kept <- if (is.null(aside) || is_ltraj(x)) x else drop_columns(x, aside)
    read_points(kept, data, takes = takes)
  }
}

pick_columns <- function(table, names) {
  column <- function(name) if (is.matrix(table)) table[, name] else table[[name]]
  sapply(names, column, simplify = FALSE)
}

drop_columns <- function(table, names) {
  if (is.matrix(table)) {
    return(table[, !colnames(table) %in% names, drop = FALSE])
  }
  rest <- unclass(table)[!names(table) %in% names]
  if (!is.data.frame(table) || length(rest) == 0) {
    return(rest)
  }
  # A data.table's columns must still be copied (result-build.R).
  class <- c(intersect(class(table), "data.table"), "data.frame")
  structure(rest, class = class, row.names = .row_names_info(table, 0L))
}

split_rows <- function(keys, usable) {
  if (length(keys) == 0) {
    return(list(keys = list(), rows = list(which(usable))))
  }
  group <- Reduce(function(a, b) sorted_codes((a - 1) * max(b, 0) + b), lapply(keys, sorted_codes))
  count <- max(group, 0)
  first <- match(seq_len(count), group)
  levels <- structure(group[usable], levels = as.character(seq_len(count)), class = "factor")
  list(
    keys = lapply(keys, function(key) unname(key[first])),
    rows = unname(split(which(usable), levels))
  )
}

# Numbers the distinct values in sorted order, with NA last.
sorted_codes <- function(values) {
  # As doubles, two long ids could become one.
  labels <- if (inherits(values, "integer64")) as.character(values) else unclass(values)
  first <- which(!duplicated(labels))
  match(labels, labels[first][order(by_value(values[first]))])
}

# The points of one group.
some_points <- function(points, rows) {
  list(xy = rows_xy(points, rows), size = length(rows), columns = points$columns)
}

# lapply(), with a progress line in a long interactive run. `job` is also told how long it
# may run before it shows a line of its own, which only a lone job does.
lapply_with_progress <- function(items, job, quiet = quiet_seconds()) {
  start <- proc.time()[[3]]
  shown <- FALSE
  on.exit(if (shown) cat("\r", strrep(" ", 13), "\r", sep = "", file = stderr()))
  lapply(seq_along(items), function(i) {
    if (i > 1 && proc.time()[[3]] - start >= quiet) {
      cat(sprintf("\rPeeling: %3d%%", (100 * (i - 1)) %/% length(items)), file = stderr())
      shown <<- TRUE
    }
    job(items[[i]], if (length(items) == 1) quiet else Inf)
  })
}

# For messages: which groups these are.
group_names <- function(keys, groups, most = 12) {
  if (length(keys) > 0) {
    labels <- backquote(group_labels(keys, groups), most)
    paste0(" in ", count_text(length(groups), "group"), " (", labels, ")")
  }
}

group_labels <- function(keys, groups) {
  do.call(paste, c(lapply(unname(keys), function(key) as.character(key[groups])), sep = ", "))
}

# NULL for plain points. Degrees are checked here, so that an error names the user's own row.
map_of_groups <- function(points) {
  map <- if (!is.null(points$crs)) crs_facts(points$crs)
  if (!is.null(map$circle)) standard_degrees(points$xy, map)
  if (!is.null(map)) check_fits_crs(points$xy, map)
  map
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
