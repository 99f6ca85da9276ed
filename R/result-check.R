# Every method starts here: is the result whole, and is `k` within it?

# Returns the method's k, which is the fit's own by default.
read_fit <- function(fit, k = NULL, several = FALSE) {
  check_fit(fit)
  most <- length(fit$index)
  if (is.null(k)) {
    return(most)
  }
  for (value in if (several && length(k) > 1) k else list(k)) {
    if (!is_count(value) || value > most) {
      fail(
        "`k` must be a whole number from 0 to ", count_text(most),
        ", the rows that this fit removed, not ", describe(value), "."
      )
    }
  }
  as.integer(k)
}

check_fit <- function(fit) {
  if (missing(fit) || !(inherits(fit, "peel") && is.list(fit))) {
    given <- if (missing(fit)) "nothing" else describe(fit)
    fail("expected a result of `awpeel()`, `peel_outliers()` or another peel, not ", given, ".")
  }
  if (is_number(fit[["version"]]) && fit$version > stored_version) {
    fail("this result was stored by a later version of awpeel. Update the package to read it.")
  }
  check_fields(fit, c("version", "points", "n"))
  check_unchanged(fit$points)
  if (has_hull(fit)) {
    check_fields(fit, c("index", "sensitivity", size_name(fit), "hull", "objective"))
  }
  if (is_outlier_search(fit)) {
    check_fields(fit, c("score", if (fit$version >= 3) c("groups", "index", "reason", "blame")))
    check_fields(fit, c("alpha", "is_log", if (fit$version >= 4) c("cells", "shared", "reference")))
  }
}

check_fields <- function(fit, fields) {
  for (field in fields) {
    if (!isTRUE(field_rules[[field]](fit[[field]], fit))) {
      fail("this result is damaged: `", field, "` does not fit the rest. Run the peel again.")
    }
  }
}

check_has_hull <- function(fit) {
  if (!has_hull(fit)) {
    width <- table_width(fit$points$xy)
    way <- if (!is.null(fit[["reference"]])) {
      c("new rows", "them with no `reference`")
    } else if (is_track(fit$points)) {
      c("a track", "it with no `time`")
    } else if (!is.null(fit[["groups"]])) {
      c("groups", "one group on its own")
    } else {
      c(count_text(width, "column"), "two of the columns with a formula `y ~ x`")
    }
    fail(
      "this needs the hull of one cloud in the plane, but these outliers are of ", way[1], ".\n",
      "Use `is_peeled()` or `as.data.frame()`, or search ", way[2], "."
    )
  }
}

check_unchanged <- function(points) {
  if (!is.null(points$fingerprint) && !identical(points$fingerprint, fingerprint(points))) {
    fail(
      "the points have changed since the peel: their table was sorted or edited in place, as ",
      "data.table does.\nRun the peel again, or peel a `data.table::copy()` of the table."
    )
  }
}

# Each rule may rely on those before it, and takes any value without an error:
# catching errors would pass off a time limit or a lack of memory as damage.
field_rules <- list(
  version = function(version, fit) is.integer(version) && isTRUE(version >= 1),
  points = function(points, fit) are_fit_points(points, fit),
  n = function(n, fit) is_count(n) && n <= fit$points$size,
  index = function(index, fit) are_rows(index, fit$points) && length(index) <= fit$n,
  sensitivity = function(falls, fit) are_sizes(falls, length(fit$index)),
  area = function(areas, fit) are_sizes(areas, length(fit$index) + 1),
  volume = function(volumes, fit) are_sizes(volumes, length(fit$index) + 1),
  hull = function(hull, fit) is.integer(hull) && is_last_hull(hull, fit),
  objective = function(name, fit) is.character(name) && isTRUE(name %in% c(objectives, "volume")),
  score = function(score, fit) is.double(score) && length(score) == fit$points$size,
  groups = function(groups, fit) is.null(groups) || are_groups(groups, fit$points$size),
  reason = function(reason, fit) is.character(reason) && length(reason) == length(fit$index),
  blame = function(blame, fit) is_blame(blame, fit),
  alpha = function(alpha, fit) is_number(alpha) && alpha > 0 && alpha < 1,
  cells = function(cells, fit) are_cells(cells, fit),
  shared = function(shared, fit) is.null(shared) || is.character(shared),
  reference = function(reference, fit) is.null(reference) || is_reference(reference, fit),
  is_log = function(is_log, fit) is.null(is_log) || are_scales(is_log, table_width(fit$points$xy))
)

