skip_if_not_installed("sf")
degrees <- sweep(house / 100, 2, c(-52, -23), "+")
true_area <- peel_range(as_points(degrees), 100)$area
named <- function(xy, names) stats::setNames(as.data.frame(xy), names)

test_that("latitude or northing may come first, however it is spelt", {
  pairs <- list(
    c("ddlat", "ddlon"), c("Latitude (deg)", "Longitude (deg)"), c("latitude", "long"),
    c("GPSLAT", "GPSLONG"), c("Lat_DD", "LonDD"), c("sitelat", "sitelon"), c("LAT1", "other")
  )
  for (names in pairs) {
    expect_equal(peel_range(named(degrees[, 2:1], names), 100, crs = 4326)$area, true_area)
  }
  metres <- sweep(100 * house, 2, c(4e5, 7e6), "+")
  namings <- list(c("UTM_N", "UTM_E"), c("Northing [m]", "east"), c("N", "E"), c("y_utm", "x_utm"))
  for (names in namings) {
    box <- sf::st_bbox(peel_range(named(metres[, 2:1], names), 100, crs = 32722))
    expect_identical(box[["xmin"]], 4e5)
  }
  expect_caution(peel_range(named(degrees, c("ddlon", "ddlat"))), "`crs = 4326`")
})

test_that("radians are converted, and the authority's axis order is followed", {
  radians <- lapply(named(degrees * pi / 180, c("a", "b")), units::as_units, "rad")
  expect_equal(peel_range(radians, 100, crs = 4326)$area, true_area)
  expect_refusal(peel_range(lapply(list(1:3, 3:1), units::as_units, "m"), crs = 4326), "an angle")
  sf::st_axis_order(TRUE)
  withr::defer(sf::st_axis_order(FALSE))
  in_europe <- sweep(house, 2, c(4321000, 3210000), "+")
  range <- peel_range(named(in_europe, c("east", "north")), crs = 3035)
  # Once terra is loaded, GDAL transforms as if eastings always came first.
  code <- "o <- sf::st_axis_order(TRUE); cat(sf::st_bbox(sf::st_transform(x, 'OGC:CRS84'))[1])"
  expect_identical(said_afresh(range, code), "10")
})

test_that("a unit of size 0 is no unit, and a height's unit is not the plane's", {
  axis <- "AXIS[\"%s\",unspecified,LENGTHUNIT[\"unknown\",0]]"
  axes <- paste(sprintf(axis, c("x", "y")), collapse = ",")
  unknown <- paste0("ENGCRS[\"Undefined SRS\",EDATUM[\"unknown\"],CS[Cartesian,2],", axes, "]")
  expect_identical(expect_silent(peel_range(as_points(house, unknown), 100))$area, 28)
  guessed <- gsub("\"unknown\",0", "\"metre\",1", unknown)
  expect_caution(peel_range(as_points(house, guessed), 100), "no CRS")
  feet <- "+proj=utm +zone=22 +south +datum=WGS84 +units=us-ft +vunits=m"
  in_feet <- sf::st_transform(as_points(degrees), feet)
  expect_equal(expect_silent(peel_range(in_feet, 100))$area, true_area, tolerance = 0.01)
})

test_that("degrees in a projected CRS get a warning, and a small plot does not", {
  for (use in list(peel_range, awpeel)) {
    expect_caution(use(as_points(degrees, 32722)), "look like longitude and latitude")
    expect_silent(use(as_points(degrees, "+proj=laea +lat_0=40 +datum=WGS84")))
    expect_silent(use(as_points(house * 1.1, 32722)))
  }
})

test_that("a formula on a table's own coordinates keeps its CRS, or says that it does not", {
  track <- structure(
    data.frame(x_ = 5e5 + house[, 1], y_ = 5e6 + house[, 2]),
    crs_ = sf::st_crs(32633)
  )
  expect_identical(sf::st_crs(sf::st_as_sf(awpeel(y_ ~ x_, track, 1))), sf::st_crs(32633))
  expect_caution(expect_identical(peel_range(y_ ~ x_, track, 100)$area, 28), "CRS")
  table <- sf::st_as_sf(named(degrees, c("lon", "lat")), coords = 1:2, crs = 4326, remove = FALSE)
  expect_equal(expect_silent(peel_range(lat ~ lon, table, 100))$area, true_area)
  expect_caution(awpeel(lat ~ lon, table, 1), "CRS")
  expect_silent(awpeel(I(2 * lat) ~ lon, table, 1))
})

test_that("a world map's edge does not cut a range", {
  lonlat <- as_points(cbind((178.1 + house[, 1] + 180) %% 360 - 180, house[, 2] / 4))
  whole <- peel_range(lonlat, 100)$area
  for (crs in c(3857, 6933)) {
    range <- expect_silent(peel_range(sf::st_transform(lonlat, crs), 100))
    expect_true(sf::st_is_valid(range))
    expect_equal(
      c(range$area, units::set_units(sf::st_area(range), "ha")), c(whole, whole),
      tolerance = 0.02
    )
    expect_caution(awpeel(sf::st_transform(lonlat, crs), 1), "date line")
  }
  expect_caution(peel_range(sf::st_transform(lonlat, "+proj=moll"), 100), "only the area is right")
})

test_that("a GeoPackage that has no CRS can be given one", {
  file <- withr::local_tempfile(fileext = ".gpkg")
  suppressMessages(sf::st_write(as_points(100 * house, NA), file, quiet = TRUE))
  range <- expect_silent(peel_range(sf::st_read(file, quiet = TRUE), 100, crs = 32633))
  expect_equal(range$area, units::set_units(28, "ha"))
})

test_that("a volume's position goes to metres, and its hull comes back as it was given", {
  box <- expand.grid(depth = c(0, 40), north = c(-500, 500), east = c(-500, 500))
  dives <- function(lon, lat) {
    plane <- sprintf("+proj=laea +lon_0=%g +lat_0=%g +datum=WGS84", lon, lat)
    degrees <- sf::st_coordinates(sf::st_transform(as_points(box[3:2], plane), 4326))
    data.frame(depth = box$depth, lat = degrees[, 2], lon = degrees[, 1], id = lon + lat)
  }
  table <- rbind(dives(5, 0), dives(5, 60), dives(180, -20))
  ranges <- expect_silent(peel_range(~ depth + lat + lon, table, 100, by = "id", crs = 4326))
  expect_close(ranges$volume, rep(4e7, 3), 1e-6)
  expect_identical(ranges$hull[[2]], as.matrix(table[9:16, 1:3], rownames.force = FALSE))
  expect_caution(peel_range(~ depth + lat + lon, table[1:8, ], 100), "volumes need a CRS")
  expect_refusal(peel_range(~ depth + lat + lon, table, crs = 32633), "`crs = 4326`")
  feet <- peel_range(unname(as.matrix(box[3:1])) + 1e6, 100, crs = 2263)
  expect_close(feet$volume, 4e7 * (1200 / 3937)^2)
})
