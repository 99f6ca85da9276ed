# Why each row was flagged: one sentence from its cells, in the user's own columns and units.

most_named <- 3

# A sentence for each row of `cells`. The `distant` rows are only a little off in any one column.
explain_outliers <- function(points, cells, distant) {
  if (length(cells$row) == 0) {
    return(character())
  }
  cells <- lapply(cells, `[`, cells$kind != "other half")
  counts <- rle(cells$row)$lengths
  place <- sequence(counts)
  cells <- lapply(cells, `[`, place <= most_named)
  text <- cell_texts(points, cells)
  starts <- which(place[place <= most_named] == 1)
  is_alone <- counts == 1
  reasons <- character(length(starts))
  pick <- function(parts, at) lapply(parts, `[`, at)
  lone <- starts[is_alone]
  reasons[is_alone] <- lone_reasons(points, pick(cells, lone), pick(text, lone))
  reasons[!is_alone] <- joint_reasons(cells, text, starts[!is_alone], counts[!is_alone])
  is_distant <- cells$row[starts] %in% distant
  reasons[is_distant] <- paste("many columns are a little off:", reasons[is_distant])
  reasons
}

column_label <- function(points, axes) {
  names <- if (is.null(points$columns)) {
    paste0("column `", axes_of(points$xy), "`")
  } else {
    paste0("`", encodeString(points$columns), "`")
  }
  names[axes]
}

lone_reasons <- function(points, cells, text) {
  given <- column_label(points, cells$first)
  given_value <- function(at) {
    values <- cell_values(user_xy(points), cells$row[at], cells$first[at])
    digits <- c(4, 7, 7)[1 + measures_of(points)[cells$first[at]]]
    value_text(points, cells$first[at], values, digits)
  }
  clauses <- list(
    whole = function(at) {
      what <- ifelse(cells$low[at] < cells$high[at], "range", "value")
      paste(", but the usual", what, "is", text$range[at])
    },
    near = function(at) {
      paste(", but rows with", given[at], "near", given_value(at), "have", text$range[at])
    },
    predicted = function(at) {
      second <- column_label(points, cells$second[at])
      subject <- ifelse(
        is.na(cells$third[at]), paste(given[at], "and", second, "predict"),
        paste0(given[at], ", ", second, " and other columns predict")
      )
      paste(", but", ifelse(is.na(second), paste(given[at], "predicts"), subject), text$range[at])
    },
    middle = function(at) paste(", but most rows have", text$range[at]),
    none = function(at) {
      pair <- paste0(" and ", given[at], " is ", given_value(at), ", an odd pair")
      ifelse(is.na(given[at]), ", which is odd beside the rest of the row", pair)
    }
  )
  clause <- character(length(cells$row))
  for (kind in unique(cells$kind)) {
    at <- which(cells$kind == kind)
    clause[at] <- clauses[[kind]](at)
  }
  paste0(text$value, clause, text$fix)
}

# For the rows of several cells, which begin at `starts`.
joint_reasons <- function(cells, text, starts, counts) {
  is_swap <- counts == 2 & cells$fix[starts] == cells$value[starts + 1] &
    cells$fix[starts + 1] == cells$value[starts]
  is_swap <- is_swap %in% TRUE
  leads <- c(whole = "usually", near = "expected", predicted = "expected", middle = "mostly")
  part <- function(place) {
    at <- starts + place - 1
    lead <- leads[cells$kind[at]]
    usual <- paste0(" (", lead, " ", text$range[at], ifelse(is_swap, "", text$fix[at]), ")")
    paste0(text$value[at], ifelse(is.na(lead), "", usual))
  }
  more <- paste0(", and ", counts - most_named, " more cell", ifelse(counts > 4, "s are", " is"))
  reasons <- ifelse(
    counts == 2, paste(part(1), "and", part(2)),
    paste0(part(1), ", ", part(2), ifelse(counts == 3, " and ", ", "), part(3))
  )
  ending <- ifelse(counts > most_named, paste(more, "off"), "")
  paste0(reasons, replace(ending, is_swap, "; swapped, they would fit"))
}

# Each cell's `value`, usual `range` and `fix`, with the digits that tell them apart.
cell_texts <- function(points, cells) {
  gap <- pmax(cells$low - cells$value, cells$value - cells$high)
  gap[!(gap > 0) %in% TRUE] <- Inf
  show <- function(values, at = TRUE) {
    value_text(points, cells$axis[at], values[at], digits_to_show(values[at], gap[at]))
  }
  fixed <- which(!is.na(cells$fix))
  powers <- log10(abs(cells$fix[fixed] / cells$value[fixed]))
  is_swap <- !is.finite(powers) | abs(powers - round(powers)) > 1e-9
  fits <- paste0("; ", show(cells$fix, fixed), ifelse(is_swap, ", from the same row,", ""))
  # An exact relation leaves a range that is all error of arithmetic.
  is_exact <- cells$kind == "predicted" &
    cells$high - cells$low < pmin(gap / 100, 1e-4 * abs(cells$low))
  list(
    value = paste(column_label(points, cells$axis), "is", show(cells$value)),
    range = range_text(points, cells$axis, cells$low, cells$high, gap, is_exact),
    fix = replace(character(length(gap)), fixed, paste(fits, "would fit"))
  )
}
