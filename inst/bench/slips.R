# Typing slips planted in real tables, and how many of them each package finds.

# Data frames with 50 rows or more, and 3 to 20 columns of numbers that vary. Longer ones are cut.
slip_tables <- function(packages = c("datasets", "MASS", "survival", "boot", "robustbase")) {
  place <- new.env()
  for (package in Filter(function(name) nzchar(system.file(package = name)), packages)) {
    items <- sub(".*[(](.*)[)]", "\\1", utils::data(package = package)$results[, "Item"])
    utils::data(list = unique(items), package = package, envir = place)
  }
  is_measure <- function(column) is.vector(column, "numeric") && length(unique(column)) >= 15
  tables <- lapply(Filter(is.data.frame, mget(ls(place), place)), function(table) {
    table <- as.data.frame(Filter(is_measure, as.list(table)))
    is_label <- grepl("^(id|case|patient|subject|l[ao][tn]g?|x|y)$", tolower(names(table)))
    is_counter <- vapply(table, function(column) isTRUE(all(diff(column) == 1)), NA)
    utils::head(table[!is_label & !is_counter], 2000)
  })
  unique(Filter(function(table) nrow(table) >= 50 && ncol(table) %in% 3:20, tables))
}

slip_factors <- c(
  `times 10` = 10, `a tenth` = 0.1, `times 1,000` = 1000, `a thousandth` = 0.001,
  `lost sign` = -1, zero = 0
)

slip_finders <- function() {
  finders <- list(awpeel = function(table) which(flag_outliers(~., table, na.rm = TRUE)))
  if (requireNamespace("outliertree", quietly = TRUE)) {
    finders$outliertree <- function(table) {
      model <- outliertree::outlier.tree(table, outliers_print = 0, nthreads = 1)
      found <- stats::predict(model, table, outliers_print = 0)
      which(vapply(found, function(row) length(row$suspicous_value) > 0, NA))
    }
  }
  finders
}

# The share of the untouched rows that are flagged, and of each kind of slip that is found. Each
# trial spoils one cell, in a row that was not flagged before.
score_table <- function(table, find, trials = 4) {
  set.seed(nrow(table))
  cells <- which(!is.na(table) & table != 0, arr.ind = TRUE)
  drawn <- cells[sample(nrow(cells), trials * length(slip_factors)), ]
  factors <- rep(slip_factors, trials)
  before <- suppressWarnings(find(table))
  found <- vapply(seq_along(factors), function(i) {
    row <- drawn[i, 1]
    table[row, drawn[i, 2]] <- factors[[i]] * table[row, drawn[i, 2]]
    if (row %in% before) NA else row %in% suppressWarnings(find(table))
  }, NA)
  c(length(before) / nrow(table), rowMeans(matrix(found, length(slip_factors)), na.rm = TRUE))
}

bench_slips <- function() {
  tables <- slip_tables()
  table_head(
    paste("Percent, in", length(tables), "tables"), names(slip_factors),
    "Untouched rows flagged", "Untouched tables with over 1% flagged"
  )
  finders <- slip_finders()
  for (name in names(finders)) {
    scores <- 100 * vapply(tables, score_table, numeric(1 + length(slip_factors)), finders[[name]])
    table_row(
      name, sprintf("%.0f", rowMeans(scores[-1, ], na.rm = TRUE)),
      sprintf("%.2f", mean(scores[1, ])), sprintf("%.0f", 100 * mean(scores[1, ] > 1))
    )
  }
}
