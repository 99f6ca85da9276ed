# The peel by volume: its speed beside Qhull, and how near its search comes to the least.

volume_shapes <- list(
  normal = function(n, width) matrix(rnorm(n * width), n),
  cube = function(n, width) matrix(runif(n * width), n),
  lognormal = function(n, width) matrix(rlnorm(n * width), n),
  clusters = function(n, width) matrix(rnorm(n * width), n) + 6 * (runif(n) < 0.3)
)

volume_left <- function(fit) fit$volume[length(fit$volume)]

bench_volume_speed <- function() {
  table_head("Columns, rows, k", "ms", "Time / Qhull's", "Rounded / not", "Search / greedy")
  sizes <- list(
    c(3, 1e6, 100), c(3, 1e5, 5e3), c(3, 1e5, 1e5), c(4, 1000, 50), c(5, 1000, 50), c(6, 200, 10),
    c(6, 2630, 131)
  )
  for (size in sizes) {
    set.seed(1)
    x <- volume_shapes$normal(size[2], size[1])
    rounded <- round(x, 1)
    times <- medians(list(
      function() awpeel(x, size[3]), function() geometry::convhulln(x, "FA"),
      function() awpeel(rounded, size[3])
    ), if (size[1] * size[3] > 500) 1 else 3)
    search <- if (size[3] < size[2]) seconds(function() kpeel(x, size[3], exact = FALSE))
    ratios <- c(times[1] * c(1000, 1 / times[2]), c(times[3], search) / times[1])
    table_row(
      toString(format(size, big.mark = ",", scientific = FALSE, trim = TRUE)),
      figure(ratios), if (is.null(search)) ""
    )
  }
  table_head("A full peel in 3D", "Time of 1e5 / of 1e4", "Bytes a row")
  x <- volume_shapes$normal(1e5, 3)
  times <- medians(list(function() awpeel(x), function() awpeel(x[1:1e4, ])), 1)
  bytes <- in_new_process(function() peak_rise(function() awpeel(x)) / nrow(x))
  table_row("normal", figure(c(times[1] / times[2], bytes)))
}

bench_volume_faces <- function() {
  set.seed(1)
  ground <- function(n) {
    round(cbind(100 * volume_shapes$cube(n, 2), rgamma(n, 4, 0.3) * (runif(n) < 0.5)), 2)
  }
  cases <- list(
    `survival::flchain, 4 columns, k = 393` = list(
      survival::flchain[c("kappa", "lambda", "age", "death")], 393
    ),
    `MASS::Boston, 6 columns, k = 25` = list(MASS::Boston[1:6], 25),
    `trees on flat ground, 1,000,000 rows, k = 100` = list(ground(1e6), 100),
    `a 0/1 column, 20,000 rows, k = 1,000` = list(cbind(volume_shapes$normal(2e4, 2), 0:1), 1e3),
    `a 0/1 column, 200,000 rows, k = 10,000` = list(cbind(volume_shapes$normal(2e5, 2), 0:1), 1e4),
    `5 shares of a whole, 1,000 rows, k = 50` = list(proportions(matrix(rexp(5000), 1000), 1), 50)
  )
  table_head("Rows on flat faces", "ms", "Time / the same rows off them", "Time / Qhull's")
  for (name in names(cases)) {
    x <- as.matrix(cases[[name]][[1]])
    off <- x + volume_shapes$normal(nrow(x), ncol(x)) %*% diag(apply(x, 2, sd) / 5)
    peel <- function(x) function() suppressWarnings(awpeel(x, cases[[name]][[2]]))
    has_hull <- !inherits(try(geometry::convhulln(x, "FA"), TRUE), "try-error")
    times <- medians(
      c(peel(x), peel(off), if (has_hull) function() geometry::convhulln(x, "FA")), 3
    )
    table_row(name, figure(times[1] * c(1000, 1 / times[-1])), if (!has_hull) "fails")
  }
  table_head("`predict()`, after 5% of 1,000 rows", "ms for 100,000 new rows")
  for (width in c(3, 5)) {
    fit <- awpeel(volume_shapes$normal(1000, width), 50)
    new <- volume_shapes$normal(1e5, width)
    table_row(
      paste(width, "columns"), figure(1000 * medians(list(function() predict(fit, new)), 3))
    )
  }
}

bench_volume_search <- function() {
  table_head(
    "Volume / the search's", "`awpeel()`", "From the mean", "Mahalanobis", "Search / least"
  )
  for (shape in names(volume_shapes)) {
    for (width in c(3, 5)) {
      set.seed(1)
      x <- volume_shapes[[shape]](300, width)
      trim <- function(cov) awpeel(x[-order(-mahalanobis(x, colMeans(x), cov))[1:15], ], 0)
      rivals <- vapply(list(awpeel(x, 15), trim(diag(width)), trim(cov(x))), volume_left, 0)
      worst <- max(replicate(10, {
        few <- volume_shapes[[shape]](13, width)
        # The greedy peel's own step is the best last one.
        least <- min(apply(combn(13, 3), 2, function(rows) volume_left(awpeel(few[-rows, ], 1))))
        volume_left(kpeel(few, 4, exact = FALSE)) / least
      }))
      ratios <- c(rivals / volume_left(kpeel(x, 15, exact = FALSE)), worst)
      table_row(paste0(shape, ", ", width, " columns"), sprintf("%.3f", ratios))
    }
  }
}

bench_volume_coverage <- function() {
  cases <- expand.grid(n = c(50, 300), percent = c(95, 50))
  table_head("`coverage` less the share held", paste0(cases$n, " at ", cases$percent, "%"))
  for (shape in c("normal", "cube")) {
    for (width in 3:4) {
      set.seed(1)
      errors <- mapply(cases$n, cases$percent, FUN = function(n, percent) {
        mean(replicate(20, {
          range <- peel_range(volume_shapes[[shape]](n, width), percent)
          fresh <- volume_shapes[[shape]](2000, width)
          range$coverage - mean(!predict(awpeel(range$hull[[1]], 0), fresh))
        }))
      })
      table_row(paste0(shape, ", ", width, " columns"), sprintf("%+.3f", errors))
    }
  }
}

bench_volumes <- function() {
  if (requireNamespace("geometry", quietly = TRUE)) {
    bench_volume_speed()
    bench_volume_faces()
  }
  bench_volume_search()
  bench_volume_coverage()
}
