#' Describe a peel
#'
#' `print()` gives the method, the numbers of rows, the area before and after,
#' and the first rows removed. `summary()` adds a table of those rows, and
#' `as.data.frame()` gives that table for all of them.
#'
#' @param x,object A result of [awpeel()], [peel_outliers()], [kpeel()] or [distpeel()].
#' @inheritParams is_peeled
#' @param row.names,optional As in [as.data.frame()].
#' @param digits Significant digits to print.
#' @param ... Not used.
#' @return `as.data.frame()` gives one row per removed row, under the input's row
#'   names if it has any: `step`, `row` (its number in the input), `x`, `y`,
#'   `sensitivity`, and the `area` left after it.
#'
#'   `summary()` gives a list that prints itself, of `overview` (as in
#'   [glance.peel()]), the `first` ten rows of that table, and a `heading`.
#' @examples
#' fit <- awpeel(mpg ~ wt, mtcars, 4)
#' fit
#' summary(fit)
#' as.data.frame(fit)
#' @export
summary.peel <- function(object, k = NULL, ...) {
  check_no_extras(...)
  k <- read_fit(object, k)
  parts <- list(
    overview = overview(object, k), first = removal_table(object, min(k, 10)),
    heading = heading(object, k, 4)
  )
  structure(parts, class = "summary.peel")
}

#' @export
print.summary.peel <- function(x, digits = 4, ...) {
  writeLines(x$heading)
  if (x$overview$k > 0) {
    writeLines(c("", paste0(rows_title(nrow(x$first), x$overview$k), ":")))
    # Map coordinates need all their digits.
    shown <- x$first
    shown[c("sensitivity", "area")] <- lapply(shown[c("sensitivity", "area")], signif, digits)
    print(shown, row.names = .row_names_info(shown) > 0)
  }
  invisible(x)
}

#' @rdname summary.peel
#' @export
print.peel <- function(x, digits = 4, ...) {
  k <- read_fit(x)
  rows <- utils::head(x$index, 6)
  names <- own_row_names(x$points, rows)
  labels <- if (is.null(names)) rows else paste0(rows, " (", encodeString(names), ")")
  writeLines(heading(x, k, digits))
  if (k > 0) {
    items <- c(labels, if (k > length(rows)) "...")
    items <- paste0(items, rep(c(",", ""), c(length(items) - 1, 1)))
    cat(paste0(rows_title(length(rows), k), ":"), items, fill = TRUE)
  }
  invisible(x)
}

#' @rdname summary.peel
#' @export
as.data.frame.peel <- function(x, row.names = NULL, optional = FALSE, ..., k = NULL) {
  k <- read_fit(x, k)
  as.data.frame(removal_table(x, k), row.names = row.names)
}

rows_title <- function(shown, k) if (shown < k) "First rows removed" else "Rows removed"

removal_table <- function(fit, k) {
  step <- seq_len(k)
  rows <- fit$index[step]
  table <- new_table(c(
    list(step = step, row = rows), user_columns(fit$points, rows),
    list(sensitivity = fit$sensitivity[step], area = fit$area[step + 1])
  ))
  names <- own_row_names(fit$points, rows)
  if (!is.null(names)) row.names(table) <- make.unique(paste(names))
  table
}

overview <- function(fit, k) {
  data.frame(
    method = method_name(fit), objective = fit$objective, n = fit$n, k = k,
    skipped = fit$points$size - fit$n, area_before = fit$area[1], area_after = fit$area[k + 1],
    vertices = length(hull_rows(fit, k))
  )
}

heading <- function(fit, k, digits) {
  facts <- overview(fit, k)
  columns <- fit$points$columns
  shown <- function(value) format(value, digits = digits)
  share <- facts$area_after / facts$area_before
  c(
    paste0(
      method_title(fit), ": ", outcome(fit, k),
      if (facts$skipped > 0) paste0(" (", count_text(facts$skipped), " more skipped)")
    ),
    if (!is.null(fit$points$map)) {
      paste0("Coordinates: sf points, ", fit$points$map$name)
    } else if (!is.null(columns)) {
      paste0("Coordinates: x = ", backquote(columns[1]), ", y = ", backquote(columns[2]))
    },
    paste0(
      area_label(fit$points), ": ", shown(facts$area_before), " before, ", shown(facts$area_after),
      " after", if (is.finite(share)) paste0(" (", format(100 * share, digits = 3), "% left)")
    )
  )
}

outcome <- function(fit, k) {
  rows <- count_text(fit$n, "row")
  if (!inherits(fit, "peel_outliers") || k < length(fit$index)) {
    paste("removed", count_text(k), "of", rows)
  } else {
    paste(if (k == 0) "found no outliers" else paste("found", count_text(k, "outlier")), "among", rows)
  }
}

method_title <- function(fit) {
  if (inherits(fit, "kpeel")) {
    step <- fit[["step"]]
    if (is_count(step)) {
      paste0("Stepwise k-peel (kpeel, step ", count_text(step), ")")
    } else if (isFALSE(fit[["exact"]])) {
      "Near-least k-peel (kpeel, not proved least)"
    } else {
      "Exact k-peel (kpeel)"
    }
  } else if (inherits(fit, "peel_outliers")) {
    paste0("Outlier search (peel_outliers, alpha = ", toString(fit[["alpha"]]), ")")
  } else if (inherits(fit, "distpeel")) {
    paste0("Distance peel (distpeel, ", toString(fit[["metric"]]), ")")
  } else {
    paste0("Greedy peel by ", fit$objective, " (awpeel)")
  }
}

area_label <- function(points) {
  map <- points$map
  unit <- if (!is.null(map$unit)) {
    paste0(map$unit, "^2", if (!is.null(map$scale)) " on the map, not true")
  } else if (!is.null(longitude_axis(points))) {
    "square degrees"
  }
  paste0("Hull area", if (!is.null(unit)) paste0(" (", unit, ")"))
}
