#' Describe a peel
#'
#' `print()` gives the method, the numbers of rows, the area before and after,
#' and the first rows removed. `summary()` adds a table of those rows, and
#' `as.data.frame()` gives that table for all of them. For a ranking of every row,
#' `step` is the rank. For [peel_outliers()], both put like cells together, and list
#' the worst other rows with their reasons. If there is none, `summary()` shows the highest scores.
#'
#' @param x,object A result of [awpeel()], [peel_outliers()], [kpeel()] or [distpeel()].
#' @param k How many of the removed rows to show: the fit's own number by default, or
#'   any smaller one.
#' @param row.names,optional As in [as.data.frame()].
#' @param digits Significant digits to print.
#' @param ... Not used.
#' @return `as.data.frame()` gives one row per removed row, under the input's row
#'   names if it has any: `step`, `row` (its number in the input), `x`, `y`,
#'   `sensitivity`, and the `area` left after it. For [peel_outliers()] it adds the
#'   groups and the columns under their own names, the `score` and the `reason`, and it
#'   leaves out what needs a plane or a hull where there is none. A name that the table
#'   has already gets a suffix, as in `score.1`. A peel by volume has its own columns for
#'   `x` and `y`, and `volume` for `area`.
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
  steps <- read_fit(object, k)
  parts <- list(
    overview = overview(object, steps), first = removal_table(object, min(steps, 10)),
    heading = heading(object, steps, 4, is_ranking(object, k))
  )
  if (is_ranking(object, k)) parts$hint <- k_hint(object)
  if (is_outlier_search(object)) {
    parts$outliers <- outlier_report(object, steps, 10, shows_scores = TRUE)
  }
  structure(parts, class = "summary.peel")
}

#' @export
print.summary.peel <- function(x, digits = 4, ...) {
  writeLines(x$heading)
  if (!is.null(x$outliers)) {
    writeLines(x$outliers)
  } else if (x$overview$k > 0) {
    writeLines(c("", rows_title(nrow(x$first), x$overview$k, is_ranked = !is.null(x$hint))))
    # Map coordinates need all their digits.
    shown <- x$first
    sizes <- c("sensitivity", if (x$overview$objective == "volume") "volume" else "area")
    shown[sizes] <- lapply(shown[sizes], signif, digits)
    print(shown, row.names = .row_names_info(shown) > 0)
  }
  if (!is.null(x$hint)) writeLines(c("", x$hint))
  invisible(x)
}

#' @rdname summary.peel
#' @export
print.peel <- function(x, digits = 4, ...) {
  k <- read_fit(x)
  rows <- utils::head(x$index, 6)
  names <- own_row_names(x$points, rows)
  labels <- if (is.null(names)) rows else paste0(rows, " (", encodeString(names), ")")
  writeLines(heading(x, k, digits, is_ranking(x)))
  if (is_outlier_search(x)) {
    writeLines(outlier_report(x, k, 6))
  } else if (k > 0) {
    items <- c(labels, if (k > length(rows)) "...")
    items <- paste0(items, rep(c(",", ""), c(length(items) - 1, 1)))
    cat(rows_title(length(rows), k, is_ranking(x)), items, fill = TRUE)
  }
  if (is_ranking(x)) writeLines(k_hint(x))
  invisible(x)
}

#' @rdname summary.peel
#' @export
as.data.frame.peel <- function(x, row.names = NULL, optional = FALSE, ..., k = NULL) {
  k <- read_fit(x, k)
  as.data.frame(removal_table(x, k), row.names = row.names)
}

rows_title <- function(shown, k, is_ranked) {
  paste(if (shown < k) "First rows" else "Rows", if (is_ranked) "ranked:" else "removed:")
}

