metrics <- c("euclidean", "standardized", "mahalanobis")

test_that("the order agrees with a loop over mahalanobis()", {
  withr::local_seed(1)
  for (xy in small_inputs(40, 25)) {
    for (metric in metrics) {
      fit <- distpeel(xy, metric = metric)
      expect_identical(fit$index, slow_distpeel(xy, metric))
    }
    left <- lapply(0:nrow(xy), function(j) setdiff(fit$index, fit$index[seq_len(j)]))
    expect_close(fit$area, vapply(left, slow_area, 0, xy = xy))
    expect_equal(fit$sensitivity, -diff(fit$area), tolerance = 1e-9)
  }
})

test_that("it agrees too at a size where the filter acts", {
  withr::local_seed(2)
  xy <- round(normal_points(1500), 1)
  expect_identical(distpeel(xy, metric = "mahalanobis")$index, slow_distpeel(xy, "mahalanobis"))
})

test_that("old distances bound the new ones, however fast the mean and the covariance move", {
  withr::local_seed(3)
  z <- normal_points(600)
  angles <- 2 * pi * (1:200) / 200
  clouds <- list(
    heavy = z / abs(rnorm(600)), skewed = exp(z), thin = cbind(z[, 1], z[, 1] + z[, 2] / 500),
    clusters = z / 20 + 9 * (1:600 %% 3 == 0), all_tied = cbind(cos(angles), sin(angles))
  )
  for (xy in clouds) {
    for (metric in metrics) {
      # The last three rows always tie, and mahalanobis() is too rough to see it.
      k <- nrow(xy) - 3
      expect_identical(distpeel(xy, k, metric = metric)$index, slow_distpeel(xy, metric)[1:k])
    }
  }
})

test_that("a huge value leaves no trace in the mean or the covariance", {
  filled <- rbind(as.matrix(faithful), c(9.97e36, -1e300))
  for (metric in metrics) {
    expect_identical(
      distpeel(filled, 31, metric = metric)$index,
      c(273L, distpeel(faithful, 30, metric = metric)$index)
    )
  }
})

test_that("nearly equal distances tie, and go to the least x", {
  expect_identical(distpeel(cbind(c(1 + 1e-12, 0, -1), 0), 1)$index, 3L)
  expect_identical(distpeel(cbind(c(1 + 1e-6, 0, -1), 0), 1)$index, 1L)
})

test_that("the result is a peel that knows its metric", {
  fit <- distpeel(house, 1, metric = "stand")
  expect_s3_class(fit, c("distpeel", "peel"), exact = TRUE)
  expect_identical(fit[c("metric", "objective")], list(metric = "standardized", objective = "area"))
  expect_refusal(distpeel(house, metric = "manhattan"), "`metric` must be one of")
})
