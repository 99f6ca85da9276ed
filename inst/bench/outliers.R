# How often peel_outliers() raises a false alarm, and finds planted rows, beside covMcd().

at_sites <- function(n, count, spread) {
  sites <- cbind(runif(count, 0, 400), runif(count, 0, 400))
  sites[sample(count, n, TRUE), ] + spread * normal_cloud(n)
}

# Degrees about a place, on a conic map whose central meridian is 10 degrees away.
conic <- function(degrees) polar(50 - degrees[, 2], 0.75 * (10 + degrees[, 1]) * pi / 180)

clean_clouds <- list(
  normal = normal_cloud, square = shapes$square, disk = shapes$disk,
  rounded = function(n) round(2 * normal_cloud(n)),
  two = function(n) normal_cloud(n) + cbind(6 * (seq_len(n) <= 0.4 * n), 0),
  exponential = function(n) cbind(rexp(n), rexp(n)),
  gamma = function(n) rgamma(n, 3) + cbind(0, rgamma(n, 2)),
  banana = function(n) {
    along <- rnorm(n)
    cbind(along, along^2 + rnorm(n) / 3, deparse.level = 0)
  },
  `15 sites` = function(n) at_sites(n, 15, 1),
  `sites of 10` = function(n) at_sites(n, n / 10 + 3, 0.3),
  villages = function(n) at_sites(n, 12, 8),
  `5 copies` = function(n) normal_cloud(n / 5)[rep(seq_len(n / 5), 5), ],
  `uneven copies` = function(n) cbind(rexp(n / 3), rexp(n / 3))[sample(n / 3, n, TRUE), ],
  `after - before` = function(n) {
    before <- round(rnorm(n, 70, 10), 1)
    cbind(round(before + rnorm(n, 0, 0.06), 1) - before, rnorm(n))
  },
  `scaled counts` = function(n) scale(cbind(c(0, 1, rpois(n - 2, 0.15)), rnorm(n))),
  `scaled 0/1` = function(n) scale(cbind(c(1, 1, runif(n - 2) < 0.07), rnorm(n))),
  `projected degrees` = function(n) conic(round(0.05 * normal_cloud(n), 1)),
  lognormal = function(n) exp(normal_cloud(n)),
  # These two break the assumption.
  `t, 5 degrees of freedom` = function(n) cbind(rt(n, 5), rt(n, 5)),
  `correlated track` = function(n) {
    # Steps of very uneven length, with a pull towards home.
    apply(rexp(n)^2 * normal_cloud(n), 2, stats::filter, 0.95, "recursive")
  }
)

any_angle <- function(count) runif(count, 0, 2 * pi)

# Each gives the clean shape, and the rows to plant among n.
plantings <- list(
  `normal: one at 8` = list("normal", function(n) polar(8, any_angle(1))),
  `normal: a tight 5% at 8` = list("normal", function(n) {
    sweep(normal_cloud(n / 20) / 10, 2, polar(8, any_angle(1)), "+")
  }),
  `normal: 5% from 8 to 20` = list("normal", function(n) {
    polar(runif(n / 20, 8, 20), any_angle(n / 20))
  }),
  `banana: one at (0, -4)` = list("banana", function(n) cbind(0, -4)),
  `exponential: one at (-2, -2)` = list("exponential", function(n) cbind(-2, -2)),
  `15 sites: one at 15` = list("15 sites", function(n) 200 + 115 * polar(15, any_angle(1))),
  `5 copies: one at 12` = list("5 copies", function(n) polar(12, any_angle(1))),
  `rounded: one at 8` = list("rounded", function(n) round(polar(16, any_angle(1))))
)

# The rows beyond a chi-squared cutoff that is corrected for their number.
far_rows <- function(x, fit) {
  which(mahalanobis(x, fit$center, fit$cov) > qchisq(0.95^(1 / nrow(x)), ncol(x)))
}

# Each gives the flagged rows.
finders <- list(
  awpeel = function(x) peel_outliers(x)$index,
  Mahalanobis = function(x) far_rows(x, list(center = colMeans(x, TRUE), cov = cov(na.omit(x))))
)
if (requireNamespace("robustbase", quietly = TRUE)) {
  finders$covMcd <- function(x) far_rows(x, robustbase::covMcd(x))
}

# The mean of `measure` over samples. covMcd() is slow, and gets a fifth of them. Those on which a
# peer stops with an error are left out.
simulate <- function(finder, samples, make, measure) {
  set.seed(1)
  find <- function(x) if (finder == "awpeel") finders$awpeel(x) else try(finders[[finder]](x), TRUE)
  found <- replicate(
    samples / if (finder == "covMcd") 5 else 1, suppressWarnings(find(make())), FALSE
  )
  rowMeans(vapply(Filter(is.numeric, found), measure, c(0, 0)))
}

# The percent of the first `planted` rows that is found, and the number of other rows flagged.
count_flags <- function(planted) {
  function(rows) c(100 * sum(rows <= planted) / planted, sum(rows > planted))
}

count_alarms <- function(rows) c(100 * (length(rows) > 0), length(rows))

rate_text <- function(rates, format) ifelse(is.nan(rates), "fails", sprintf(format, rates))

# `rates(case, finder)` has a column for each of the `sizes`, and a row for each of the `titles`.
rate_tables <- function(titles, sizes, cases, used, rates) {
  runs <- expand.grid(
    finder = intersect(used, names(finders)), case = cases, stringsAsFactors = FALSE
  )
  found <- Map(rates, runs$case, runs$finder)
  for (i in seq_along(titles)) {
    table_head(titles[i], "Method", sizes)
    for (run in which(lengths(found) > 0)) {
      table_row(
        runs$case[run], runs$finder[run], rate_text(found[[run]][i, ], c("%.0f", "%.2f")[i])
      )
    }
  }
}

bench_outliers <- function() {
  used <- c("awpeel", "covMcd")
  sizes <- c(30, 100, 1000, 1e4)
  heads <- paste(figure(sizes), "rows")
  title <- "Clean clouds with any flag, %"
  rate_tables(title, heads, names(clean_clouds), used, function(case, finder) {
    mapply(sizes, c(500, 500, 300, 200), FUN = function(n, samples) {
      simulate(finder, samples, function() clean_clouds[[case]](n), count_alarms)
    })
  })
  titles <- c("Planted rows found in a cloud, %", "Good rows flagged in a cloud, mean number")
  rate_tables(titles, heads[2:3], names(plantings), used, function(case, finder) {
    sapply(sizes[2:3], function(n) {
      plant <- plantings[[case]][[2]]
      planted <- nrow(plant(n))
      make <- function() rbind(plant(n), clean_clouds[[plantings[[case]][[1]]]](n - planted))
      simulate(finder, 300, make, count_flags(planted))
    })
  })
}
