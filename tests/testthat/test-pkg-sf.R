skip_if_not_installed("sf")

past_180 <- as.matrix(quakes[2:1])
wrapped <- cbind(past_180[, 1] - 360 * (past_180[, 1] > 180), past_180[, 2])

test_that("projected points are used as they are, and keep their CRS", {
  points <- as_points(house, 32633)
  expected <- answer(awpeel(house, 1))
  expect_identical(answer(awpeel(points, 1)), expected)
  with_height <- sf::st_zm(points$geometry, drop = FALSE, what = "Z")
  expect_identical(answer(awpeel(with_height, 1)), expected)
  expect_identical(peel_candidates(points, 1), peel_candidates(house, 1))
  expect_output(print(awpeel(points, 1)), "UTM zone 33N.*Hull area \\(m\\^2\\)")

  ranges <- sf::st_as_sf(awpeel(points), k = c(0, 1, 4))
  expect_equal(
    sf::st_drop_geometry(ranges),
    data.frame(k = c(0, 1, 4), n = c(6, 5, 2), area = c(28, 16, 0))
  )
  expect_identical(as.numeric(sf::st_area(ranges)), c(28, 16, 0))
  expect_identical(sf::st_crs(ranges), sf::st_crs(points))
  expect_true(is.na(sf::st_crs(sf::st_as_sf(awpeel(house, 1)))))
  expect_refusal(sf::st_as_sf(awpeel(points, 1), k = 0:2), "not 2")
})

test_that("longitude and latitude give square metres", {
  # On the equator, a degree is 111,319.49 m along and 110,574.28 m across.
  square <- house[1:4, ] / 400
  expect_close(awpeel(as_points(square), 0)$area, 1113.1949 * 1105.7428, 1e-6)
  grads <- awpeel(as_points(square / 0.9, 4807), 0)
  expect_close(grads$area, 1113.1949 * 1105.7428, 1e-3)
})

test_that("neither the date line nor the row order does any harm", {
  fit <- awpeel(as_points(wrapped), 50)
  expect_identical(fit$index, awpeel(as_points(past_180), 50)$index)
  expect_identical(fit$area, awpeel(as_points(wrapped[1000:1, ]), 50)$area)
  expect_close(fit$area, awpeel(as_points(past_180 - rep(c(90, 0), each = 1000)), 50)$area, 1e-6)
  expect_equal(peel_hull(fit), wrapped[fit$hull, ], ignore_attr = TRUE)

  range <- sf::st_as_sf(fit)
  expect_identical(sf::st_crs(range), sf::st_crs(4326))
  expect_lt(diff(sf::st_bbox(range)[c("xmin", "xmax")]), 25)
  expect_close(as.numeric(sf::st_area(range)), range$area, 0.02)
})

test_that("a pole and the far side of the globe work", {
  cap <- cbind(c(0, 90, 180, -90, 10, 50), c(89, 89, 89, 89, 90, 90))
  fit <- awpeel(as_points(cap), 0)
  expect_close(fit$area, 2 * 111694^2, 1e-3)
  expect_identical(predict(fit, as_points(cbind(c(0, 45), c(-90, 89.9)))), c(TRUE, FALSE))
})

test_that("empty points are skipped, and other geometries refused", {
  geometry <- as_points(house)$geometry
  for (gap in list(sf::st_point(), sf::st_geometrycollection())) {
    gappy <- c(sf::st_sfc(gap, crs = 4326), geometry)
    expect_warning(expect_identical(awpeel(gappy, 1)$index, 7L), "skipped 1 row")
  }
  expect_identical(awpeel(geometry[0])$n, 0L)
  expect_identical(awpeel(geometry[[1]])$n, 1L)
  expect_refusal(awpeel(sf::st_linestring(house)), "row 1 is a LINESTRING")
})

test_that("impossible degrees, and chunks in degrees, are refused", {
  expect_refusal(awpeel(as_points(past_180[, 2:1])), "row 1 is not a longitude and a latitude")
  expect_refusal(peel_candidates(as_points(house), 1), "`sf::st_transform()`")
})

test_that("predict() takes new points in any CRS", {
  fit <- awpeel(as_points(wrapped), 50)
  new <- as_points(cbind(c(-179, 179, 160, NA), c(-20, -20, -20, NA)))
  expect_identical(predict(fit, new), c(FALSE, FALSE, TRUE, NA))
  expect_identical(predict(fit, sf::st_transform(new[1:3, ], 3460)), c(FALSE, FALSE, TRUE))
  expect_identical(predict(fit, as_points(wrapped)), is_peeled(fit))
  expect_false(any(predict(fit, peel_hull(fit))))
  expect_refusal(predict(fit, quakes), "`sf::st_as_sf()`")
  expect_refusal(predict(fit, as_points(house, NA)), "only one of the fit and `newdata` has a CRS")
  expect_refusal(predict(awpeel(unname(house), 1), new), "must be plain columns")
})

test_that("maps plot in one piece, and augment() keeps the geometry", {
  skip_if_not_installed("ggplot2")
  skip_if_not_installed("generics")
  local_canvas()
  points <- as_points(wrapped)
  fit <- awpeel(points, 50)
  plot(fit)
  expect_lt(diff(par("usr")[1:2]), 60)
  expect_identical(ggplot2::autoplot(fit)$labels$x, "Longitude")
  expect_identical(ggplot2::autoplot(awpeel(as_points(house, 32633)))$labels$x, "X (m)")
  for (data in list(points, points$geometry)) expect_s3_class(generics::augment(fit, data), "sf")
})

test_that("only a hull that the seam cuts has its longitudes moved", {
  longitudes <- function(x, k) {
    fit <- awpeel(as_points(cbind(x, c(40, 40, 41, 40.3, 40))), k)
    unname(sf::st_bbox(sf::st_as_sf(fit))[c("xmin", "xmax")])
  }
  expect_identical(longitudes(c(-120, -121, -120.5, -120.4, 120), 1), c(-121, -120))
  expect_identical(longitudes(c(179, -179, 180, 180, 180), 0), c(179, 181))
  expect_identical(longitudes(c(359, 1, 0, 0, 0), 0), c(-1, 1))
})

test_that("a range round a pole is plotted in its plane, and a thin one gets room", {
  cap <- awpeel(as_points(cbind(c(0, 90, 180, -90), 85)), 0)
  expect_identical(points_scene(cap, 0)$titles, c("X (m)", "Y (m)"))
  expect_close(as.numeric(sf::st_area(sf::st_as_sf(cap))), cap$area, 0.02)
  thin <- awpeel(as_points(cbind(c(0, 100, 50), c(0, 0, 1)), 32633), 0)
  expect_identical(diff(points_scene(thin, 0)$limits$y), 50)
})
