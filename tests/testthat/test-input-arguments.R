test_that("prop is rounded down to rows, and guarded against rounding", {
  rows <- function(prop) length(awpeel(cbind(1:100, (1:100)^2), prop = prop)$index)
  expect_identical(vapply(c(0, 0.29, 1 - 0.9, 0.299, 1), rows, 0L), c(0L, 29L, 10L, 29L, 100L))
  expect_length(awpeel(rbind(house, NA, NA), prop = 0.5, na.rm = TRUE)$index, 3)
})

test_that("a bad k or prop says what was given and what is allowed", {
  expect_refusal(awpeel(house, -1), "from 0 to the number of rows, not -1")
  expect_refusal(awpeel(house, 2.5), "not 2.5")
  expect_refusal(awpeel(house, 0.07 * 100), "not 7.0000000000000009")
  expect_refusal(awpeel(house, NA), "not NA")
  expect_refusal(awpeel(house, "3"), "not \"3\"")
  expect_refusal(awpeel(house, 7), "`k` is 7, but it must be from 0 to 6")
  expect_refusal(awpeel(house, Inf), "`k` is Inf")
  expect_refusal(awpeel(house, 1, prop = 0.5), "not both")
  expect_refusal(awpeel(house, prop = 5), "from 0 to 1")
})

test_that("the usual slips get a pointer", {
  expect_refusal(awpeel(house, 0.05), "`prop = 0.05`")
  expect_refusal(awpeel(cars$speed, cars$dist), "`cbind(x, y)`")
  expect_refusal(awpeel(cars, cars$dist), "`cbind(x, y)`")
  expect_refusal(awpeel(cars, 2, cars), "`data` goes only with a formula")
  expect_refusal(awpeel(), "`x` is missing")
  expect_refusal(awpeel(NULL), "not NULL")
  expect_refusal(awpeel(house, objective = "volume"), "\"area\", \"perimeter\", \"count\"")
  expect_refusal(awpeel(house, na.rm = "yes"), "`na.rm` must be TRUE or FALSE")
})

test_that("an error names the function that the user called", {
  caller <- function(code) as.character(conditionCall(tryCatch(code, awpeel_error = identity))[[1]])
  expect_identical(caller(kpeel(house, 9)), "kpeel")
  expect_identical(caller(lapply(list("a"), convex_layers)), "convex_layers")
  expect_identical(caller(do.call(distpeel, list(house, -1))), "distpeel")
  expect_identical(caller(predict(awpeel(house), k = 9)), "predict")
  expect_identical(caller(is_peeled(awpeel(house, 9))), "awpeel")
})

test_that("a missing package is named", {
  expect_refusal(need_package("no.such.package", "this"), "install.packages(\"no.such.package\")")
})

test_that("advice is R code, whatever the decimal mark", {
  withr::local_options(OutDec = ",")
  expect_refusal(awpeel(house, 0.05), "`prop = 0.05`")
})

test_that("a table may come before its formula, as from a pipe", {
  for (use in list(awpeel, kpeel, distpeel, peel_candidates)) {
    expected <- use(mpg ~ wt, 3, mtcars)
    expect_identical(use(mtcars, mpg ~ wt, 3), expected)
    expect_identical(use(mtcars, mpg ~ wt, k = 3), expected)
  }
  expect_length(awpeel(mtcars, mpg ~ wt, prop = 0.25)$index, 8)
  expect_identical(convex_layers(mtcars, mpg ~ wt), convex_layers(mpg ~ wt, mtcars))
})
