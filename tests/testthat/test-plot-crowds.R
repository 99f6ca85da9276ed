test_that("a large cloud is thinned, but a lone point stays", {
  withr::local_seed(1)
  x <- c(runif(1e5, 0, 0.1), 0.9)
  shown <- arrange_points(x, c(runif(1e5, 0, 0.1), 0.9), "grey", FALSE)$rows
  expect_lte(length(shown), 901)
  expect_true(length(x) %in% shown)
  local_canvas()
  expect_silent(plot(awpeel(normal_points(2e4), 5)))
})

test_that("a normal cloud gets darker all the way to its centre", {
  withr::local_seed(1)
  xy <- normal_points(2e5)
  shown <- arrange_points(0.5 + xy[, 1] / 10, 0.5 + xy[, 2] / 10, "grey55", FALSE)
  ring <- cut(sqrt(rowSums(xy[shown$rows, ]^2)), 0:6 / 2)
  expect_true(all(diff(tapply(col2rgb(shown$colours)[1, ], ring, mean)) > 10))
})

test_that("in order, a cell shows its earliest row, and the first is drawn last", {
  at <- rep(c(0.2, 0.8), 2e4)
  shown <- arrange_points(at, at, seq_along(at), TRUE)
  expect_identical(shown[c("rows", "colours")], list(rows = 2:1, colours = 2:1))
})
