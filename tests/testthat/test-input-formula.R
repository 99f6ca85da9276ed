test_that("x is the first coordinate, and the data may come second", {
  expected <- answer(awpeel(cars, 5))
  expect_identical(answer(awpeel(dist ~ speed, cars, 5)), expected)
  expect_identical(answer(awpeel(~ speed + dist, 5, cars)), expected)
  expect_identical(answer(awpeel(dist ~ ., data = cars, k = 5)), expected)
  expect_identical(answer(awpeel(dist ~ speed, as.matrix(cars), prop = 0.1)), expected)
})

test_that("terms may be transformed", {
  expect_identical(
    answer(awpeel(log(dist) ~ I(speed^2), cars, 5)),
    answer(awpeel(cbind(cars$speed^2, log(cars$dist)), 5))
  )
})

test_that("a formula must name two coordinates that exist", {
  for (formula in list(mpg ~ wt + hp, ~wt, mpg ~ wt * hp, mpg ~ 1, mpg ~ wt / 2, mpg ~ .)) {
    expect_refusal(distpeel(formula, mtcars, 1), "must name two coordinates")
  }
  expect_refusal(awpeel(dist ~ sped, cars), "no column `sped` among `speed`, `dist`")
  expect_refusal(awpeel(dist ~ log(sped), cars), "cannot compute `log(sped)`")
  expect_refusal(awpeel(I(1:3) ~ I(1:3), cars), "gives 3 rows, but `data` has 50")
  expect_refusal(awpeel(dist ~ speed, 1, "cars"), "`data` must be a data frame")
})

test_that("a factor's codes are never used inside a term", {
  table <- data.frame(x = factor(c("1,5", "2", "3")), y = 1:3)
  expect_refusal(awpeel(y ~ log(x), table), "column `x` is a factor")
  expect_refusal(awpeel(y ~ I(x / 2), table), "column `x` is a factor")
})

test_that("a fit does not keep its caller's variables", {
  fit <- local({
    ballast <- numeric(1e6)
    awpeel(log(dist) ~ speed, cars, 3)
  })
  expect_lt(length(serialize(fit, NULL)), 1e4)
})

test_that("a time limit inside a term is neither dropped nor blamed on the data", {
  data <- data.frame(x = c(1, 4, 2), y = c(3, 1, 5), site = "a")
  slow_alone <- function(x) if (length(x) == 1) reach_time_limit() else x
  expect_time_limit(awpeel(y ~ slow_alone(x), data))
  expect_time_limit(awpeel(y ~ slow_alone(site[1]), data))
})

test_that("the .data pronoun names a column", {
  column <- "dist"
  fit <- awpeel(log(.data[[column]]) ~ .data$speed, cars, 3)
  expect_identical(fit$points$columns, c("speed", "log(dist)"))
  expect_refusal(awpeel(.data[[1]] ~ speed, cars), "the name of one column")
})

test_that("what is taken from `.` is taken as in terms(), or refused", {
  columns <- function(formula) peel_outliers(formula, swiss)$points$columns
  formulas <- list(
    ~ . - (Catholic + Education), ~ (. - Catholic) - (Education + (Fertility)), ~ . - 1,
    ~ . - Catholic + Catholic, ~ (Fertility + Catholic) + Education, ~ . - (. - Catholic),
    ~ . + log(Catholic) - Catholic, ~ . + log(Catholic) - log(Catholic)
  )
  for (formula in formulas) {
    expect_setequal(columns(formula), attr(stats::terms(formula, data = swiss), "term.labels"))
  }
  expect_identical(columns(~ . - .data$Catholic), columns(~ . - Catholic))
  for (formula in list(~ . - "Catholic", ~ . - c(Catholic), ~ . - Catholic * Education)) {
    expect_refusal(columns(formula), "cannot take `")
  }
  expect_refusal(columns(~ . - (Catholic + Educaton)), "no column `Educaton`")
  expect_refusal(columns(~ (Catholic - Education) + Fertility), "`I()`")
})

test_that("a category is pointed to `by`, where there is one, and an infinite term is named", {
  said <- function(code) tryCatch(code, awpeel_error = conditionMessage)
  expect_match(said(peel_outliers(weight ~ group, PlantGrowth)), "labels.*`by = \"group\"`[.]$")
  expect_match(said(peel_range(weight ~ Diet, ChickWeight)), "as.numeric.*`by = \"Diet\"`")
  expect_match(said(awpeel(weight ~ group, PlantGrowth)), "cannot be measured[.]$")
  expect_refusal(peel_outliers(~ mpg + log(am) + wt, mtcars), "4 is infinite in column `log(am)`")
  expect_refusal(awpeel(log(am) ~ wt, mtcars), "`log1p()`")
})

test_that("a model is no table, though a formula may look things up in it", {
  model <- stats::lm(mpg ~ wt, mtcars)
  for (x in list(model, stats::prcomp(mtcars[1:2]), stats::t.test(1:5))) {
    expect_refusal(peel_outliers(x), paste0("not an object of class `", class(x), "`"))
  }
  expect_identical(awpeel(residuals ~ fitted.values, model, 3)$n, 32L)
})
