skip_if_not_installed("sf")

test_that("records at (0, 0) do not bend the plane", {
  withr::local_seed(1)
  good <- cbind(stats::runif(40, -71.8, -71.2), stats::runif(40, -45, -25))
  fit <- awpeel(as_points(rbind(good, matrix(0, 10, 2))), 10)
  expect_close(fit$area[11], awpeel(as_points(good), 0)$area, 0.002)
})

test_that("a polygon is valid, has the measured area, and holds its rows", {
  withr::local_seed(2)
  boxes <- list(
    c(-140, -60, 58, 74), c(150, 210, -50, -10), c(-60, 60, -30, 30), c(10, 60, 45, 45.3),
    c(-30, 30, 80, 88), c(-100, 100, 10, 40), c(20, 20.2, -60, 60)
  )
  for (box in boxes) {
    xy <- cbind(stats::runif(25, box[1], box[2]), stats::runif(25, box[3], box[4]))
    range <- sf::st_as_sf(awpeel(as_points(xy), 0))
    # s2 itself is asked, since sf warns of longitudes above 180.
    globe <- s2::s2_geog_from_wkb(sf::st_as_binary(range$geometry), check = FALSE)
    expect_true(s2::s2_is_valid(globe))
    expect_close(s2::s2_area(globe), range$area, 0.01)
    narrow <- min(diff(box[1:2]), diff(box[3:4]))
    metres <- s2::s2_distance(s2::s2_geog_point(xy[, 1], xy[, 2]), globe)
    expect_lt(max(metres), 1e-3 * narrow * 111e3)
    flat <- sf::st_set_crs(range, NA)
    expect_true(sf::st_is_valid(flat))
    expect_lt(max(sf::st_distance(as_points(xy, NA), flat)), 1e-3 * narrow)
  }
})

test_that("a small range gets no extra points, and one on a meridian is empty", {
  small <- sf::st_as_sf(awpeel(as_points(50 + house / 200), 0))
  expect_identical(nrow(sf::st_coordinates(small)), 6L)
  line <- sf::st_as_sf(awpeel(as_points(cbind(c(rep(12.345678, 5), 14), c(40:44, 41))), 1))
  expect_true(sf::st_is_empty(line) && line$area < 1)
})

test_that("a range wider than a hemisphere is refused", {
  world <- as.matrix(expand.grid(seq(-170, 170, 20), seq(-65, 65, 10)))
  expect_refusal(sf::st_as_sf(awpeel(as_points(world), 0)), "hemisphere")
})
