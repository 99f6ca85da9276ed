# How often peel_outliers() raises a false alarm, and finds planted rows, beside covMcd().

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
  # These three break the assumption.
  `t, 5 degrees of freedom` = function(n) cbind(rt(n, 5), rt(n, 5)),
  lognormal = function(n) exp(normal_cloud(n)),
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
  `exponential: one at (-2, -2)` = list("exponential", function(n) cbind(-2, -2))
)

# Each gives the flagged rows. covMcd() has its cutoff corrected for n.
finders <- list(function(x) suppressWarnings(peel_outliers(x))$index)
if (requireNamespace("robustbase", quietly = TRUE)) {
  finders[[2]] <- function(x) {
    fit <- suppressWarnings(robustbase::covMcd(x))
    which(mahalanobis(x, fit$center, fit$cov) > qchisq(0.95^(1 / nrow(x)), 2))
  }
}

# The mean of `measure` over samples, for each finder, as "ours (theirs)". Theirs is the slower,
# and gets a fifth of the samples.
simulate <- function(samples, make, measure, format) {
  set.seed(1)
  means <- lapply(seq_along(finders), function(i) {
    rowMeans(rbind(replicate(samples / c(1, 5)[i], measure(finders[[i]](make())))))
  })
  cells <- lapply(means, sprintf, fmt = format)
  if (length(cells) == 1) cells[[1]] else paste0(cells[[1]], " (", cells[[2]], ")")
}

bench_outliers <- function() {
  sizes <- c(30, 100, 1000, 1e4)
  table_head("Clean samples with any flag", paste(figure(sizes), "rows"))
  for (shape in names(clean_clouds)) {
    table_row(shape, mapply(sizes, c(500, 500, 300, 100), FUN = function(n, samples) {
      has_flag <- function(rows) 100 * any(rows > 0)
      simulate(samples, function() clean_clouds[[shape]](n), has_flag, "%.0f%%")
    }))
  }
  columns <- outer(c("Found", "Good rows flagged"), c("of 100", "of 1,000"), paste, sep = ", ")
  table_head("Planted", columns)
  for (name in names(plantings)) {
    table_row(name, sapply(c(100, 1000), function(n) {
      plant <- plantings[[name]][[2]]
      planted <- nrow(plant(n))
      make <- function() rbind(plant(n), clean_clouds[[plantings[[name]][[1]]]](n - planted))
      count <- function(rows) c(100 * sum(rows <= planted) / planted, sum(rows > planted))
      simulate(300, make, count, c("%.0f%%", "%.2f"))
    }))
  }
  table_head("Normal rows", "`peel_outliers()`, ms", "Time / `covMcd()`")
  for (n in c(100, 1e4, 1e6)) {
    x <- draw("normal", n)
    times <- medians(lapply(finders, function(find) function() find(x)), 3)
    table_row(figure(n), figure(times[1] * c(1000, 1 / times[2])))
  }
}
