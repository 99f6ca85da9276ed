# peel_outliers() on wide tables, beside Mahalanobis distances and covMcd().

normal_table <- function(n, width) matrix(rnorm(n * width), n)

# Each column has standard deviation 1, and a correlation of 0.6 with the one before.
links <- function(width) chol(0.6^abs(outer(seq_len(width), seq_len(width), "-")))

correlated <- function(n, width) normal_table(n, width) %*% links(width)

# Every second column is a noisy parabola of the one before.
curved <- function(n, width) {
  x <- normal_table(n, width)
  even <- seq(2, width, 2)
  x[, even] <- x[, even - 1]^2 + x[, even] / 3
  x
}

clean_tables <- list(
  `correlated normal` = correlated,
  uniform = function(n, width) matrix(runif(n * width), n),
  rounded = function(n, width) round(2 * correlated(n, width)),
  exponential = function(n, width) matrix(rexp(n * width), n),
  curved = curved,
  `two clusters` = function(n, width) correlated(n, width) + 6 * (seq_len(n) <= 0.4 * n),
  `survey sites` = function(n, width) {
    matrix(runif(15 * width, 0, 400), 15)[sample(15, n, TRUE), ] + 2 * normal_table(n, width)
  },
  `loose sites of 10` = function(n, width) {
    normal_table(n / 10, width)[rep(seq_len(n / 10), 10), ] + normal_table(n, width) / 20
  },
  `10% missing` = function(n, width) replace(correlated(n, width), runif(n * width) < 0.1, NA)
)

# The peers assume an ellipsoid, and are not run on these.
clean_amounts <- list(
  lognormal = function(n, width) exp(correlated(n, width)),
  Pareto = function(n, width) pnorm(correlated(n, width))^(-1 / 1.5),
  `rounded money` = function(n, width) signif(round(exp(7 + correlated(n, width)), -1), 2),
  `four fifths zero` = function(n, width) {
    round(exp(3 + correlated(n, width)), 1) * (runif(n * width) < 0.2)
  },
  `a ceiling` = function(n, width) pmin(round(50 + 10 * correlated(n, width)), 58)
)

spoilt <- function(x, rows, columns, values) {
  x[rows, columns] <- values
  x
}

# Each spoils the first rows: one, or with `share` that many.
spoilt_tables <- list(
  `one cell at 8` = list(make = function(n, width) {
    spoilt(correlated(n, width), 1, width, 8)
  }),
  `a broken total` = list(make = function(n, width) {
    parts <- correlated(n, width - 1)
    cbind(parts, rowSums(parts) + sd(rowSums(parts)) * (seq_len(n) == 1))
  }),
  `5% shifted by 8 in two columns` = list(share = 0.05, make = function(n, width) {
    x <- correlated(n, width)
    spoilt(x, seq_len(n / 20), 1:2, x[seq_len(n / 20), 1:2] + 8)
  }),
  `a row under a curve` = list(make = function(n, width) {
    spoilt(curved(n, width), 1, 1:2, c(0, -4))
  }),
  `a row at 12, over all the columns` = list(make = function(n, width) {
    offset <- sample(c(-12, 12), width, TRUE) / sqrt(width)
    spoilt(correlated(n, width), 1, TRUE, offset %*% links(width))
  })
)

bench_tables <- function() {
  sizes <- expand.grid(n = c(100, 1000), width = c(4, 10, 30))
  heads <- paste(figure(sizes$n), "rows by", sizes$width)
  by_size <- function(cell) mapply(cell, sizes$n, sizes$width, ifelse(sizes$width > 10, 100, 200))
  clean <- c(clean_tables, clean_amounts)
  title <- "Clean tables with any flag, %"
  rate_tables(title, heads, names(clean), names(finders), function(case, finder) {
    if (finder == "awpeel" || case %in% names(clean_tables)) {
      by_size(function(n, width, samples) {
        simulate(finder, samples, function() clean[[case]](n, width), count_alarms)
      })
    }
  })
  titles <- c("Planted rows found in a table, %", "Good rows flagged in a table, mean number")
  rate_tables(titles, heads, names(spoilt_tables), names(finders), function(case, finder) {
    spoilt <- spoilt_tables[[case]]
    by_size(function(n, width, samples) {
      count <- count_flags(max(n * spoilt$share, 1))
      simulate(finder, samples / 2, function() spoilt$make(n, width), count)
    })
  })
}

bench_search_speed <- function() {
  table_head(
    "Rows by columns", "`peel_outliers()`, ms", "Time / `covMcd()`", "Memory / the table's"
  )
  for (size in list(c(100, 2), c(1e4, 2), c(1e6, 2), c(1e4, 10), c(1e5, 10), c(1e4, 100))) {
    set.seed(1)
    x <- spoilt(correlated(size[1], size[2]), 1, 1, 12)
    jobs <- lapply(finders[names(finders) != "Mahalanobis"], function(find) function() find(x))
    times <- medians(jobs, if (size[2] > 10) 1 else 3)
    memory <- if (length(x) >= 1e5) {
      in_new_process(function() {
        peel_outliers(spoilt(correlated(100, 4), 1, 1, 12)) # loads the package's code
        peak_rise(function() peel_outliers(x)) / 8 / length(x)
      })
    }
    table_row(
      paste(figure(size), collapse = " by "), figure(times[1] * c(1000, 1 / times[2])),
      if (is.null(memory)) "" else figure(memory)
    )
  }
}
