test_that("a reason gives the range among like rows, in the user's units", {
  size <- rep(1:40, each = 50)
  table <- data.frame(size, weight = 10 * size + rep_len(-4:5, 2000))
  table$weight[1000] <- 320
  expect_identical(
    peel_outliers(table)$reason, "`weight` is 320, but rows with `size` near 20 have 196 to 205"
  )
})

test_that("dates, units and large coordinates keep their form", {
  skip_if_not_installed("units")
  withr::local_seed(1)
  north <- units::as_units(5e6 + c(900, stats::runif(59, 0, 90)), "m")
  day <- as.Date("2020-01-01") + c(-3650, 1:59)
  reason <- peel_outliers(north ~ day)$reason
  expect_match(reason, "`north` is 5,000,900 m and `day` is 2010-01-03, but", fixed = TRUE)
})

test_that("print() points to max_prop only where it helps", {
  skip_if_not_installed("MASS")
  expect_output(print(peel_outliers(MASS::phones)), "`max_prop = 0.3`")
  expect_setequal(peel_outliers(MASS::phones, max_prop = 0.3)$index, 15:20)
  expect_false(any(grepl("max_prop", capture.output(peel_outliers(cars)))))
})

test_that("rows that the cap held back are not shown as usual", {
  withr::local_seed(2)
  fit <- suppressWarnings(peel_outliers(c(101:115, stats::runif(85))))
  expect_match(fit$reason, "have 0[.0-9]* to 0[.0-9]*$")
})
