# New rows against a reference: false alarms, and the time and memory that a million take.

# Each kind is drawn twice as long and cut in two at random, so that both halves share any sites.
has_false_alarm <- function(make, n) {
  x <- make(2 * n)
  old <- sample(nrow(x), nrow(x) / 2)
  suppressWarnings(any(flag_outliers(x[-old, ], reference = peel_outliers(x[old, ]))))
}

bench_new_row_rates <- function() {
  sizes <- expand.grid(n = c(100, 1000), width = c(2, 4, 10))
  table_head("Clean new batches with any flag, %", paste(figure(sizes$n), "rows by", sizes$width))
  kinds <- c(clean_tables, clean_amounts)
  for (name in names(kinds)) {
    table_row(name, mapply(sizes$n, sizes$width, FUN = function(n, width) {
      set.seed(1)
      make <- function(rows) kinds[[name]](rows, width)
      sprintf("%.0f", 100 * mean(replicate(100, has_false_alarm(make, n))))
    }))
  }
}

bench_new_row_speed <- function() {
  table_head(
    "A million new rows of 10 columns", "ms", "Time / a search of them", "Memory / the table's"
  )
  cases <- list(
    `clean, against 10,000 rows` = c(1e4, 1), `clean, against a million` = c(1e6, 1),
    `one column in the wrong unit` = c(1e4, 1000)
  )
  for (name in names(cases)) {
    case <- cases[[name]]
    table_row(name, figure(in_new_process(function() {
      set.seed(1)
      fit <- peel_outliers(50 + correlated(case[1], 10))
      x <- 50 + correlated(1e6, 10)
      x[, 1] <- case[2] * x[, 1]
      memory <- peak_rise(function() predict(fit, x)) / 8 / length(x)
      times <- medians(list(function() predict(fit, x), function() flag_outliers(x)), 1)
      c(times[1] * c(1000, 1 / times[2]), memory)
    })))
  }
}
