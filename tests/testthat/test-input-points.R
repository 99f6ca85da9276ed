x <- cars$speed
y <- cars$dist
expected <- answer(awpeel(cbind(x, y), 5))

test_that("every form of the same points gives the same answer", {
  forms <- list(
    cars, unname(cars), unname(as.matrix(cars)), cbind(as.integer(x), as.integer(y)),
    list(x, y), list(y = y, x = x), grDevices::xy.coords(x, y), complex(real = x, imaginary = y),
    data.frame(name = paste0("car", 1:50), x, flag = TRUE, y, day = Sys.Date()),
    data.frame(x = I(x), y = I(cbind(y))), stats::ts(cars), y ~ x, ~ x + y
  )
  for (form in forms) expect_identical(answer(awpeel(form, 5)), expected)
})

test_that("tibbles and data.tables work, and a later edit leaves the fit alone", {
  skip_if_not_installed("tibble")
  skip_if_not_installed("data.table")
  expect_identical(answer(awpeel(tibble::as_tibble(cars), 5)), expected)
  table <- data.table::as.data.table(cars)
  fits <- list(awpeel(table, 5), awpeel(dist ~ speed, table, 5))
  data.table::setorderv(table, "dist")
  for (fit in fits) expect_identical(peel_hull(fit), peel_hull(awpeel(cars, 5)))
})

test_that("dates, times and durations are used by value", {
  times <- list(.Date(x), .POSIXct(x, "UTC"), as.POSIXlt(.POSIXct(x)), .difftime(x, "mins"))
  for (time in times) expect_identical(answer(awpeel(list(time, y), 5)), expected)
  expect_identical(answer(awpeel(data.frame(id = "a", day = .Date(x), y), 5)), expected)
})

test_that("units and integer64 are used by value", {
  skip_if_not_installed("units")
  skip_if_not_installed("bit64")
  columns <- data.frame(x = bit64::as.integer64(x), y = units::as_units(y, "ft"))
  expect_identical(answer(awpeel(columns, 5)), expected)
  columns$x[50] <- NA
  expect_identical(awpeel(y ~ x, columns, 5, na.rm = TRUE)$n, 49L)
})

test_that("gaps are skipped with one warning, and row numbers stay the user's", {
  gappy <- as.data.frame(rbind(c(NA, 1), house[1:3, ], c(2, NaN), house[4:6, ]))
  for (peel in list(awpeel, kpeel, distpeel)) {
    expect_identical(
      capture_warnings(fit <- peel(gappy, 1)),
      "skipped 2 rows with missing coordinates. Use `na.rm = TRUE` to do so silently."
    )
    expect_identical(fit[c("index", "hull", "n")], list(index = 8L, hull = c(2:4, 6L), n = 6L))
    expect_identical(expect_silent(peel(y ~ x, gappy, 1, na.rm = TRUE))$index, 8L)
  }
  expect_identical(awpeel(matrix(NA_real_, 3, 2), na.rm = TRUE)$n, 0L)
})

test_that("gaps and infinities are found deep inside a large cloud", {
  withr::local_seed(1)
  xy <- normal_points(2e4)
  gaps <- c(1, 777, 2e4)
  xy[cbind(gaps, c(1, 2, 2))] <- NA
  expect_identical(awpeel(xy, 9, na.rm = TRUE)$index, (1:2e4)[-gaps][awpeel(xy[-gaps, ], 9)$index])
  xy[c(15000, 900), 2] <- c(Inf, -Inf)
  for (use in list(awpeel, kpeel, distpeel, peel_candidates)) {
    expect_refusal(use(xy, 3), "row 900 is infinite")
  }
  expect_refusal(convex_layers(xy), "row 900 is infinite")
})

test_that("a coordinate that is not numbers is named, with its first bad value", {
  with_x <- function(x) awpeel(data.frame(x = x, y = 1:3))
  expect_refusal(with_x(c("1", "1,5", "2")), "column `x` is text, not numbers (row 2 is \"1,5\")")
  expect_refusal(with_x(factor(c("1", "2", "n/a"))), "a factor, not numbers (row 3 is \"n/a\")")
  expect_refusal(with_x(factor(c(10, 20, 5))), "as.numeric(as.character(")
  expect_refusal(with_x(c("1", "2", "3 kg")), "Remove the units")
  expect_refusal(with_x(c(NA, TRUE, FALSE)), "logical, not numbers (row 2 is TRUE)")
  expect_refusal(with_x(NA), "every value is NA")
  expect_refusal(with_x(1i), "of class `complex`")
  expect_refusal(with_x(I(diag(3))), "holds several columns")
  expect_refusal(awpeel(matrix("a", 2, 2)), "column 1 is text")
})

test_that("any other number of columns lists them and shows the formula", {
  expect_refusal(distpeel(trees), "`Girth`, `Height`, `Volume`")
  expect_refusal(distpeel(iris), "a formula of the form `y ~ x`")
  expect_refusal(distpeel(diag(3)), "has 3 columns")
  expect_refusal(distpeel(list(1, 2, 3)), "a list of 3 elements")
  expect_refusal(awpeel(mtcars), "the limit is 6")
  expect_refusal(awpeel(list(1:2, 1:3)), "differ in length: 2 and 3")
})

test_that("input past the limit is refused before it is expanded", {
  expect_refusal(awpeel(list(1:2e9, 1:2e9), 1), "the limit is 1,000,000,000")
})

test_that("neither a matrix nor a data frame is copied", {
  skip_if_not(capabilities("profmem"))
  address <- function(value) {
    on.exit(untracemem(value))
    tracemem(value)
  }
  expect_identical(address(awpeel(house, 1)$points$xy), address(house))
  expect_identical(address(awpeel(cars, 1)$points$xy[[2]]), address(cars$dist))
})

test_that("integer64 is used by value inside terms, lists and matrices", {
  skip_if_not_installed("bit64")
  table <- data.frame(x = bit64::as.integer64(x), y = y)
  expect_identical(answer(awpeel(y ~ ifelse(y > 0, x, NA), table, 5)), expected)
  expect_identical(answer(awpeel(y ~ ifelse(y > 0, table$x, NA), 5)), expected)
  both <- structure(bit64::as.integer64(c(x, y)), dim = c(50, 2))
  expect_identical(answer(awpeel(both, 5)), expected)
})

test_that("values that an SPSS column declares missing are skipped", {
  skip_if_not_installed("haven")
  coded <- haven::labelled_spss(c(99, -5, y[-(1:2)]), na_values = 99, na_range = c(-9, -1))
  table <- data.frame(x, coded)
  expect_caution(expect_identical(awpeel(table, 1)$n, 48L), "skipped 2 rows")
  expect_identical(awpeel(I(coded^2) ~ x, table, 1, na.rm = TRUE)$n, 48L)
})
