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
  expect_output(print(distpeel(faithful, 9)), "euclidean.*First rows removed: .*, [.]{3}$")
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

test_that("a duration keeps its class and unit in the table", {
  fit <- awpeel(list(.difftime(house[, 1], "mins"), house[, 2]), 1)
  expect_identical(as.data.frame(fit)$x, .difftime(2, "mins"))
})
