#' Tidy tables of a peel
#'
#' Methods for the verbs of the generics package, which broom re-exports.
#'
#' @param x A result of [awpeel()], [peel_outliers()], [kpeel()] or [distpeel()].
#' @param data The table that was peeled, with the same rows in the same order.
#'   By default, just its coordinates.
#' @param k How many of the removed rows to show: the fit's own number by default, or
#'   any smaller one.
#' @param ... Not used.
#' @return A data frame.
#'
#'   * `tidy()` has one row per removed row, as in [as.data.frame.peel()].
#'   * `glance()` has one row: `method`, `objective`, `n`, `k`, the rows
#'     `skipped`, `area_before`, `area_after`, and the last hull's `vertices`. A peel by
#'     volume has `volume_before` and `volume_after`.
#'   * `augment()` is `data` with `.peeled`, as in [is_peeled()], and `.step`,
#'     which is `NA` for a row that is not among the first `k` removed. For a
#'     ranking with no `k`, `.step` is each row's rank, and `.peeled` is always `TRUE`.
#'     For [peel_outliers()] it adds `.score` and `.reason`.
#' @examplesIf requireNamespace("generics", quietly = TRUE)
#' fit <- awpeel(mpg ~ wt, mtcars, 4)
#' generics::tidy(fit)
#' generics::glance(fit)
#' subset(generics::augment(fit, mtcars), .peeled)
#' @method tidy peel
#' @rawNamespace S3method(generics::tidy, peel)
tidy.peel <- function(x, k = NULL, ...) {
  check_no_extras(...)
  k <- read_fit(x, k)
  removal_table(x, k)
}

#' @rdname tidy.peel
#' @method glance peel
#' @rawNamespace S3method(generics::glance, peel)
glance.peel <- function(x, k = NULL, ...) {
  check_no_extras(...)
  k <- read_fit(x, k)
  overview(x, k)
}

#' @rdname tidy.peel
#' @method augment peel
#' @rawNamespace S3method(generics::augment, peel)
augment.peel <- function(x, data = NULL, k = NULL, ...) {
  check_no_extras(...)
  k <- read_fit(x, k)
  data <- data %||% new_table(named_columns(x$points))
  source <- as_source(data)
  if (isTRUE(source$is_no_table) || (isTRUE(source$is_vector) && table_width(x$points$xy) > 1)) {
    fail("`data` must be the table that was peeled, not ", describe(data), ".")
  }
  if (!is.null(source$rows)) data <- source$rows()
  if (!is.data.frame(data)) data <- as.data.frame(data)
  check_same_rows(data, x$points)
  data$.peeled <- peeled_flags(x, k)
  data$.step <- replace(rep(NA_integer_, nrow(data)), x$index[seq_len(k)], seq_len(k))
  if (is_outlier_search(x)) {
    data$.score <- x$score
    data$.reason <- outlier_reasons(x)[data$.step]
  }
  # It would share its columns with the user's table, and data.table edits those in place.
  if (inherits(data, "data.table")) data.table::copy(data) else data
}

check_same_rows <- function(data, points) {
  if (nrow(data) != points$size) {
    fail(
      "`data` has ", count_text(nrow(data), "row"), ", but the peeled table had ",
      count_text(points$size), ". For other points, use `predict()`."
    )
  }
  names <- lapply(list(table_row_names(data), points$row_names), as.character)
  given <- on_bad_data(suppressWarnings(new_points(points, data)), function(error) NULL)
  has_moved <- function(axis) {
    peeled <- coordinate(points$xy, axis)
    # A change of CRS and back moves a point a little.
    slack <- if (is.null(points$map)) 0 else 1e-6 * diff(middle_values(peeled, c(0.01, 1)))
    is_reordered(coordinate(given$xy, axis), peeled, function(a, b) abs(a - b) <= slack)
  }
  have_moved <- !is.null(given) && any(vapply(axes_of(points$xy), has_moved, NA))
  if (have_moved || is_reordered(names[[1]], names[[2]], `==`)) {
    fail("the rows of `data` are in another order than those that were peeled.")
  }
}

is_reordered <- function(given, peeled, are_alike) {
  agree <- function(a, b) identical(is.na(a), is.na(b)) && all(are_alike(a, b), na.rm = TRUE)
  sorted <- function(values) sort(values, method = "radix", na.last = TRUE)
  length(given) == length(peeled) && !agree(given, peeled) && agree(sorted(given), sorted(peeled))
}
