skip_if_not_installed("ggplot2")

layer_xy <- function(plot, layer = 1) as.matrix(ggplot2::layer_data(plot, layer)[c("x", "y")])

hull_plot <- function(data, ...) {
  ggplot2::ggplot(as.data.frame(data), ggplot2::aes(x, y)) + stat_awpeel(...)
}

test_that("autoplot() draws the kept rows, both hulls and the removed rows", {
  plot <- ggplot2::autoplot(awpeel(house), k = 1)
  parts <- list(1:5, c(1:3, 6, 4, 1), 6, c(1:4, 1))
  for (i in 1:4) expect_equal(layer_xy(plot, i), house[parts[[i]], ], ignore_attr = TRUE)
  expect_identical(ggplot2::layer_data(plot, 5)$label, "6")
  expect_identical(ggplot2::autoplot(awpeel(cars, 1))$labels$x, "speed")

  curve <- ggplot2::autoplot(awpeel(house), which = "area", k = 1)
  expect_equal(layer_xy(curve), cbind(0:1, c(28, 16)), ignore_attr = TRUE)
})

test_that("autoplot() renders tiny inputs, dates and large clouds", {
  withr::local_seed(1)
  local_canvas()
  dated <- list(.Date(house[, 1]), house[, 2])
  for (xy in list(house[0, ], house[c(1, 1), ], dated, normal_points(1e4))) {
    expect_silent(print(ggplot2::autoplot(awpeel(xy, prop = 0.2))))
    expect_silent(print(ggplot2::autoplot(awpeel(xy, prop = 0.2), "area")))
  }
})

test_that("stat_awpeel() gives the peeled hull, as an outline", {
  expect_equal(layer_xy(hull_plot(house, k = 1)), house[1:4, ], ignore_attr = TRUE)
  expect_equal(layer_xy(hull_plot(house, prop = 0.2)), house[1:4, ], ignore_attr = TRUE)
  expect_equal(layer_xy(hull_plot(house)), house[c(1:3, 6, 4), ], ignore_attr = TRUE)
  expect_equal(layer_xy(hull_plot(house, k = 1, geom = "path"))[5, ], house[1, ])
  expect_identical(unique(ggplot2::layer_data(hull_plot(house))$fill), NA)
})

test_that("each group in each facet gets its own hull, and a tiny one none", {
  local_canvas()
  rows <- c(1:6, 1:6, 1, 1:2, 1, 1, 1, 1)
  data <- data.frame(house[rows, ], group = rep(letters[1:5], c(6, 6, 1, 2, 4)))
  data$x[7:12] <- data$x[7:12] + 10
  data$facet <- data$group %in% c("a", "c")
  plot <- hull_plot(data, ggplot2::aes(colour = group), k = 1) + ggplot2::facet_wrap("facet")
  drawn <- expect_silent(ggplot2::layer_data(plot))
  expect_equal(split(drawn$x, drawn$group), list(`1` = c(0, 4, 4, 0), `2` = c(10, 14, 14, 10)))
  expect_silent(print(plot))
  expect_silent(print(hull_plot(data, k = 100)))
})

test_that("stat_awpeel() refuses bad amounts and a factor's codes", {
  expect_refusal(stat_awpeel(k = 0.05), "`prop = 0.05`")
  expect_refusal(stat_awpeel(k = 1, prop = 0.1), "not both")
  expect_refusal(stat_awpeel(5), "`stat_awpeel(k = 5)`")
  expect_error(layer_xy(hull_plot(data.frame(x = letters[1:3], y = c(1, 3, 2)))), "must be numbers")
})

test_that("the vertices keep their rows' aesthetics", {
  table <- data.frame(house, name = letters[1:6])
  plot <- hull_plot(table, ggplot2::aes(label = name), geom = "text")
  expect_identical(ggplot2::layer_data(plot)$label, c("a", "b", "c", "f", "d"))
})
