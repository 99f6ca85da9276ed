test_that("is_peeled() and peel_hull() serve any smaller k", {
  fit <- awpeel(rbind(NA, house), na.rm = TRUE)
  expect_identical(is_peeled(fit, 1), c(NA, rep(FALSE, 5), TRUE))
  expect_identical(is_peeled(fit, 6), c(NA, rep(TRUE, 6)))
  expect_identical(peel_hull(fit, 1), house[1:4, ])
  expect_identical(peel_hull(fit, 6), house[0, ])

  withr::local_seed(1)
  for (xy in small_inputs(20, 30)) {
    fit <- distpeel(xy)
    k <- sample(nrow(xy), 1) - 1
    hull <- slow_hull(xy, which(!is_peeled(fit, k)))
    expect_identical(unname(peel_hull(fit, k)), xy[hull, , drop = FALSE])
  }
})

test_that("a method refuses a larger k, a stray argument and a non-result", {
  fit <- awpeel(house, 2)
  for (k in list(3, -1, 0.5, NA, 1:2)) expect_refusal(is_peeled(fit, k), "from 0 to 2")
  expect_refusal(summary(fit, K = 1), "unused argument `K`")
  expect_refusal(peel_hull(house), "expected a result of `awpeel()`")
  expect_refusal(is_peeled(), "not nothing")
})

test_that("groups of 0, 1 or 2 points, or of one place, do not stop an analysis", {
  groups <- lapply(list(integer(), 1, 1:2, c(1, 1, 1), 1:6), function(i) house[i, , drop = FALSE])
  for (peel in list(awpeel, kpeel, distpeel)) {
    fits <- lapply(groups, peel, prop = 0.2)
    expect_identical(vapply(fits, function(fit) nrow(peel_hull(fit)), 0L), c(0L, 1L, 2L, 1L, 4L))
  }
})

test_that("`skipped` is the flag for a row with a gap", {
  fit <- awpeel(rbind(NA, house), 1, na.rm = TRUE)
  expect_identical(which(is_peeled(fit, skipped = TRUE)), c(1L, 7L))
  expect_identical(is_peeled(fit, skipped = FALSE), 1:7 == 7)
  expect_refusal(is_peeled(fit, skipped = "no"), "`skipped` must be")
})
