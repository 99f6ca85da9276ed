herd <- function(n = 40) {
  data.frame(
    animal = rep(c("b", "a", NA), each = n), x = 5e5 + 1000 * stats::rnorm(3 * n),
    y = 5e6 + 500 * stats::rexp(3 * n)
  )
}

rows_of <- function(fixes, animal) as.matrix(fixes[fixes$animal %in% animal, c("x", "y")])

test_that("a plain table gives one row per group and percent, with the least areas", {
  withr::local_seed(1)
  fixes <- herd()
  ranges <- peel_range(fixes, c(90, 50, 99), by = "animal")
  expect_identical(class(ranges), c("peel_range_plain", "peel_range", "data.frame"))
  expect_named(ranges, c("animal", "percent", "n", "kept", "area", "coverage", "hull"))
  expect_identical(ranges$animal, rep(c("a", "b", NA), each = 3))
  expect_identical(ranges$kept, rep(c(36L, 20L, 40L), 3))
  for (i in 1:9) {
    exact <- kpeel(rows_of(fixes, ranges$animal[i]), 40 - ranges$kept[i])
    expect_close(ranges$area[i], min(exact$best))
    expect_identical(ranges$hull[[i]], peel_hull(exact))
  }
  expect_identical(peel_range(rows_of(fixes, "b"), 50)$hull[[1]], ranges$hull[[5]])
})

test_that("the centroid rule keeps the rows up to a quantile of the distance", {
  withr::local_seed(2)
  fixes <- herd(61)
  ranges <- peel_range(fixes, c(50, 95, 100), by = "animal", method = "centroid")
  for (i in 1:9) {
    xy <- rows_of(fixes, ranges$animal[i])
    distances <- sqrt(stats::mahalanobis(xy, colMeans(xy), diag(2)))
    near <- which(distances <= stats::quantile(distances, ranges$percent[i] / 100))
    expect_identical(ranges$kept[i], length(near))
    expect_close(ranges$area[i], slow_area(xy, near))
  }
})

test_that("groups come from names, a vector or a grouped table, in any argument order", {
  skip_if_not_installed("dplyr")
  withr::local_seed(3)
  fixes <- transform(herd(), animal = factor(animal, c("z", "b", "a")), year = 2001:2002)
  expected <- peel_range(fixes, by = c("year", "animal"))
  expect_identical(expected$year, rep(2001:2002, each = 3))
  expect_identical(expected$animal, factor(rep(c("b", "a", NA), 2), c("z", "b", "a")))
  expect_identical(peel_range(dplyr::group_by(fixes, year, animal)), expected)
  expect_identical(peel_range(y ~ ., fixes, by = c("year", "animal")), expected)
  expect_identical(peel_range(fixes, y ~ x, 95, c("year", "animal")), expected)
  by_year <- peel_range(as.matrix(fixes[-1]), by = "year")
  expect_equal(
    peel_range(fixes[2:3], by = fixes$year), `names<-`(by_year, c("group", names(by_year)[-1]))
  )
  expect_identical(nrow(peel_range(fixes[0, ], by = c("year", "animal"))), 0L)
})

test_that("tiny groups and gaps get one warning each, and stop nothing", {
  fixes <- data.frame(id = c(rep(1, 6), 2, 2, 3), rbind(house, house[1:2, ], NA))
  warnings <- capture_warnings(ranges <- peel_range(fixes, 100, by = "id"))
  expect_length(warnings, 2)
  expect_match(warnings[2], "no area in 2 groups (`2`, `3`)", fixed = TRUE)
  expect_equal(ranges[c("n", "area")], data.frame(n = c(6, 2, 0), area = c(28, 0, 0)))
  expect_identical(vapply(ranges$hull, nrow, 0L), c(5L, 0L, 0L))
})

test_that("bad arguments say what to do", {
  expect_refusal(peel_range(house, 0.95), "`percent = 95`")
  for (bad in list(0, 101, NA, "95", numeric())) expect_refusal(peel_range(house, bad), "1 to 100")
  expect_refusal(peel_range(house, unit = "km^2"), "`unit` needs a CRS")
  expect_refusal(peel_range(lat ~ long, quakes), "`crs = 4326`")
  expect_refusal(peel_range(cars, by = "animal"), "no column `animal`")
  expect_refusal(peel_range(cars, by = 1:2), "one value for each of the 50 rows")
  expect_refusal(peel_range(cbind(cars, n = 1), by = "n"), "its own column `n`")
})

test_that("coverage is near the share of fresh fixes that a polygon holds", {
  withr::local_seed(4)
  fresh <- normal_points(4000)
  for (method in c("least", "centroid")) {
    ranges <- peel_range(normal_points(3000), c(95, 50), by = rep(1:60, 50), method = method)
    held <- vapply(ranges$hull, function(hull) mean(!predict(awpeel(hull, 0), fresh)), 0)
    errors <- tapply(ranges$coverage - held, ranges$percent, mean)
    expect_lt(abs(errors[["95"]]), 0.03)
    expect_lt(abs(errors[["50"]]), 0.05)
  }
})