are_fit_points <- function(points, fit) {
  is.list(points) && is_count(points$size) && are_points(points) &&
    (is_outlier_search(fit) || table_width(points$xy) %in% 2:6)
}

are_points <- function(points) {
  size <- points$size
  width <- table_width(points$xy)
  all(
    are_coordinates(points$xy, size), is.null(points$map) || is_map(points$map, size),
    is.null(points$columns) || (is.character(points$columns) && length(points$columns) == width),
    length(points$row_names) %in% c(0, size), length(points$kinds) %in% c(0, width),
    is.null(points[["time"]]) || are_coordinates(list(points[["time"]]), size),
    is.null(points$fingerprint) || are_in_range(points$watched, size)
  )
}

is_map <- function(map, size) {
  is.list(map) && (is.null(map$plane) || are_coordinates(map$source, size))
}

are_coordinates <- function(xy, size) {
  if (is.matrix(xy)) {
    return(is.double(xy) && nrow(xy) == size && ncol(xy) %in% 1:100)
  }
  is.list(xy) && length(xy) %in% 1:100 && all(vapply(xy, is.double, NA), lengths(xy) == size)
}

are_in_range <- function(rows, size) {
  is.integer(rows) && isTRUE(min(rows, 1L) == 1 && max(rows, 0L) <= size)
}

# Usable rows, each once.
are_rows <- function(rows, points) {
  if (isTRUE(points$is_partial)) {
    return(are_in_range(rows, points$size) && !anyDuplicated(rows))
  }
  is.integer(rows) && checked(.Call(C_usable, points$xy, rows), points)$usable == length(rows)
}

is_last_hull <- function(hull, fit) {
  if (length(hull) == 0) {
    return(length(fit$index) == fit$n)
  }
  length(fit$index) < fit$n && are_rows(c(hull, fit$index), fit$points) &&
    if (is_solid(fit$points)) !is.unsorted(hull) else is_convex_ring(hull, fit$points)
}

is_convex_ring <- function(rows, points) {
  identical(checked(.Call(C_hull, rows_xy(points, rows), integer()), points)$hull, seq_along(rows))
}

are_sizes <- function(values, count) {
  is.double(values) && length(values) == count && min(values, 0) == 0
}

are_groups <- function(groups, size) {
  is.list(groups) && is.list(groups$keys) && length(groups$keys) > 0 &&
    length(groups$of) == size &&
    are_in_range(groups$of[!is.na(groups$of)], length(groups$keys[[1]]))
}

is_blame <- function(blame, fit) {
  is.data.frame(blame) && nrow(blame) == length(fit$index) && all(blame$kind %in% blame_kinds) &&
    are_in_range(c(blame$first, blame$second[!is.na(blame$second)]), table_width(fit$points$xy)) &&
    are_in_range(blame$group, max(length(fit[["groups"]]$keys[[1]]), 1))
}

are_scales <- function(is_log, width) {
  is.logical(is_log) && identical(ncol(is_log), width) && !anyNA(is_log)
}

are_cells <- function(cells, fit) {
  is.data.frame(cells) && identical(unique(cells[["row"]]), fit$index) &&
    is.character(cells[["column"]]) && !anyNA(cell_axes(cells, fit$points)) &&
    all(vapply(c("value", "low", "high", "fix"), function(name) is.double(cells[[name]]), NA))
}

is_reference <- function(reference, fit) {
  is.list(reference) && are_fit_points(reference$points, fit) && is.list(reference$rows) &&
    table_width(reference$points$xy) == table_width(fit$points$xy) &&
    are_in_range(c(integer(), unlist(reference$rows)), reference$points$size)
}
