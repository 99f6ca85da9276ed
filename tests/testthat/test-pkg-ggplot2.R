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
  withr::with_pdf(NULL, expect_silent(print(ggplot2::autoplot(awpeel(house)))), 1, 1)
})

layer_grob <- function(plot, layer) ggplot2::layer_grob(plot, layer)[[1]]

test_that("a zoom shows the points in view, with their labels beside them", {
  withr::local_seed(1)
  local_canvas()
  xy <- rbind(normal_points(5e4), 9999)
  fit <- awpeel(xy, 3)
  whole <- ggplot2::autoplot(fit)
  zoomed <- whole + ggplot2::coord_cartesian(c(-6, 6), c(-6, 6), expand = FALSE)
  expect_lt(length(layer_grob(whole, 1)$x), 5)
  expect_gt(length(layer_grob(zoomed, 1)$x), 1e4)
  expect_gt(length(layer_grob(ggplot2::autoplot(fit, "kept"), 1)$x), 1e4)
  labels <- grid::makeContent(layer_grob(zoomed, 5))$children[[1]]
  expect_identical(labels$label, as.character(fit$index[2:3]))
  places <- 12 * cbind(as.double(labels$x), as.double(labels$y)) - 6
  expect_lt(max(abs(places - xy[fit$index[2:3], ])), 0.6)
})

test_that("on a log scale a hull's edges stay straight in the data", {
  triangle <- cbind(c(1, 1000, 1), c(1, 1, 1000))
  plot <- ggplot2::autoplot(awpeel(triangle, 0)) + ggplot2::scale_x_log10()
  path <- layer_xy(plot, 4)
  slanted <- path[path[, 1] > 1e-9 & path[, 2] > 1 + 1e-9, ]
  expect_gt(nrow(slanted), 30)
  expect_equal(10^slanted[, 1] + slanted[, 2], rep(1001, nrow(slanted)), ignore_attr = TRUE)
})

test_that("a ranking is coloured by its order, and its area curve has log axes", {
  local_canvas()
  fit <- awpeel(faithful)
  plot <- ggplot2::autoplot(fit)
  expect_equal(layer_xy(plot, 2), as.matrix(faithful)[fit$index, ], ignore_attr = TRUE)
  expect_length(unique(ggplot2::layer_data(plot, 2)$colour[1:20]), 20)
  expect_length(unique(ggplot2::layer_data(plot, 3)$group), 3)
  expect_silent(print(plot))
  curve <- expect_silent(layer_xy(ggplot2::autoplot(fit, "area")))
  expect_equal(curve, cbind(log1p(0:272), fit$area), ignore_attr = TRUE)
  expect_silent(print(ggplot2::autoplot(fit, "area") + ggplot2::coord_cartesian(c(0, 20))))
  spoilt <- awpeel(rbind(faithful, 9999))
  curve <- layer_xy(expect_silent(print(ggplot2::autoplot(spoilt, "area"))))
  expect_equal(10^curve[1:200, 2], spoilt$area[1:200], ignore_attr = TRUE)
  expect_refusal(ggplot2::autoplot(fit, col = "red"), "unused argument `col`")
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
