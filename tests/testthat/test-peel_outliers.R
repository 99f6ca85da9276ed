flagged <- function(...) sort(peel_outliers(...)$index)

banana <- function(n) {
  along <- stats::rnorm(n)
  cbind(along, along^2 + stats::rnorm(n) / 3, deparse.level = 0)
}

exponential <- function(n) cbind(stats::rexp(n), stats::rexp(n))

test_that("real data gives its known outliers, and no others", {
  for (package in c("MASS", "robustbase", "ggplot2")) skip_if_not_installed(package)
  expect_identical(flagged(log(brain) ~ log(body), MASS::Animals), c(6L, 16L, 26L))
  expect_identical(flagged(robustbase::starsCYG), c(11L, 20L, 30L, 34L))
  for (clean in list(faithful, cars, iris[1:2])) expect_length(flagged(clean), 0)
  stones <- ggplot2::diamonds
  found <- flagged(y ~ x, stones)
  expect_true(all(with(stones, which(x == 0 | y == 0 | abs(x - y) > 1)) %in% found))
  expect_lte(length(found), 60)
  expect_lte(length(flagged(log(price) ~ log(carat), stones)), 50)
})

test_that("clean clouds seldom give any flag", {
  withr::local_seed(1)
  alarms <- function(make) {
    mean(vapply(rep(c(30, 100, 5000), c(70, 70, 10)), function(n) {
      length(suppressWarnings(flagged(make(n)))) > 0
    }, NA))
  }
  light <- list(
    normal_points, function(n) round(2 * normal_points(n)),
    function(n) normal_points(n) + cbind(6 * (seq_len(n) <= 0.4 * n), 0),
    function(n) log1p(cbind(stats::rpois(n, 4), stats::rpois(n, 2)))
  )
  for (make in light) expect_lte(alarms(make), 0.06)
  for (make in list(exponential, banana)) expect_lte(alarms(make), 0.1)
})

test_that("planted rows are found, with few good ones", {
  withr::local_seed(2)
  around <- function(radius) {
    turn <- stats::runif(length(radius), 0, 2)
    radius * cbind(cospi(turn), sinpi(turn))
  }
  cases <- list(
    function() list(around(8), normal_points(99)),
    function() list(around(8)[rep(1, 5), ] + normal_points(5) / 10, normal_points(95)),
    function() list(around(stats::runif(250, 8, 20)), normal_points(4750)),
    function() list(cbind(0, -4), banana(99)),
    function() list(cbind(-2, -2), exponential(99))
  )
  for (case in cases) {
    counts <- replicate(40, {
      parts <- case()
      is_planted <- flagged(do.call(rbind, parts)) <= nrow(parts[[1]])
      c(sum(is_planted) / nrow(parts[[1]]), sum(!is_planted))
    })
    expect_gte(mean(counts[1, ]), 0.9)
    expect_lte(mean(counts[2, ]), 1)
  }
})

test_that("the result is a true peel, whose outliers lie outside and score highest", {
  withr::local_seed(3)
  xy <- rbind(NA, c(-2, -2), c(30, 1), c(30, 1), exponential(200))
  expect_warning(fit <- peel_outliers(xy), "skipped 1 row")
  expect_s3_class(fit, c("peel_outliers", "peel"), exact = TRUE)
  expect_identical(fit$index, c(2L, 3L, 4L))
  expect_identical(order(-fit$score)[1:3], fit$index)
  expect_identical(which(is.na(fit$score)), 1L)
  expect_identical(predict(fit), is_peeled(fit))
  area_after <- function(j) slow_area(xy, setdiff(2:204, fit$index[seq_len(j)]))
  expect_close(fit$area, vapply(0:3, area_after, 0))
  expect_output(print(fit), "alpha = 0.05\\): found 3 outliers among 203 rows")
  expect_output(print(peel_outliers(cars)), "found no outliers")
})

test_that("neither the row order, the random numbers nor the units matter", {
  withr::local_seed(4)
  xy <- cbind(stats::rt(600, 2), stats::rt(600, 2))
  state <- .Random.seed
  fit <- peel_outliers(xy)
  expect_identical(.Random.seed, state)
  expect_gt(length(fit$index), 0)
  shuffle <- sample(600)
  expect_identical(peel_outliers(xy[shuffle, ])$score, fit$score[shuffle])
  expect_identical(peel_outliers(cbind(1e-200 * xy[, 1], 1e6 + 37 * xy[, 2]))$index, fit$index)
  found <- lapply(c(1e-9, 0.05, 0.9), function(alpha) flagged(xy, alpha = alpha))
  expect_true(all(found[[1]] %in% found[[2]], found[[2]] %in% found[[3]]))
  expect_lt(length(found[[1]]), length(found[[3]]))
})

test_that("max_prop caps the outliers, with a warning", {
  withr::local_seed(5)
  spoilt <- function(bad, n) rbind(normal_points(bad) + 20, normal_points(n - bad))
  expect_caution(found <- flagged(spoilt(15, 100)), "`max_prop`")
  expect_true(length(found) == 10 && all(found <= 15))
  expect_caution(expect_length(flagged(spoilt(5, 100), max_prop = 0.02), 2), "`max_prop`")
  expect_identical(expect_silent(flagged(spoilt(30, 100), max_prop = 0.4)), 1:30)
  expect_identical(expect_silent(flagged(spoilt(4, 25))), 1:4)
  for (n in 0:9) expect_length(flagged(spoilt(min(n, 1), n)), 0)
  expect_refusal(peel_outliers(cars, max_prop = 0.5), "below 0.5")
  expect_refusal(peel_outliers(cars, alpha = 5), "between 0 and 1")
})

test_that("data on a line, at one place or with fill values gets a sensible answer", {
  withr::local_seed(6)
  along <- stats::rnorm(100)
  line <- cbind(along, 1e6 + along / 10)
  expect_length(flagged(line), 0)
  expect_identical(flagged(rbind(line, c(20, 1e6 + 2), c(0, 1e6 + 0.5))), 101:102)
  expect_identical(flagged(cbind(3, c(along, 30))), 101L)
  expect_length(flagged(matrix(1, 50, 2)), 0)
  expect_identical(flagged(rbind(c(50, 50), matrix(0, 80, 2), normal_points(20))), 1L)
  expect_length(flagged(rbind(matrix(0, 15, 2), normal_points(15))), 0)
  coded <- rbind(matrix(-99, 60, 2), normal_points(40))
  expect_caution(expect_length(flagged(coded), 0), "column `1` is -99 in 60 rows")
  expect_length(flagged(cbind(along, stats::rnorm(100) * (1:100 <= 20))), 0)
  expect_identical(flagged(rbind(c(9.97e36, 0), c(-1.7e308, 1e308), normal_points(50))), 1:2)
})

test_that("the ones of a sparse count are no outliers, but a wild count is", {
  withr::local_seed(7)
  size <- stats::rnorm(200)
  for (ones in c(1, 4, 15)) {
    counts <- rep(1:0, c(ones, 200 - ones))
    expect_length(c(flagged(cbind(counts, size)), flagged(cbind(size, 7 - counts))), 0)
    expect_identical(flagged(cbind(size, replace(counts, 99, 99))), 99L)
  }
})

test_that("a table too small to search says so", {
  expect_output(print(peel_outliers(cars[1:9, ])), "no outliers among 9 rows, which are too few")
})
