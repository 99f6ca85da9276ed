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

# Each says whether the given rows of a table are flagged.
slip_finders <- function() {
  finders <- list(
    awpeel = function(table, rows) flag_outliers(~., table, na.rm = TRUE)[rows],
    `awpeel, as a new row` = function(table, rows) {
      if (length(rows) > 1) {
        return(flag_outliers(~., table, na.rm = TRUE))
      }
      reference <- peel_outliers(~., table[-rows, ], na.rm = TRUE)
      flag_outliers(table[rows, ], reference = reference, na.rm = TRUE)
    }
  )
  if (requireNamespace("outliertree", quietly = TRUE)) {
    finders$outliertree <- function(table, rows) {
      model <- outliertree::outlier.tree(table, outliers_print = 0, nthreads = 1)
      found <- stats::predict(model, table, outliers_print = 0)
      vapply(found, function(row) length(row$suspicous_value) > 0, NA)[rows]
    }
  }
  finders
}

# The value of `judge(table, row, column, factor)` for each of some slips, planted one at a time.
plant_each <- function(table, judge, trials = 4) {
  set.seed(nrow(table))
  cells <- which(!is.na(table) & table != 0, arr.ind = TRUE)
  drawn <- cells[sample(nrow(cells), trials * length(slip_factors)), ]
  mapply(drawn[, 1], drawn[, 2], rep(slip_factors, trials), FUN = function(row, column, factor) {
    table[row, column] <- factor * table[row, column]
    suppressWarnings(judge(table, row, column, factor))
  })
}

# The share of the untouched rows that are flagged, and of each kind of slip that is found in a row
# that was not flagged before.
score_table <- function(table, find) {
  before <- suppressWarnings(find(table, seq_len(nrow(table))))
  found <- plant_each(table, function(table, row, ...) if (before[row]) NA else find(table, row))
  c(mean(before), rowMeans(matrix(found, length(slip_factors)), na.rm = TRUE))
}

score_cells <- function(table) {
  before <- suppressWarnings(flag_outliers(~., table, na.rm = TRUE))
  plant_each(table, function(spoilt, row, column, factor) {
    cells <- peel_outliers(~., spoilt, na.rm = TRUE)$cells
    cells <- cells[cells$row == row & !before[row], ]
    is_named <- cells$column == names(table)[column]
    fix <- if (factor != 0) cells$fix[is_named][1] else NA
    is_right <- abs(fix / table[row, column] - 1) < 1e-9
    scores <- c(any(is_named), !all(is_named), if (factor != 0) !is.na(fix) else NA, is_right)
    replace(scores, nrow(cells) == 0, NA)
  })
}

bench_slips <- function() {
  tables <- slip_tables()
  finders <- slip_finders()
  scores <- lapply(finders, function(find) {
    100 * vapply(tables, score_table, numeric(1 + length(slip_factors)), find)
  })
  table_head("Slips found, %", names(slip_factors))
  for (name in names(finders)) {
    table_row(name, sprintf("%.0f", rowMeans(scores[[name]][-1, ], na.rm = TRUE)))
  }
  table_head("Untouched tables, %", "Tables", "Rows flagged", "Tables with over 1% flagged")
  for (name in names(finders)[-2]) {
    shares <- scores[[name]][1, ]
    table_row(
      name, length(tables), sprintf(c("%.2f", "%.0f"), c(mean(shares), 100 * mean(shares > 1)))
    )
  }
  table_head("Of the slips found, %", "Cell named", "A good cell named", "Fix given", "Fixes right")
  shares <- rowMeans(do.call(cbind, lapply(tables, score_cells)), na.rm = TRUE)
  table_row("awpeel", sprintf("%.1f", 100 * shares))
}
