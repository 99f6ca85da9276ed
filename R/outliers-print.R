# What print() and summary() say of the outliers.

# The findings among the first k outliers, the worst `most` of the rest, and any notes.
outlier_report <- function(fit, k, most, shows_scores = FALSE) {
  fit <- with_cells(fit)
  rows <- fit$index[seq_len(k)]
  cells <- fit$cells[fit$cells$row %in% rows, ]
  all_findings <- find_findings(cells, fit$points)
  findings <- utils::head(all_findings, most)
  listed <- which(rows %in% rows_left_untold(cells, findings))
  shown <- utils::head(listed, most)
  as.character(c(
    finding_lines(fit, findings, cells, has_all = k == length(fit$index)),
    if (length(all_findings) > most) more_text(length(all_findings) - most, "`$cells`"),
    outlier_lines(fit, rows[shown], fit$reason[shown]),
    if (length(listed) > most) more_text(length(listed) - most, "`as.data.frame()`"),
    if (shows_scores && length(fit$index) == 0) highest_lines(fit),
    if (is.null(fit[["reference"]]) && !is_track(fit$points)) apart_hint(fit)
  ))
}

more_text <- function(count, where) paste0("... and ", count_text(count), " more: see ", where, ".")

# A line for each of the `rows`, with its reason if there are any.
outlier_lines <- function(fit, rows, reasons = NULL) {
  if (length(rows) == 0) {
    return(NULL)
  }
  names <- own_row_names(fit$points, rows)
  keys <- lapply(fit[["groups"]]$keys, function(key) encodeString(paste(key[fit$groups$of[rows]])))
  cells <- c(
    list(row = if (is.null(names)) rows else paste0(rows, " (", encodeString(names), ")")), keys,
    list(score = vapply(fit$score[rows], format, "", digits = 3))
  )
  padded <- Map(function(name, cell) format(c(name, cell), justify = "right"), names(cells), cells)
  last <- if (!is.null(reasons)) list(c("reason", reasons))
  c("", do.call(paste, c(unname(padded), last, sep = "  ")))
}

highest_lines <- function(fit) {
  rows <- utils::head(order(-fit$score, na.last = NA), 3)
  if (length(rows) > 0 && fit$score[rows[1]] > 0) {
    c("", "The highest scores, of which none is an outlier:", outlier_lines(fit, rows)[-1])
  }
}

# So large a share shows in a sample of the rows, which keeps print() quick.
apart_hint <- function(fit) {
  groups <- if (table_width(fit$points$xy) <= 30) utils::head(group_rows(fit), 30)
  most <- max(300, 1000 %/% max(length(groups), 1))
  groups <- lapply(groups, function(rows) rows[spread_rows(length(rows), most)])
  search <- function(groups, max_prop) run_rule(fit$points, groups, fit$alpha, max_prop, Inf)
  found <- search(groups, 0.45)
  of <- rep(seq_along(groups), found$wanted)
  shares <- tabulate(of[!found$rows %in% fit$index], length(groups)) / pmax(lengths(groups), 1)
  # If every row is in some far pile, there is nothing to stand apart from.
  shares[found$wanted == lengths(groups)] <- 0
  group <- which.max(shares)
  if (!isTRUE(shares[group] > 0.1)) {
    return(NULL)
  }
  rows <- groups[[group]]
  apart <- found$rows[of == group]
  unflagged <- list(setdiff(apart, fit$index))
  axes <- find_cells(fit$points, list(setdiff(rows, apart)), unflagged, found$clues)$axis
  counts <- tabulate(axes)
  axes <- utils::head(which(counts > 0.75 * max(counts)), most_named)
  needed <- length(apart) / length(rows)
  enough <- min(ceiling(20 * needed + 0.5) / 20, 0.45)
  if (length(search(list(rows), enough)$index) < 0.9 * length(apart)) enough <- 0.45
  paste0(
    if (length(fit$index) == 0) "But about " else "About ", round(100 * shares[group]),
    "% of the rows", of_group_text(fit, group),
    " stand apart in ", toString(column_label(fit$points, axes)),
    if (length(fit$index) > 0) ", and are not flagged", ".",
    if (needed <= 0.45) {
      paste0("\nIf they are no group of their own, use `max_prop = ", describe(enough), "`.")
    }
  )
}

log_line <- function(fit) {
  counts <- if (!is.null(fit[["is_log"]])) colSums(fit$is_log)
  axes <- which(counts > 0)
  if (length(axes) > 0) {
    groups <- nrow(fit$is_log)
    some <- paste(" in", count_text(counts[axes]), "of", count_text(groups, "group"))
    some[counts[axes] == groups] <- ""
    labels <- paste0(column_label(fit$points, axes), some)
    paste0("On a log scale: ", toString(utils::head(labels, 12)), if (length(axes) > 12) ", ...")
  }
}