test_that("many groups show their progress", {
  shown <- function(quiet) {
    toString(capture.output(lapply_with_progress(1:4, function(...) 0, quiet)[0], type = "message"))
  }
  expect_output(expect_match(shown(0), "Peeling:  75%"))
  expect_output(expect_identical(shown(Inf), ""))
  parts <- lapply_with_progress(
    1:2, function(item, quiet) quiet, c(Inf, 0.5, 0.4), weights = c(1, 3)
  )
  expect_equal(parts, list(c(Inf, 0.5, 0.1), c(Inf, 0.6, 0.3)))
})

skip_if_not_installed("sf")

test_that("a projected CRS is used as it is, with its unit converted", {
  withr::local_seed(5)
  fixes <- herd()
  points <- sf::st_as_sf(fixes, coords = c("x", "y"), crs = 32633)
  ranges <- peel_range(points, c(50, 95), by = "animal")
  expect_identical(class(ranges), c("peel_range", "sf", "data.frame"))
  expect_identical(sf::st_crs(ranges), sf::st_crs(points))
  expect_equal(ranges$area, units::set_units(sf::st_area(ranges), "ha"))
  expect_equal(peel_range(fixes[c(3, 1, 2)], c(50, 95), by = "animal", crs = 32633), ranges)

  feet <- peel_range(sweep(house * 100, 2, c(1e6, 2e5), "+"), 100, crs = 2263, unit = "m^2")
  expect_close(as.double(feet$area), 28e4 * (1200 / 3937)^2)
  in_km <- lapply(fixes[2:3] / 1000, units::as_units, "km")
  expect_equal(peel_range(in_km, crs = 32633)$area, peel_range(points)$area)
  expect_identical(peel_range(as_points(house, NA), 100)$area, 28)
  expect_refusal(peel_range(points, crs = 4326), "but the points are in WGS 84 / UTM zone 33N")
  expect_refusal(peel_range(points, unit = "km"), "a unit of area")
  expect_refusal(peel_range(house, crs = "nowhere"), "a CRS that sf knows")
  expect_refusal(peel_range(lat ~ long, quakes, crs = 32633), "`crs = 4326`")
})

test_that("degrees and Web Mercator give true areas, in a plane for each group", {
  withr::local_seed(6)
  fixes <- data.frame(
    lat = rep(c(60, -40), each = 50) + stats::rnorm(100) / 10, id = rep(1:2, each = 50),
    long = rep(c(10, -170), each = 50) + stats::rnorm(100) / 10
  )
  ranges <- peel_range(fixes, by = "id", crs = 4326, unit = "m^2")
  expect_close(as.double(ranges$area), as.double(sf::st_area(ranges)), 0.01)
  points <- sf::st_as_sf(fixes, coords = c("long", "lat"), crs = 4326)
  expect_identical(peel_range(points[51:100, ], unit = "m^2")$area, ranges$area[2])
  mercator <- expect_silent(peel_range(sf::st_transform(points, 3857), by = "id", unit = "m^2"))
  expect_close(as.double(mercator$area), as.double(ranges$area), 1e-6)
  expect_close(
    as.double(sf::st_area(sf::st_transform(mercator, 4326))), as.double(ranges$area), 0.01
  )
  fixes$lat[77] <- 95
  expect_refusal(peel_range(fixes, by = "id", crs = 4326), "row 77 is not a longitude")
})

test_that("a collar left at the office is left out, and the table goes into a file", {
  withr::local_seed(7)
  fixes <- rbind(normal_points(400), 30 + normal_points(10) / 100, c(0, 0))
  ranges <- suppressWarnings(peel_range(as_points(1000 * fixes, 32633), by = 1:411 > 410))
  expect_lt(sf::st_bbox(ranges)[["xmax"]], 5000)
  file <- withr::local_tempfile(fileext = ".gpkg")
  sf::st_write(ranges, file, quiet = TRUE)
  expect_identical(sf::st_is_empty(sf::st_read(file, quiet = TRUE)), c(FALSE, TRUE))
})

test_that("a percent of 1 gets a warning, unless it starts a curve", {
  expect_caution(peel_range(quakes[3:4], 1, method = "centroid"), "`percent = 100`")
  expect_silent(peel_range(quakes[3:4], c(1, 50), method = "centroid"))
})

test_that("a plain table goes to a CSV file and back", {
  ranges <- peel_range(house, c(100, 80))
  back <- utils::read.csv(text = capture.output(utils::write.csv(ranges[2:1, ])))
  expect_equal(back$area, c(16, 28))
  expect_identical(back$hull[1], "0 0|4 0|4 4|0 4")
  skip_if_not_installed("dplyr")
  expect_identical(dplyr::bind_rows(ranges, ranges)$hull[[4]], ranges$hull[[2]])
  stored <- ranges
  stored$hull <- I(unclass(ranges$hull))
  expect_identical(capture.output(ranges), capture.output(stored))
  expect_identical(nrow(dplyr::bind_rows(stored, ranges, stored)), 6L)
  expect_identical(nrow(dplyr::bind_rows(ranges, stored)), 4L)
  expect_identical(data.frame(hull = ranges$hull)$hull, ranges$hull)
})

test_that("the centroid method keeps the same rows at any scale", {
  corners <- function(scale) peel_range(faithful * scale, 90, method = "centroid")$hull[[1]] / scale
  for (scale in 2^c(-1000, -600, 600, 1016)) expect_identical(corners(scale), corners(1))
})
