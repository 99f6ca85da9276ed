skip_if_not_installed("sf")

patch <- function(longitude, latitude) as_points(sweep(house / 100, 2, c(longitude, latitude), "+"))

test_that("a CRS that distorts area at the data gets a warning, whose advice works", {
  x <- sf::st_transform(patch(10, 60), 3857)
  expect_caution(fit <- awpeel(x, 1), "3.99 times the true area")
  expect_output(print(fit), "on the map, not true")
  cured <- awpeel(eval(advised_code(awpeel(x, 1), "sf::")), 1)
  expect_close(cured$area, awpeel(patch(10, 60), 1)$area, 1e-6)
})

test_that("a true CRS is silent, in feet, at a pole, and with no ellipsoid", {
  expect_silent(awpeel(sf::st_transform(patch(10, 2), 3857)))
  expect_silent(awpeel(sf::st_transform(patch(-74, 40.7), 2263)))
  expect_silent(awpeel(as_points(house - 2, 3575)))
  on_site <- as_points(house, "LOCAL_CS[\"site\",UNIT[\"metre\",1]]")
  expect_refusal(predict(expect_silent(awpeel(on_site)), patch(0, 0), 1), "cannot transform")
  expect_silent(awpeel(as_points(house, "+proj=sinu +R=3396190")))
})

test_that("with latitude first, everything is the same but for the order", {
  xy <- cbind(179 + house[, 1] / 2 - 360 * (house[, 1] > 2), house[, 2] - 20)
  usual <- awpeel(as_points(xy), 1)
  ring <- sf::st_coordinates(sf::st_as_sf(usual))[, 1:2]
  previous <- sf::st_axis_order(TRUE)
  withr::defer(sf::st_axis_order(previous))
  swapped <- awpeel(as_points(xy[, 2:1]), 1)
  expect_identical(answer(swapped), answer(usual))
  for (fit in list(usual, swapped)) {
    expect_identical(points_scene(fit, 1)$y, xy[, 2])
    expect_equal(sf::st_coordinates(sf::st_as_sf(fit))[, 2:1], ring, ignore_attr = TRUE)
    expect_identical(which(predict(fit, as_points(xy[, 2:1]))), 6L)
  }
})
