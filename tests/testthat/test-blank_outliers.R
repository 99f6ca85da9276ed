clean <- withr::with_seed(1, people(100))
clean$height <- as.integer(clean$height)

with_height <- function(value, table = clean) {
  table$height[3] <- value
  table
}

blank <- function(...) suppressMessages(blank_outliers(...))

test_that("only the bad cell changes, in every kind of table", {
  for (package in c("dplyr", "units", "bit64")) skip_if_not_installed(package)
  as_class <- function(convert) function(table) within(table, height <- convert(height))
  forms <- list(
    identity, as.matrix, as.list, function(table) unname(as.matrix(table)),
    function(table) stats::ts(table, start = 1900), function(table) stats::ts(table$height),
    function(table) stats::setNames(table$height, paste0("p", 1:100)),
    function(table) structure(cbind(name = "a", id = 1:100, table), note = "kept"),
    function(table) stats::setNames(table[4:1], c("a", "a", "", "a")),
    function(table) list(note = 1, y = table$height, x = table$pulse),
    function(table) dplyr::group_by(cbind(half = gl(2, 50), table), half),
    as_class(function(x) units::set_units(x, "cm")), as_class(bit64::as.integer64),
    as_class(function(x) structure(x, label = "Height"))
  )
  for (form in forms) {
    expect_identical(blank(form(with_height(1700L))), form(with_height(NA)))
    expect_identical(blank(form(clean)), form(clean))
  }
})

test_that("a formula gives back the table, with the columns behind a term blanked", {
  spoilt <- with_height(1700L)
  expect_identical(blank(log(height) ~ pulse, spoilt), with_height(NA))
  both <- within(with_height(NA), weight[3] <- NA)
  expect_identical(blank(spoilt, ~ I(height / weight) + pulse), both)
  expect_identical(blank(~ height + pulse, as.matrix(spoilt)), as.matrix(with_height(NA)))
  outside <- spoilt$height
  expect_refusal(blank(outside ~ pulse, spoilt), "`outside` is to blame, but uses no column")
  expect_refusal(blank(~outside), "no table to give back")
})

test_that("new rows are blanked against a reference", {
  reference <- peel_outliers(~ pulse + height, clean)
  expect_identical(blank(with_height(1700L)[1:5, ], reference = reference), with_height(NA)[1:5, ])
})

test_that("a data.table is copied, and can still be changed in place", {
  skip_if_not_installed("data.table")
  table <- data.table::as.data.table(with_height(1700L), key = "height")
  blanked <- blank(table)
  expect_identical(c(sum(is.na(table)), sum(is.na(blanked))), 0:1)
  expect_null(data.table::key(blanked))
  expect_silent(data.table::set(blanked, j = "new", value = 1))
})

test_that("a blamed point becomes empty", {
  for (package in c("sf", "sp")) skip_if_not_installed(package)
  points <- sf::st_as_sf(with_height(1700L), coords = c("height", "pulse", "income"))
  blanked <- blank(points)
  expect_identical(which(sf::st_is_empty(blanked)), 3L)
  expect_identical(blanked[-3, ], points[-3, ])
  expect_lt(sf::st_bbox(blanked)[["xmax"]], 250)
  expect_identical(blank(points$geometry), blanked$geometry)
  expect_refusal(blank(sf::as_Spatial(sf::st_zm(points))), "sf::st_as_sf()")
})
