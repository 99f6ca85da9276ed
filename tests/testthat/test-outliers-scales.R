with_others <- function(column) {
  data.frame(column, a = stats::rnorm(length(column)), b = stats::runif(length(column), 20, 60))
}

test_that("clean amounts seldom get a flag, in the plane or in a table", {
  kinds <- list(
    lognormal = function(width) exp(related(200, width)),
    pareto = function(width) stats::pnorm(related(200, width))^(-1 / 1.3),
    money = function(width) signif(round(exp(6 + related(200, width))), 2),
    debts = function(width) -exp(related(200, width)),
    rain = function(width) round(exp(related(200, width)), 1) * (stats::runif(200 * width) < 0.25),
    few_zeros = function(width) round(exp(7 + related(200, width))) * (1:200 > 3),
    ceiling = function(width) pmin(round(60 + 12 * related(200, width), 1), 65),
    near_zero = function(width) abs(9 + 3 * related(400, width))
  )
  for (name in names(kinds)) {
    for (width in c(2, 4)) {
      expect_lte(share(function() length(flags(kinds[[name]](width))) > 0), 0.1, label = name)
    }
  }
})

test_that("a value of another order of magnitude is found at either end, and blamed", {
  withr::local_seed(2)
  columns <- list(
    round(stats::rlnorm(300, 11, 0.5), -2), round(stats::runif(300, 20, 100)),
    round(stats::rnorm(300, 110, 25), 1)
  )
  for (column in columns) {
    for (factor in c(1e-3, 1e3, 0, -1)) {
      table <- with_others(column * c(factor, rep(1, 299)))
      fit <- peel_outliers(~., table)
      expect_identical(fit$index, 1L)
      expect_match(fit$reason, "^`column` is ")
      expect_identical(flags(-table$column / 7), 1L)
    }
  }
})

test_that("only amounts go on a log scale, which print() names and the plots use", {
  withr::local_seed(3)
  table <- data.frame(size = stats::rnorm(200, 50, 5), price = exp(c(12, stats::rnorm(199))))
  fit <- peel_outliers(table)
  expect_identical(fit$index, 1L)
  expect_output(print(fit), "On a log scale: `price`\n")
  expect_match(fit$reason, format(round(exp(12)), big.mark = ","))
  local_canvas()
  for (result in list(fit, peel_outliers(~., cbind(table, other = stats::rnorm(200))))) {
    plot(result)
    expect_identical(graphics::par("xlog", "ylog"), list(xlog = FALSE, ylog = TRUE))
    plot(result, log = "")
    expect_false(graphics::par("ylog"))
  }
  expect_silent(plot(peel_outliers(within(table, price[2] <- -3))))
  grouped <- peel_outliers(c(table$price, table$size), by = gl(2, 200))
  expect_output(print(grouped), "On a log scale: column `1` in 1 of 2 groups")
  places <- list(east = 1e3 * table$price, north = table$size, day = .Date(table$price))
  expect_false(any(grepl("log scale", capture.output(peel_outliers(places)))))
  skip_if_not_installed("ggplot2")
  expect_lt(max(ggplot2::layer_data(ggplot2::autoplot(fit))$y), 3)
})

test_that("a total is a sum, and a ratio a ratio, among skewed columns", {
  withr::local_seed(4)
  parts <- round(exp(6 + related(300)))
  expect_length(flags(cbind(parts, rowSums(parts))), 0)
  expect_identical(flags(cbind(parts, rowSums(parts) + c(50, numeric(299)))), 1L)
  expect_identical(flags(cbind(parts, parts[, 1] / parts[, 2] * c(1.2, rep(1, 299)))), 1L)
})

test_that("a pile hides no outlier, and one that is far is flagged or named", {
  withr::local_seed(5)
  gifts <- c(60000, round(stats::rgamma(24, 3, 1 / 40)), numeric(375))
  expect_identical(expect_silent(flags(with_others(gifts))), 1L)
  for (others in list(stats::rpois(399, 2), sample(5, 399, TRUE), stats::rnorm(399, 30, 5))) {
    coded <- function(count) with_others(c(150, rep(999, count), others[-seq_len(count)]))
    expect_identical(expect_silent(flags(coded(30))), 1:31)
    expect_caution(expect_identical(flags(coded(130)), 1L), "`column` is 999 in 130 rows")
  }
  pressure <- c(numeric(25), round(stats::rnorm(475, 72, 12)))
  expect_identical(flags(with_others(pressure)), 1:25)
  expect_identical(flags(c(7000, rep(70, 40))), 1L)
  for (unit in c(1, 2, 0.3)) expect_length(flags(c(unit, numeric(40))), 0)
})

test_that("a row under a bent curve is found, and a branch of the curve is not", {
  growth <- function(ages) (50 + 120 * pmin(ages / 17, 1)^0.6) * stats::rnorm(length(ages), 1, 0.05)
  withr::local_seed(6)
  ages <- c(25, stats::runif(999, 0, 60))
  inches <- c(2.54, rep(1, 999))
  expect_gte(share(function() identical(flags(cbind(ages, growth(ages) / inches)), 1L), 10), 0.9)
  expect_lte(share(function() length(flags(cbind(ages, growth(ages)))) > 0, 20), 0.05)
  fit <- peel_outliers(~., cbind(with_others(growth(ages) / inches), ages))
  expect_match(fit$reason, "^`column` is .* rows with `ages` near 25 have 1[3-9]")
})

test_that("the gravest rows are flagged first, and wrong totals past max_prop get a warning", {
  withr::local_seed(7)
  parts <- round(exp(6 + related(80) / 2))
  table <- cbind(parts, rowSums(parts) + c(20 * 1:9, numeric(71)))
  expect_caution(flags(table), "would flag 9 rows, but `max_prop` allows 8")
  table[80, ] <- 300 * table[80, ]
  expect_true(80 %in% suppressWarnings(flags(table)))
})

test_that("neither the order of two columns, their signs, nor a constant or a copy matters", {
  pairs <- list(attenu[c("mag", "dist")], quakes[c("depth", "stations")], airquality[3:4])
  withr::local_seed(8)
  pairs <- c(pairs, replicate(10, data.frame(stats::rt(150, 2), stats::rt(150, 2)), FALSE))
  for (pair in lapply(pairs, as.matrix)) {
    found <- flags(unname(pair))
    for (other in list(pair[, 2:1], -pair, cbind(7, pair), cbind(pair, -3 * pair[, 1]))) {
      expect_identical(flags(unname(other)), found)
    }
  }
})

test_that("the top of a long tail is put on a log scale, and a tight group apart is not", {
  for (package in c("MASS", "robustbase")) skip_if_not_installed(package)
  expect_identical(flags(MASS::Animals), c(6L, 16L, 26L))
  expect_identical(flags(robustbase::hbk[1:2], max_prop = 0.2), 1:14)
})

test_that("a reason has rows to compare with, though every row is in some far pile", {
  withr::local_seed(9)
  code <- rep(999, 60)
  table <- cbind(c(code, stats::rnorm(40)), c(stats::rnorm(40), code), c(50, stats::rnorm(99)))
  expect_caution(fit <- peel_outliers(table), "999 in 60 rows")
  expect_match(fit$reason, "^column `3` is 50, but the usual range is -[0-9.]+ to [0-9.]+$")
})
