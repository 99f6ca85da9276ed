flags <- function(...) which(suppressMessages(flag_outliers(...)))

# The share of seeded samples for which `holds()` is TRUE.
share <- function(holds, samples = 40) withr::with_seed(1, mean(replicate(samples, holds())))

related <- function(n, width = 3) {
  matrix(stats::rnorm(n * width), n) %*% chol(0.5 + diag(0.5, width))
}

# Four columns on different scales, of which the first two go together.
people <- function(n) {
  height <- stats::rnorm(n, 170, 9)
  data.frame(
    height = round(height), weight = round(height - 100 + stats::rnorm(n, 0, 6), 1),
    pulse = round(stats::rnorm(n, 700, 60)) / 100, income = round(stats::rlnorm(n, 10, 0.4), -1)
  )
}
