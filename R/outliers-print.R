# What print() and summary() say of the outliers.

# The worst `most` of the first k outliers, and any notes.
outlier_report <- function(fit, k, most) {
  as.character(c(outlier_lines(fit, min(k, most)), outlier_notes(fit, min(k, most), k)))
}

# A line for each of the first k.
outlier_lines <- function(fit, k) {
  if (k == 0) {
    return(NULL)
  }
  rows <- fit$index[seq_len(k)]
  names <- own_row_names(fit$points, rows)
  keys <- lapply(fit[["groups"]]$keys, function(key) encodeString(paste(key[fit$groups$of[rows]])))
  cells <- c(
    list(row = if (is.null(names)) rows else paste0(rows, " (", encodeString(names), ")")), keys,
    list(score = vapply(fit$score[rows], format, "", digits = 3))
  )
  padded <- Map(function(name, cell) format(c(name, cell), justify = "right"), names(cells), cells)
  reasons <- outlier_reasons(fit)[seq_len(k)]
  c("", do.call(paste, c(unname(padded), list(c("reason", reasons), sep = "  "))))
}

# What follows the first `shown` of k outliers.
outlier_notes <- function(fit, shown, k) {
  c(
    if (k > shown) paste0("... and ", count_text(k - shown), " more: see `as.data.frame()`."),
    if (length(fit$index) == 0) apart_hint(fit)
  )
}

# So large a share shows in a sample of the rows, which keeps print() quick.
apart_hint <- function(fit) {
  if (table_width(fit$points$xy) > 30) {
    return(NULL)
  }
  groups <- utils::head(group_rows(fit), 30)
  groups <- lapply(groups, function(rows) rows[spread_rows(length(rows), 300)])
  share_at <- function(max_prop) {
    max(0, run_rule(fit$points, groups, fit$alpha, max_prop)$wanted / pmax(lengths(groups), 1))
  }
  share <- share_at(0.45)
  if (share > 0.1) {
    enough <- min(ceiling(20 * share + 0.5) / 20, 0.45)
    paste0(
      "But about ", round(100 * share), "% of the rows", if (length(groups) > 1) " of a group",
      " stand apart. If they are no group of their own, use `max_prop = ",
      describe(if (share_at(enough) > 0.1) enough else 0.45), "`."
    )
  }
}

log_line <- function(fit) {
  counts <- if (!is.null(fit[["is_log"]])) colSums(fit$is_log)
  axes <- which(counts > 0)
  if (length(axes) > 0) {
    groups <- nrow(fit$is_log)
    some <- paste(" in", count_text(counts[axes]), "of", count_text(groups, "group"))
    some[counts[axes] == groups] <- ""
    labels <- paste0(vapply(axes, column_label, "", points = fit$points), some)
    paste0("On a log scale: ", toString(utils::head(labels, 12)), if (length(axes) > 12) ", ...")
  }
}
