two_houses <- as.data.frame(rbind(house, house + 100))
areas <- function(...) peel_range(percent = 100, ...)$area

test_that("a vector is labels even if its values name columns, and may be POSIXlt or an array", {
  days <- as.POSIXlt(rep(c("2020-01-01", "2020-01-02"), each = 6), "UTC")
  for (by in list(rep(c("x", "y"), each = 6), days, array(rep(1:2, each = 6)), cbind(1:12 > 6))) {
    expect_identical(expect_silent(areas(two_houses, by = by)), c(28, 28))
  }
})

test_that("`by` says so when it pools a table's own groups", {
  skip_if_not_installed("dplyr")
  animal <- rep(c("a", "b"), each = 6)
  table <- dplyr::group_by(cbind(two_houses, animal, year = "a", tag = animal), animal)
  expect_caution(expect_length(areas(table, by = "year"), 1), "`by = c(\"animal\", \"year\")`")
  expect_silent(areas(table, by = c("year", "animal")))
  expect_silent(areas(table, by = "tag"))
})

test_that("the advice fits the slip", {
  table <- cbind(two_houses, time = gl(2, 6))
  expect_refusal(areas(table, by = time), "goes in quotes")
  expect_refusal(areas(table, by = ~time), "goes in quotes")
  expect_refusal(areas(table, by = tiem), "The columns are `x`, `y`, `time`")
  expect_refusal(with(table, flag_outliers(y ~ x, by = "time")), "`by = time` without quotes")
  expect_refusal(peel_range(table, "time"), "such as `by`, name it")
  expect_refusal(peel_outliers(y ~ x, table, "time"), "such as `by`, name it")
  expect_refusal(flag_outliers(y ~ x, "time"), "such as `by`, name it")
})

test_that("the date line is checked in each group, and one worldwide group stops no other", {
  withr::local_seed(1)
  lon <- c(179.5, -179.5, stats::runif(10, 178, 179), seq(-170, 170, length.out = 24))
  table <- data.frame(lon, lat = stats::runif(36, -50, 50), kind = rep(c("isle", "all"), c(12, 24)))
  expect_caution(flag_outliers(table, by = "kind"), "cuts the points in two in 1 group (`isle`)")
  skip_if_not_installed("sf")
  expect_caution(found <- areas(table, by = "kind", crs = 4326), "hemisphere in 1 group (`all`)")
  expect_identical(is.na(found), c(TRUE, FALSE))
  expect_refusal(areas(rbind(table[1:2], 999), crs = 4326), "set it to NA")
})
