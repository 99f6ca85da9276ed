for (package in c("sf", "sp", "terra", "spatstat.geom", "data.table", "generics")) {
  skip_if_not_installed(package)
}

fixes <- cbind(as_points(house, 32633), id = 1:6, hdop = c(1, 9, 1.2, 1.4, 1.1, 1.3))
track <- structure(data.frame(x_ = house[, 1], y_ = house[, 2], id = 1:6), crs_ = sf::st_crs(32633))

test_that("every spatial class works as x, as newdata and in augment(), with its CRS", {
  forms <- list(
    as.data.frame(fixes), data.table::as.data.table(fixes), as.data.frame(fixes)[-1],
    sf::as_Spatial(fixes), sf::as_Spatial(fixes$geometry), terra::vect(fixes), track,
    fixes$geometry, move2(fixes, "a"), one_animal(sp::CRS("EPSG:32633"))
  )
  for (form in forms) {
    fit <- awpeel(form, 1)
    expect_identical(answer(fit), answer(awpeel(house, 1)))
    expect_true(sf::st_crs(sf::st_as_sf(fit)) == sf::st_crs(32633))
    expect_identical(which(predict(awpeel(fixes, 1), form)), 6L)
    expect_identical(which(generics::augment(fit, form)$.peeled), 6L)
  }
})

test_that("spatial tables work as data, and points with no CRS as plain newdata", {
  pattern <- spatstat.geom::ppp(house[, 1], house[, 2], c(0, 4), c(0, 10))
  for (table in list(sf::as_Spatial(fixes), terra::vect(fixes))) {
    expect_identical(answer(awpeel(hdop ~ id, table, 1)), answer(awpeel(hdop ~ id, fixes, 1)))
  }
  for (table in list(terra::vect(fixes), pattern)) {
    expect_identical(awpeel(y ~ x, table, 1)$index, 6L)
  }
  named <- awpeel(data.frame(east = house[, 1], north = house[, 2]), 1)
  for (new in list(pattern, sp::SpatialPoints(house), as_points(house, NA), one_animal())) {
    expect_identical(which(generics::augment(awpeel(new, 1), new)$.peeled), 6L)
    expect_identical(which(predict(named, new)), 6L)
  }
})

test_that("a bare list of points is a geometry, but two geometries or WKT are an error", {
  table <- structure(as.data.frame(fixes), sf_column = NULL)
  table$geometry <- lapply(table$geometry, identity)
  expect_identical(awpeel(table, 1)$index, 6L)
  table$home <- fixes$geometry
  expect_refusal(awpeel(table), "2 geometry columns: `geometry`, `home`")

  x <- data.frame(id = 1:6, hdop = fixes$hdop, where = sf::st_as_text(fixes$geometry))
  expect_identical(awpeel(eval(advised_code(awpeel(x), "sf::")), 1)$index, 6L)
  expect_identical(awpeel(data.frame(house, x["where"]), 1)$index, 6L)
})

test_that("the advice for MULTIPOINT rows keeps every point", {
  mixed <- sf::st_sfc(sf::st_point(house[6, ]), sf::st_multipoint(house[1:5, ]))
  for (x in list(mixed, data.frame(id = 1:2, mixed), sf::st_multipoint(house))) {
    cast <- suppressWarnings(eval(advised_code(awpeel(x), "sf::st_cast")))
    expect_identical(awpeel(cast, 0)[c("n", "area")], list(n = 6L, area = 28))
  }
})

test_that("augment() notices sorted rows, in any CRS, and no others", {
  fit <- awpeel(fixes, 1)
  sorted <- `row.names<-`(fixes[6:1, ], NULL)
  for (crs in c(32633, 4326)) {
    expect_refusal(generics::augment(fit, sf::st_transform(sorted, crs)), "another order")
    expect_identical(which(generics::augment(fit, sf::st_transform(fixes, crs))$.peeled), 6L)
  }
})

test_that("a track's adapter names its column of times", {
  track$t_ <- .POSIXct(1:6)
  timed <- one_animal()
  timed[[1]]$date <- .POSIXct(1:6)
  times <- lapply(list(track, timed, move2(fixes, "a"), fixes), function(x) as_source(x)$time)
  expect_identical(times, list("t_", "date", "when", NULL))
})
