skip_if_not_installed("generics")

test_that("tidy(), glance() and augment() give plain tables", {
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

test_that("the tables of a ranking at k are those of a peel of k", {
  for (table in list(summary, as.data.frame, generics::tidy, generics::glance)) {
    expect_equal(table(awpeel(cars), k = 3), table(awpeel(cars, 3)))
  }
})

test_that("augment() refuses a table that has been sorted since", {
  sorted <- mtcars[order(mtcars$mpg), ]
  expect_refusal(generics::augment(awpeel(log(mpg) ~ log(wt), mtcars), sorted), "another order")
  row.names(sorted) <- NULL
  expect_refusal(generics::augment(awpeel(mpg ~ wt, mtcars), sorted), "another order")
})
