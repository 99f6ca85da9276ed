test_that("an ltraj works by animal, and keeps its CRS", {
  ranges <- expect_silent(peel_range(ltraj(), 100))
  expect_identical(
    as.list(ranges[c("id", "n", "area")]),
    list(id = c("7", "8"), n = c(6L, 12L), area = c(28, 28))
  )
  expect_identical(peel_range(y ~ x, ltraj(), 100), ranges)
  expect_caution(awpeel(ltraj(), 1), "several animals")
  for (package in c("sf", "sp")) skip_if_not_installed(package)
  on_map <- peel_range(ltraj(sp::CRS("+proj=laea +datum=WGS84")), 100, unit = "m^2")
  expect_equal(as.double(on_map$area), c(28, 28))
})

test_that("sp points with one id column are pooled with a warning", {
  for (package in c("sf", "sp")) skip_if_not_installed(package)
  points <- sp::SpatialPointsDataFrame(rbind(house, house + 9), data.frame(Name = gl(2, 6)))
  expect_caution(peel_range(points), "`by = \"Name\"`")
  expect_caution(flag_outliers(points), "`by = \"Name\"`")
  expect_silent(peel_range(points, by = "Name"))
  points$Name <- 1:12 / 7
  expect_silent(peel_range(points))
})

test_that("fixes that Movebank marks as bad get a warning", {
  table <- data.frame(
    house,
    event.id = "a", visible = 1:6 > 1, manually_marked_outlier = c("", "true")
  )
  expect_caution(awpeel(table, 1), "marks 4 rows")
  expect_caution(peel_range(y ~ x, table[-5]), "marks 1 row")
  expect_silent(awpeel(table[c(3, 5), ], 1))
  expect_silent(awpeel(table[c(1, 2, 4)], 1))
})

test_that("eastings from several UTM zones get a warning, unless they were moved to one", {
  east <- rep(c(7e5, 3e5), each = 3) + house[, 1]
  table <- data.frame(east, north = 5e6 + house[, 2], zone = rep(c("10N", "11N"), each = 3))
  expect_caution(awpeel(north ~ east, table, 1), "several UTM zones (10, 11)")
  expect_caution(peel_range(east ~ north, table), "several UTM zones")
  expect_silent(peel_range(north ~ east, table, 100, by = rep(1:2, each = 3)))
  expect_silent(awpeel(north ~ east, transform(table, east = sort(east)), 1))
  expect_silent(awpeel(north ~ east, transform(table, zone = 1:2), 1))
})

test_that("a fix that is marked valid overrules an algorithm's mark", {
  table <- data.frame(house, visible = TRUE, algorithm.marked.outlier = 1:6 < 3)
  expect_caution(awpeel(cbind(table, manually.marked.valid = 1:6 == 1), 1), "marks 1 row")
  expect_silent(awpeel(cbind(table, manually.marked.valid = c("true", "true", rep("", 4))), 1))
})

test_that("the animals of a move2 or amt track are pooled with a warning", {
  skip_if_not_installed("sf")
  herd <- data.frame(x_ = house[, 1] + rep(c(0, 50), each = 6), y_ = house[, 2], id = gl(2, 6))
  tracks <- list(move2(as_points(herd, 32633), herd$id), structure(herd, crs_ = sf::st_crs(32633)))
  for (track in tracks) {
    expect_caution(expect_identical(nrow(peel_range(track)), 1L), "`by = \"id\"`")
    expect_caution(awpeel(track, 1), "column `id` has several animals")
    expect_identical(nrow(expect_silent(peel_range(track, by = "id"))), 2L)
  }
  expect_silent(peel_range(move2(as_points(house, 32633), "a")))
})

test_that("animals in UTM zones of their own cannot share a CRS", {
  skip_if_not_installed("sf")
  fixes <- cbind(rep(c(-122, -118), each = 6) + house[, 1] / 100, 50 + house[, 2] / 100)
  in_zone <- function(zone) sf::st_coordinates(sf::st_transform(as_points(fixes), 32600 + zone))
  zone <- rep(10:11, each = 6)
  ranges <- function(xy, zone) peel_range(Y ~ X, data.frame(xy, zone), by = zone, crs = 32610)
  own_zones <- rbind(in_zone(10)[1:6, ], in_zone(11)[7:12, ])
  expect_caution(ranges(own_zones, zone), "several UTM zones (10, 11)")
  expect_silent(ranges(in_zone(10), zone))
  expect_silent(ranges(own_zones, zone - 9))
})