removal_table <- function(fit, k) {
  step <- seq_len(k)
  rows <- fit$index[step]
  columns <- list(step = step, row = rows)
  if (table_width(fit$points$xy) == 2) columns[c("x", "y")] <- user_columns(fit$points, rows)
  sizes <- if (has_hull(fit)) {
    values <- list(fit$sensitivity[step], hull_sizes(fit)[step + 1])
    stats::setNames(values, c("sensitivity", size_name(fit)))
  }
  if (is_outlier_search(fit)) {
    added <- outlier_columns(fit, k)
    theirs <- renamed_apart(added$theirs, c(columns, sizes, added$ours))
    columns <- c(columns, sizes, theirs, added$ours)
  } else {
    own <- if (is_solid(fit$points)) {
      renamed_apart(named_columns(fit$points, rows), c(columns, sizes))
    }
    columns <- c(columns, own, sizes)
  }
  table <- new_table(columns)
  names <- own_row_names(fit$points, rows)
  if (!is.null(names)) row.names(table) <- make.unique(paste(names))
  table
}

# The user's columns get a suffix if the table has such a name of its own.
renamed_apart <- function(theirs, ours) {
  stats::setNames(theirs, make.unique(c(names(ours), names(theirs)))[-seq_along(ours)])
}

overview <- function(fit, k) {
  areas <- if (has_hull(fit)) hull_sizes(fit)[c(1, k + 1)] else c(NA_real_, NA_real_)
  table <- data.frame(
    method = method_name(fit), objective = fit$objective, n = fit$n, k = k,
    skipped = fit$points$size - fit$n, area_before = areas[1], area_after = areas[2],
    vertices = if (has_hull(fit)) length(hull_rows(fit, k)) else NA_integer_
  )
  if (has_hull(fit)) names(table) <- sub("^area", size_name(fit), names(table))
  table
}

heading <- function(fit, k, digits, is_ranked) {
  columns <- fit$points$columns
  skipped <- fit$points$size - fit$n
  c(
    paste0(
      method_title(fit), ": ", outcome(fit, k, is_ranked),
      if (skipped > 0) paste0(" (", count_text(skipped), " more skipped)")
    ),
    if (!is.null(fit$points$map)) {
      is_named <- !is.null(columns) && !setequal(columns, c("X", "Y"))
      paste0(
        "Coordinates: ", if (is_named) backquote(columns) else "sf points", ", ",
        fit$points$map$name
      )
    } else if (table_width(fit$points$xy) != 2) {
      paste("Columns:", if (is.null(columns)) table_width(fit$points$xy) else backquote(columns))
    } else if (!is.null(columns)) {
      paste0("Coordinates: x = ", backquote(columns[1]), ", y = ", backquote(columns[2]))
    },
    log_line(fit),
    if (has_hull(fit)) {
      first_and_last <- hull_sizes(fit)[c(1, k + 1)]
      paste0(area_label(fit$points), ": ", area_text(first_and_last, digits, is_ranked))
    }
  )
}

area_text <- function(areas, digits, is_ranked) {
  shown <- vapply(areas, format, "", digits = digits, scientific = 6)
  if (is_ranked) {
    return(shown[1])
  }
  share <- areas[2] / areas[1]
  left <- if (is.finite(share)) paste0(" (", format(100 * share, digits = 3), "% left)")
  paste0(shown[1], " before, ", shown[2], " after", left)
}

outcome <- function(fit, k, is_ranked) {
  rows <- count_text(fit$n, "row")
  if (is_ranked) {
    paste("ranked", rows)
  } else if (!inherits(fit, "peel_outliers") || k < length(fit$index)) {
    paste("removed", count_text(k), "of", rows)
  } else {
    found <- if (k == 0) "no outliers" else count_text(k, "outlier")
    groups <- length(fit[["groups"]]$keys[[1]])
    paste0(
      "found ", found, " among ", rows, if (groups > 0) paste(" in", count_text(groups, "group")),
      if (!is.null(fit[["reference"]])) {
        paste(", against", count_text(sum(lengths(fit$reference$rows)), "reference row"))
      } else if (fit$n < fewest_to_search) {
        ", which are too few"
      }
    )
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
    paste0(
      if (is_track(fit$points)) "Track" else "Outlier", " search (peel_outliers, alpha = ",
      toString(fit[["alpha"]]), ")"
    )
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
  measure <- if (is_solid(points)) "Hull volume" else "Hull area"
  paste0(measure, if (!is.null(unit)) paste0(" (", unit, ")"))
}
