test_that("a grouped table is pooled with a warning, as x or as data", {
  skip_if_not_installed("dplyr")
  table <- dplyr::group_by(data.frame(site = rep(c("a", "b"), 3), house), site)
  for (use in list(awpeel, kpeel, distpeel, peel_candidates)) {
    expect_caution(use(table, 1), "grouped by `site`")
    expect_caution(use(y ~ x, table, 1), "dplyr::group_map")
  }
  expect_caution(convex_layers(table), "~ convex_layers(")
  expect_silent(awpeel(dplyr::filter(table, site == "a"), 1))
})

test_that("plain degrees are labelled, and a cut cloud gets a cure that works", {
  expect_output(print(awpeel(quakes[c("lat", "long")], 5)), "square degrees")
  metres <- data.frame(long = 1000 * house[, 1], lat = 1000 * house[, 2])
  expect_false(any(grepl("degree", capture.output(awpeel(metres, 1)))))
  for (centre in c(178, -2)) {
    longitude <- centre + house[, 1]
    longitude <- if (centre > 0) (longitude + 180) %% 360 - 180 else longitude %% 360
    table <- data.frame(decimalLongitude = longitude, decimalLatitude = house[, 2])
    expect_caution(awpeel(table, 1), if (centre > 0) "date line" else "prime meridian")
    cure <- eval(advised_code(awpeel(table, 1), "decimalLatitude"))
    expect_identical(answer(expect_silent(awpeel(cure, table, 1))), answer(awpeel(house, 1)))
  }
  expect_silent(awpeel(data.frame(lon = seq(-175, 175, 25), lat = 1:15), 1))
  expect_silent(awpeel(data.frame(lon = c(-120:-116, 120), lat = house[, 2]), 1))
})

test_that("unlike units get a warning only where distance is used", {
  skip_if_not_installed("units")
  in_units <- function(x, y) list(units::as_units(house[, 1], x), units::as_units(house[, 2], y))
  expect_caution(distpeel(in_units("km", "m"), 1), "`x` is in km and `y` is in m")
  expect_caution(awpeel(in_units("km", "m"), 1, objective = "perimeter"), "km")
  expect_caution(distpeel(list(.difftime(1:3, "mins"), .difftime(3:1, "hours"))), "hours")
  expect_silent(awpeel(in_units("km", "m"), 1))
  expect_silent(distpeel(in_units("km", "m"), 1, metric = "mahalanobis"))
  expect_silent(distpeel(in_units("kg", "m"), 1))
})

test_that("text in another encoding stops nothing, in a column or in its name", {
  latin <- "C\xf4te"
  table <- data.frame(house, visible = latin, zone = latin, event.id = factor(latin), other = latin)
  names(table)[6] <- latin
  expect_identical(expect_silent(awpeel(table, 1))$index, 6L)
  expect_identical(expect_silent(peel_range(y ~ x, table, 100))$area, 28)
})

test_that("a check that fails stops neither the call nor the other checks", {
  table <- data.frame(house, event.id = "a", visible = 1:6 > 1)
  table$zone <- structure(list(1, 2, 3, 4, 5, 6), class = "unreadable")
  registerS3method("as.character", "unreadable", function(x, ...) stop("no text"))
  expect_caution(expect_identical(awpeel(y ~ x, table, 1)$index, 6L), "Movebank marks 1 row")
})
