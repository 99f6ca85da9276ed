# Scaling by a power of two and shifting by a whole number are exact, so the
# order must be the one that brute force finds on the small lattice.

test_that("the order is the same at every scale and offset", {
  withr::local_seed(1)
  for (xy in replicate(8, lattice_points(20, 9), simplify = FALSE)) {
    slow <- slow_peel(xy)
    for (powers in list(c(-1074, -1074), c(-540, -540), c(1000, -1000), c(1020, 1020))) {
      expect_identical(awpeel(xy * rep(2^powers, each = 20))$index, slow$index)
    }
    expect_identical(answer(awpeel(xy + 2^52))[1:3], slow)
    expect_identical(awpeel((xy - 5) * 2^1021)$index, slow$index)
  }
})

test_that("the perimeter's order is the same for tiny and huge distances", {
  withr::local_seed(2)
  xy <- normal_points(30)
  fit <- awpeel(xy, 25, objective = "perimeter")
  for (scale in 2^c(-900, 900)) {
    scaled <- awpeel(xy * scale, 25, objective = "perimeter")
    expect_identical(scaled$index, fit$index)
    expect_close(scaled$sensitivity, fit$sensitivity * scale)
  }
  widest <- awpeel((house - 5) * 2^1021 * 1.5, objective = "perimeter")
  expect_setequal(widest$index, 1:6)
  expect_false(anyNA(widest$sensitivity))
})

test_that("a point one step of rounding off an edge is a vertex", {
  triangle <- cbind(c(0, 2, 0), c(0, 2, 2))
  expect_identical(awpeel(rbind(triangle, c(1, 1)), 0)$hull, 1:3)
  expect_identical(awpeel(rbind(triangle, c(1 + 2^-52, 1)), 0)$hull, c(1L, 4L, 2L, 3L))
})

test_that("areas are accurate just after a fill value has gone", {
  filled <- rbind(as.matrix(faithful), c(9.97e36, 9.97e36))
  for (peel in list(awpeel, kpeel, distpeel)) {
    expect_close(peel(filled, 6)$area[7], peel(faithful, 5)$area[6])
  }
  expect_close(awpeel(filled, 14)$sensitivity[-1], awpeel(faithful, 13)$sensitivity)
})

test_that("an area too large for a double is Inf, never NaN", {
  fit <- awpeel(rbind(house, c(1e300, 1e300), c(-1e300, 1e300)), 3)
  expect_identical(fit$area[c(1, 3, 4)], c(Inf, 28, 16))
  expect_identical(fit$sensitivity[1], Inf)
})

test_that("the best set is found when every area overflows or underflows", {
  withr::local_seed(3)
  xy <- normal_points(25)
  for (scale in 2^c(-600, 600)) expect_setequal(kpeel(xy * scale, 6)$index, kpeel(xy, 6)$index)
})
