test_that("the suggested formula uses the columns that are named as coordinates", {
  advice <- function(...) {
    table <- as.data.frame(matrix(1:2, 2, ...length(), dimnames = list(NULL, c(...))))
    tryCatch(
      distpeel(table),
      awpeel_error = function(error) sub(".*\n", "", conditionMessage(error))
    )
  }
  movebank <- advice("event.id", "location.long", "location.lat", "utm.easting", "utm.northing")
  expect_match(movebank, "`location.lat ~ location.long`")
  gbif <- advice("decimalLatitude", "decimalLongitude", "taxonKey", "speciesKey")
  expect_match(gbif, "`decimalLatitude ~ decimalLongitude`")
  expect_match(advice("X", "x", "y", "z"), "`y ~ x`, with the table")
  expect_match(advice("id", "UTM_Northing", "UTM_Easting"), "`UTM_Northing ~ UTM_Easting`")
  expect_match(advice("latency", "along", "max", "year"), "of the form `y ~ x`")
})
