# How near each method comes to the least area, and what the near-least search costs.

least_clouds <- function() {
  real <- list(
    faithful = datasets::faithful, quakes = datasets::quakes[1:600, 2:1],
    geyser = MASS::geyser, Boston = MASS::Boston[c("lstat", "medv")]
  )
  made <- c("normal", "square", "heavy", "clusters", "ring", "banana", "track", "circle")
  set.seed(1)
  tracks <- replicate(4, den_track(500), simplify = FALSE)
  c(real, sapply(made, draw, n = 500, simplify = FALSE), tracks)
}

least_methods <- list(
  `awpeel()` = awpeel,
  `distpeel(metric = "mahalanobis")` = function(x, k) distpeel(x, k, metric = "mahalanobis"),
  `kpeel(step = 20)` = function(x, k) kpeel(x, k, step = 20),
  `kpeel(exact = FALSE)` = function(x, k) kpeel(x, k, exact = FALSE)
)

time_search <- function(shape, n, percents) {
  force(list(shape, n, percents))
  in_new_process(function() {
    x <- draw(shape, n)
    job <- function(percent) function() kpeel(x, prop = percent / 100, exact = FALSE)
    medians(c(lapply(percents, job), sorting_job()), if (n < 1e6) 3 else 1)
  })
}

bench_least <- function() {
  percents <- c(5, 25, 50, 75)
  ratios <- sapply(least_clouds(), simplify = "array", function(x) {
    k <- (nrow(x) * percents) %/% 100
    left <- function(peel, x, k) vapply(k, function(k) peel(x, k)$area[k + 1], 0)
    # The search samples only a large cloud. Copies a hair apart make one with the same least areas.
    x <- as.matrix(x)
    hairs <- normal_cloud(20 * nrow(x)) %*% diag(1e-9 * apply(x, 2, stats::sd))
    copies <- x[rep(seq_len(nrow(x)), 20), ] + hairs
    areas <- cbind(
      sapply(least_methods, left, x, k),
      `the same, on 20 copies of each row` = left(least_methods[[4]], copies, 20 * k)
    )
    areas / kpeel(x, max(k))$best[k + 1]
  })
  table_head("Area / least: median, worst", paste0(percents, "% removed"))
  for (method in colnames(ratios)) {
    spread <- apply(ratios[, method, ], 1, stats::quantile, c(0.5, 1))
    name <- if (method %in% names(least_methods)) paste0("`", method, "`") else method
    table_row(name, sprintf("%.3f, %.3f", spread[1, ], spread[2, ]))
  }

  percents <- c(0.1, 1, 5, 50, 95, 99.9)
  table_head("`kpeel(exact = FALSE)`", paste0(percents, "%"), "Sort")
  for (n in c(1e4, 1e6)) {
    for (shape in c("normal", "square", "clusters", "track", "dens", "grid", "circle")) {
      times <- time_search(shape, n, percents)
      sort <- times[length(times)]
      cells <- paste0(figure(1000 * times), " (", figure(times / sort), ")")
      table_row(paste0(shape, ", ", figure(n)), head(cells, -1), figure(1000 * sort))
    }
  }
}
