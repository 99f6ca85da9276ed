# Numbers as the reasons and the findings show them. `axes` has the column of each.

# Enough to show a difference of `detail`.
digits_to_show <- function(values, detail) {
  pmin(pmax(3, floor(log10(abs(values))) - floor(log10(detail)) + 2, na.rm = TRUE), 15)
}

# A whole number of up to nine digits keeps them all.
with_whole_digits <- function(values, digits) {
  size <- floor(log10(abs(values))) + 1
  pmax(digits, size * (size <= 9), na.rm = TRUE)
}

# A value that someone could have typed is shown as it is.
value_text <- function(points, axes, values, digits) {
  if (length(values) == 0) {
    return(character())
  }
  is_short <- abs(signif(values, 7) - values) <= 1e-14 * abs(values)
  digits <- with_whole_digits(values, pmax(digits, 7 * is_short))
  number_text(points, axes, values, signif(values, digits))
}

# The ends are rounded outwards, so that the range stays true, but not by as much as the `gap` to
# the value that lies outside it. A range that `is_exact` is shown as its middle.
range_text <- function(points, axes, low, high, gap = Inf, is_exact = FALSE) {
  is_exact <- rep_len(is_exact, length(low)) %in% TRUE
  low[is_exact] <- high[is_exact] <- low[is_exact] / 2 + high[is_exact] / 2
  detail <- pmin(gap, ifelse(high > low, high - low, Inf))
  end_text <- function(ends, side, has_unit) {
    digits <- with_whole_digits(ends, digits_to_show(ends, detail))
    rounded <- signif(ends, digits)
    inward <- which(side * (ends - rounded) > 1e-13 * abs(ends) & high > low)
    step <- 10^(floor(log10(abs(ends[inward]))) + 1 - digits[inward])
    rounded[inward] <- rounded[inward] + side * step
    number_text(points, axes, ends, rounded, has_unit)
  }
  highs <- end_text(high, 1, TRUE)
  ifelse(high > low, paste(end_text(low, -1, FALSE), "to", highs), highs)
}

# Dates and times are shown as their `values`, and numbers as `rounded`.
number_text <- function(points, axes, values, rounded, has_unit = TRUE) {
  # signif() is inexact at the ends of what a double holds.
  rounded <- ifelse(abs(values) > 1e307, values, rounded)
  distinct <- unique(rounded) + 0
  texts <- sprintf("%.*g", 15L - 2L * (abs(log10(abs(distinct))) > 20) %in% TRUE, distinct)
  is_long <- which(abs(distinct) >= 1e4 & abs(distinct) < 1e15)
  # Each pass puts a comma before the last three digits that have none. prettyNum() is far slower.
  for (pass in 1:4) {
    texts[is_long] <- sub("^(-?\\d+)(\\d{3})", "\\1,\\2", texts[is_long], perl = TRUE)
  }
  text <- texts[match(rounded, distinct)]
  for (axis in intersect(which(lengths(points$kinds) > 0), axes)) {
    kind <- points$kinds[[axis]]
    at <- which(axes == axis)
    if (is_calendar(kind)) {
      at <- at[which(is_in_calendar(values[at], kind))]
      text[at] <- format(with_kind(values[at], kind))
    } else if (has_unit && !is.null(kind_unit(kind))) {
      text[at] <- paste(text[at], kind_unit(kind))
    }
  }
  text
}
