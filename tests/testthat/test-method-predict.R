test_that("the boundary is inside, exactly", {
  new <- cbind(c(2, 4, 4, 4 + 2^-50, 2, NA), c(2, 4, 1, 1, 10, 0))
  expect_identical(predict(awpeel(house, 1), new), c(FALSE, FALSE, FALSE, TRUE, TRUE, NA))
  expect_identical(predict(awpeel(house, 1), new, k = 0)[5], FALSE)
  expect_identical(predict(awpeel(house, 1)), 1:6 == 6)
  expect_identical(predict(awpeel(house), k = 6), rep(TRUE, 6))
})

test_that("it agrees with brute force, for segments and single points too", {
  withr::local_seed(1)
  grid <- as.matrix(expand.grid(0:8, 0:8))
  for (xy in replicate(30, lattice_points(12), simplify = FALSE)) {
    fit <- awpeel(xy, sample(0:11, 1))
    sides <- slow_side(rbind(xy, grid), fit$hull, 12 + seq_len(nrow(grid)))
    expect_identical(predict(fit, grid), sides > 0)
  }
})

test_that("columns are found by name", {
  fit <- awpeel(house, 0)
  expect_identical(predict(fit, data.frame(id = 1:2, y = c(9, 2), x = c(2, 9))), c(FALSE, TRUE))
  expect_identical(predict(fit, cbind(y = 9, x = 2)), FALSE)
  expect_identical(predict(awpeel(y ~ x, house, 0), cbind(2, 9)), FALSE)
  expect_refusal(predict(fit, data.frame(a = 1, y = 2)), "no column `x` among `a`, `y`")
  expect_refusal(predict(fit, data.frame(x = "a", y = 2)), "column `x` is text")
  expect_refusal(predict(fit, cbind(1, Inf)), "row 1 is infinite")
  expect_refusal(predict(fit, c(1, 2)), "`newdata` must be points")
  expect_refusal(predict(fit, y ~ x), "`newdata` must be plain columns")
  expect_refusal(predict(fit, data = house), "unused argument `data`")
})

test_that("a formula's transforms apply, with the constants and scales of the fit", {
  shift <- 10
  halve <- function(value) value / 2
  fit <- awpeel(log(Volume + shift) ~ scale(halve(Girth)), trees, 4)
  rm(shift, halve)
  expect_identical(predict(fit, trees[31:20, 3:1]), is_peeled(fit)[31:20])
  expect_refusal(predict(fit, cbind(1, 2)), "no column `Girth`, `Volume`")
})

test_that("a variable is never taken from outside the new data", {
  x <- house[, 1]
  y <- house[, 2]
  expect_refusal(predict(awpeel(y ~ x, 1), data.frame(x = 1:6)), "no column `y`")
})

test_that("durations and units are converted, and unlike kinds are refused", {
  fit <- awpeel(list(x = .difftime(house[, 1], "mins"), y = .Date(house[, 2])), 1)
  new <- list(x = .difftime(c(120, 300), "secs"), y = .Date(c(2, 2)))
  expect_identical(predict(fit, new), c(FALSE, TRUE))
  new$y <- .POSIXct(c(2, 2))
  expect_refusal(predict(fit, new), "`y` is in POSIXct, but the fit's is in Date")

  skip_if_not_installed("units")
  fit <- awpeel(list(x = units::as_units(house[, 1], "km"), y = house[, 2]), 1)
  new <- list(x = units::as_units(c(2000, 5000), "m"), y = c(2, 2))
  expect_identical(predict(fit, new), c(FALSE, TRUE))
  expect_identical(predict(fit, list(x = units::as_units(2, "km"), y = 2)), FALSE)
  expect_refusal(predict(fit, list(x = units::as_units(2, "kg"), y = 2)), "is in kg")
})

test_that("a term that depends on other rows is refused", {
  parts <- list(x = cars$speed, y = cars$dist)
  formulas <- list(dist ~ I(speed - mean(speed)), dist ~ rank(speed), parts$y ~ parts$x)
  for (formula in formulas) {
    expect_refusal(predict(awpeel(formula, cars, 2), cars), "for a new row on its own")
  }
})

test_that("units are converted before a transform, and a lone NA is missing", {
  table <- list(wait = .difftime(house[, 1], "mins"), y = house[, 2])
  fit <- awpeel(y ~ as.numeric(wait), table, 1)
  expect_false(predict(fit, list(wait = .difftime(120, "secs"), y = 2)))
  expect_identical(predict(awpeel(house, 1), data.frame(x = NA, y = 1)), NA)
})
