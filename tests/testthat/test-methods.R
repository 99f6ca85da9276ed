test_that("print() gives the method, the counts, the areas and the rows", {
  expect_identical(
    capture.output(awpeel(rbind(house, NA), 1, na.rm = TRUE)),
    c(
      "Greedy peel by area (awpeel): removed 1 of 6 rows (1 more skipped)",
      "Coordinates: x = `x`, y = `y`",
      "Hull area: 28 before, 16 after (57.1% left)",
      "Rows removed: 6"
    )
  )
  expect_output(print(kpeel(mpg ~ wt, mtcars, 1, step = 1)), "step 1.*17 \\(Chrysler Imperial\\)")
  expect_output(print(distpeel(faithful)), "euclidean.*First rows removed: .*, [.]{3}$")
  expect_length(capture.output(awpeel(matrix(0, 0, 2))), 2)
})

test_that("summary() adds a table of the first rows, by name", {
  expect_output(print(summary(awpeel(mpg ~ wt, mtcars))), "Chrysler Imperial +1 +17 +5.345 +14.7")
  expect_identical(nrow(summary(awpeel(faithful))$first), 10L)
  expect_output(print(summary(awpeel(house, 0))), "100% left")
})

test_that("as.data.frame() has a row for each removed row", {
  expect_identical(
    as.data.frame(awpeel(house, 1)),
    data.frame(step = 1L, row = 6L, x = 2, y = 10, sensitivity = 12, area = 16)
  )
  expect_identical(dim(as.data.frame(awpeel(house, 0))), c(0L, 6L))
  expect_identical(as.data.frame(awpeel(list(.Date(house[, 1]), house[, 2]), 1))$x, .Date(2))
  twins <- `rownames<-`(house, rep("a", 6))
  expect_identical(row.names(as.data.frame(awpeel(twins, 2))), c("a", "a.1"))
})

test_that("is_peeled() and peel_hull() serve any smaller k", {
  fit <- awpeel(rbind(NA, house), na.rm = TRUE)
  expect_identical(is_peeled(fit, 1), c(NA, rep(FALSE, 5), TRUE))
  expect_identical(is_peeled(fit), c(NA, rep(TRUE, 6)))
  expect_identical(peel_hull(fit, 1), house[1:4, ])
  expect_identical(peel_hull(fit), house[0, ])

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

test_that("tidy(), glance() and augment() give plain tables", {
  skip_if_not_installed("generics")
  table <- data.frame(name = letters[1:7], rbind(NA, house))
  fit <- kpeel(table, 1, na.rm = TRUE)
  expect_identical(generics::tidy(fit), as.data.frame(fit))
  expect_equal(
    generics::glance(fit),
    data.frame(
      method = "kpeel", objective = "area", n = 6, k = 1, skipped = 1,
      area_before = 28, area_after = 16, vertices = 4
    )
  )
  added <- data.frame(.peeled = c(NA, rep(FALSE, 5), TRUE), .step = c(rep(NA, 6), 1L))
  expect_identical(generics::augment(fit, table), cbind(table, added))
  expect_identical(generics::augment(fit, rbind(NA, house)), cbind(table[-1], added))
  expect_identical(generics::augment(fit), cbind(table[-1], added))
  expect_identical(generics::augment(fit, k = 0)$.step, rep(NA_integer_, 7))
  expect_refusal(generics::augment(fit, house), "has 6 rows, but the peeled table had 7")
  expect_refusal(generics::augment(fit, 1), "`data` must be the table")
})

test_that("groups of 0, 1 or 2 points, or of one place, do not stop an analysis", {
  groups <- lapply(list(integer(), 1, 1:2, c(1, 1, 1), 1:6), function(i) house[i, , drop = FALSE])
  for (peel in list(awpeel, kpeel, distpeel)) {
    fits <- lapply(groups, peel, prop = 0.2)
    expect_identical(vapply(fits, function(fit) nrow(peel_hull(fit)), 0L), c(0L, 1L, 2L, 1L, 4L))
  }
})

test_that("the tables of a ranking at k are those of a peel of k", {
  skip_if_not_installed("generics")
  for (table in list(summary, as.data.frame, generics::tidy, generics::glance)) {
    expect_equal(table(awpeel(cars), k = 3), table(awpeel(cars, 3)))
  }
})

test_that("augment() refuses a table that has been sorted since", {
  skip_if_not_installed("generics")
  sorted <- mtcars[order(mtcars$mpg), ]
  expect_refusal(generics::augment(awpeel(log(mpg) ~ log(wt), mtcars), sorted), "another order")
  row.names(sorted) <- NULL
  expect_refusal(generics::augment(awpeel(mpg ~ wt, mtcars), sorted), "another order")
})
