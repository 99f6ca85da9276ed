# Why each row was flagged, as one sentence in the user's own columns and units.

# The kinds of view, in the order of BlameKind in src/outliers/outliers.h.
blame_kinds <- c("distance", "residual", "column", "pair")

# `blame` has a row for each of the flagged `rows`: its `group`, and the fields of a Blame.
# `usual(group)` gives the rows to compare them with.
explain_outliers <- function(points, rows, blame, usual) {
  reasons <- character(length(rows))
  for (in_group in split(seq_along(rows), blame$group)) {
    others <- usual(blame$group[in_group[1]])
    views <- do.call(paste, blame[in_group, c("kind", "first", "second", "third")])
    for (alike in split(in_group, views)) {
      view <- blame[alike, ]
      axes <- stats::na.omit(c(view$first[1], view$second[1], view$third[1]))
      columns <- lapply(axes, shown_column, points, rows[alike], others)
      reasons[alike] <- switch(view$kind[1],
        residual = residual_reasons(columns, view, table_width(points$xy) - length(axes)),
        distance = distance_reasons(columns),
        plain_reasons(columns)
      )
    }
  }
  reasons
}

column_label <- function(points, axis) {
  if (is.null(points$columns)) paste0("column `", axis, "`") else backquote(points$columns[axis])
}

# One column's `name` and `kind`, its values in the `flagged` rows and in the `usual` ones, and
# some quantiles of those as `marks`.
shown_column <- function(axis, points, flagged, usual) {
  values <- shown_values(points, axis, usual, flagged)
  shares <- c(least = 1e-12, low = 0.05, middle = 0.5, high = 0.95, most = 1)
  list(
    name = column_label(points, axis), kind = points$kinds[[axis]],
    flagged = shown_values(points, axis, flagged, usual), usual = values,
    marks = as.list(stats::setNames(middle_values(values, shares), names(shares)))
  )
}

# As the user gave them, but with longitudes in one piece across the date line, together with
# those of the `other` rows.
shown_values <- function(points, axis, rows, others = NULL) {
  circle <- points$map$circle
  if (is.null(circle) || axis != 1 + is_lat_first(points$map) || length(rows) == 0) {
    return(coordinate(user_xy(points), axis, rows))
  }
  seamless_cloud(coordinate(user_xy(points), axis, c(rows, others)), circle)[seq_along(rows)]
}

# A range is a list of `low` and `high`, each one value or one for each flagged row.
whole_range <- function(column) list(low = column$marks$least, high = column$marks$most)

span <- function(range) pmax(range$high / 2 - range$low / 2, 1e-300)

# How many times its span each value lies outside a range.
excess <- function(values, range, least_span = 0) {
  beyond <- pmax(values / 2 - range$high / 2, range$low / 2 - values / 2, 0)
  replace(beyond / pmax(span(range), least_span), is.na(beyond), 0)
}

# The range of `column` among the usual rows that are nearest to each flagged row in `given`.
range_near <- function(column, given) {
  near <- .Call(C_ranges_near, list(given$usual, column$usual), list(given$flagged))
  checked(near, list(size = length(given$usual)))[c("low", "high")]
}

# Enough digits to tell apart values that differ by a share of `scale`. Whole numbers keep all.
number_text <- function(values, column, scale) {
  if (any(column$kind$class %in% c("Date", "POSIXct"))) {
    return(format(with_kind(values, column$kind)))
  }
  size <- floor(log10(abs(values)))
  digits <- pmin(pmax(3, size - floor(log10(scale)) + 2, (size < 9) * (size + 1), na.rm = TRUE), 15)
  rounded <- signif(values, digits)
  text <- sprintf("%.15g", rounded)
  is_long <- which(size >= 4 & size < 15)
  text[is_long] <- prettyNum(text[is_long], big.mark = ",", decimal.mark = ".")
  unit <- kind_unit(column$kind)
  if (is.null(unit)) text else paste(text, unit)
}

# The least difference that a sentence on this range must show.
detail <- function(column, range) {
  off <- abs(column$flagged - range$low)
  ifelse(range$high > range$low, 2 * span(range), ifelse(off > 0, off, Inf))
}

value_text <- function(column, range = whole_range(column)) {
  paste(column$name, "is", number_text(column$flagged, column, detail(column, range)))
}

range_text <- function(column, range = whole_range(column)) {
  count <- length(column$flagged)
  ends <- lapply(range, function(end) {
    number_text(rep_len(end, count), column, rep_len(detail(column, range), count))
  })
  ifelse(ends$low == ends$high, ends$low, paste(ends$low, "to", ends$high))
}

column_reasons <- function(column) {
  paste0(value_text(column), ", but other rows have ", range_text(column))
}

# What `column` should be, given the other. `miss` is how far off that is.
given_reasons <- function(column, given) {
  near <- range_near(column, given)
  whole <- whole_range(column)
  is_plainly_off <- excess(column$flagged, whole) > 0 & span(near) > span(whole) / 2
  place <- number_text(given$flagged, given, detail(given, whole_range(given)))
  text <- paste0(
    value_text(column, near), ", but rows with ", given$name, " near ", place, " have ",
    range_text(column, near)
  )
  list(
    text = ifelse(is_plainly_off, column_reasons(column), text),
    miss = excess(column$flagged, near, span(whole) / 20), off = excess(column$flagged, whole)
  )
}

# Of a pair, the first column is blamed unless the second is plainly the worse.
plain_reasons <- function(columns) {
  if (length(columns) == 1) {
    return(column_reasons(columns[[1]]))
  }
  first <- given_reasons(columns[[1]], columns[[2]])
  second <- given_reasons(columns[[2]], columns[[1]])
  is_far <- pmax(first$off, second$off) > 0.1
  is_second <- ifelse(is_far, second$off > first$off, second$miss > 3 * first$miss)
  is_either <- pmax(first$miss, second$miss) > 0
  both <- paste0(
    value_text(columns[[1]]), " and ", value_text(columns[[2]]),
    ifelse(is_either, ", but other rows have ", ", an odd pair among rows that have "),
    range_text(columns[[1]]), " and ", range_text(columns[[2]])
  )
  is_both <- pmin(first$off, second$off) > 0.1 | !is_either
  ifelse(is_both, both, ifelse(is_second, second$text, first$text))
}

residual_reasons <- function(columns, view, unnamed) {
  predicted <- list(low = view$low, high = view$high)
  names <- c(vapply(columns[-1], `[[`, "", "name"), if (unnamed > 0) "the other columns")
  names <- sub("(.*), ", "\\1 and ", paste(names, collapse = ", "))
  paste0(
    value_text(columns[[1]], predicted), ", but ", names, " predict ",
    range_text(columns[[1]], predicted)
  )
}

distance_reasons <- function(columns) {
  parts <- lapply(columns, function(column) {
    usual <- range_text(column, column$marks[c("low", "high")])
    paste0(value_text(column), " (mostly ", usual, ")")
  })
  paste("many columns are a little off:", do.call(paste, c(parts, sep = " and ")))
}
