# A "finding" is three or more cells of one column that are wrong in the same way. It is a list of:
#   cells, rows  their places in the table of cells, and their rows
#   side         0 if they hold one value, 1 if they are too high, and -1 if too low
#   name         which tells it from the other findings of a result

fewest_alike <- 3

# The largest first. In a track, only fixes at one value are alike.
find_findings <- function(cells, points) {
  sides <- (cells$value > cells$high) - (cells$value < cells$low)
  off <- which(sides != 0)
  of_column <- function(at) {
    values <- cells$value[at]
    first <- match(values, values)
    counts <- tabulate(first, length(at))[first]
    # Rounded values repeat by chance, so one value must be a good part of the column's cells.
    is_equal <- counts >= max(fewest_alike, length(at) / 3)
    sets <- split(at, ifelse(is_equal, first + 1L, sides[at]))
    lapply(sets[lengths(sets) >= fewest_alike], function(set) {
      side <- if (is_equal[match(set[1], at)]) 0 else sides[set[1]]
      name <- paste(cells$column[set[1]], side, if (side == 0) cells$value[set[1]])
      list(cells = set, rows = cells$row[set], side = side, name = name)
    })
  }
  columns <- split(off, match(cells$column[off], cells$column))
  findings <- unlist(lapply(unname(columns), of_column), recursive = FALSE, use.names = FALSE)
  if (is_track(points)) findings <- Filter(function(finding) finding$side == 0, findings)
  findings[order(-vapply(findings, function(finding) length(finding$rows), 0))]
}

# The rows that have a cell in no finding of one value. Such a finding says all about its cells.
rows_left_untold <- function(cells, findings) {
  told <- unlist(lapply(findings, function(finding) if (finding$side == 0) finding$cells))
  unique(cells$row[!seq_len(nrow(cells)) %in% told])
}

# NULL unless the fit has groups, and this is one of them.
of_group_text <- function(fit, groups) {
  if (!is.null(fit[["groups"]]) && length(groups) == 1) {
    paste(" of group", backquote(group_labels(fit$groups$keys, groups)))
  }
}

# For the largest findings, by name: a sentence on any category that their rows share. It is
# written at once, since a result keeps only the searched columns.
shared_categories <- function(findings, search) {
  table <- if (length(findings) > 0 && is.data.frame(search$source$table)) search$source$table
  is_label <- function(column) {
    has_value_per_row(column, search$points$size) &&
      (is.factor(column) || is.character(column) || is.logical(column) || is_category(column))
  }
  labels <- Filter(is_label, unclass(table)[!names(table) %in% search$by$names])
  findings <- if (length(labels) > 0) utils::head(findings, 10)
  texts <- lapply(findings, function(finding) shared_category(finding$rows, labels))
  unlist(stats::setNames(texts, lapply(findings, `[[`, "name")))
}

shared_category <- function(rows, labels) {
  tallies <- lapply(labels, function(column) {
    codes <- unclass(column)
    code <- commonest(codes[rows])
    own <- sum(codes[rows] == code, na.rm = TRUE)
    others <- if (own >= 0.9 * length(rows)) sum(codes == code, na.rm = TRUE) - own else Inf
    list(own = own, others = others / max(length(codes) - length(rows), 1), at = match(code, codes))
  })
  best <- which.min(vapply(tallies, `[[`, 0, "others"))
  tally <- tallies[[best]]
  # A few rows share some label by chance.
  if (tally$others > 0.1 || length(labels) * tally$others^(tally$own - 1) > 0.01) {
    return(NULL)
  }
  others <- paste0(signif(100 * tally$others, 2), "% of the others do")
  paste0(
    if (tally$own == length(rows)) "All" else count_text(tally$own), " of them have ",
    backquote(names(labels)[best]), " ", describe(label_text(labels[[best]], tally$at)), ", as ",
    if (tally$others == 0) "no other row does" else others, ". They may be a group of their own."
  )
}

label_text <- function(column, row) {
  code <- unclass(column)[[row]]
  labels <- attr(column, "labels")
  if (is.factor(column)) {
    levels(column)[code]
  } else if (code %in% labels) {
    names(labels)[match(code, labels)]
  } else {
    code
  }
}

# A note on a category holds only for the finding among all the outliers.
finding_lines <- function(fit, findings, cells, has_all) {
  lines <- lapply(findings, function(finding) {
    groups <- unique(fit[["groups"]]$of[finding$rows])
    where <- of_group_text(fit, groups)
    rows <- sort(finding$rows)
    some <- toString(c(row_labels(fit$points, utils::head(rows, 3)), if (length(rows) > 3) "..."))
    text <- finding_text(fit$points, cells[finding$cells, ], finding$side)
    shared <- if (has_all) fit[["shared"]][names(fit[["shared"]]) == finding$name]
    c(
      paste0(count_text(length(rows), "row"), where, ": ", text, " (rows ", some, ")"),
      sprintf("  %s", shared)
    )
  })
  if (length(lines) > 0) c("", unlist(lines))
}

finding_text <- function(points, cells, side) {
  axis <- cell_axes(cells[1, ], points)
  name <- column_label(points, axis)
  values <- range(cells$value)
  usual <- c(min(cells$low), max(cells$high))
  gap <- max(usual[1] - values[2], values[1] - usual[2])
  is_apart <- gap > 0
  if (!is_apart) gap <- Inf
  paste0(
    name, " is ",
    if (side == 0) {
      value_text(points, axis, values[1], digits_to_show(values[1], gap))
    } else {
      range_text(points, axis, values[1], values[2], gap)
    },
    if (is_apart) {
      paste(", where", range_text(points, axis, usual[1], usual[2], gap), "would be usual")
    } else {
      paste0(", which is ", c("too low", "odd", "too high")[side + 2], " for such rows")
    }
  )
}
