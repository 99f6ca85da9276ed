linked <- function(n, width) {
  x <- matrix(stats::rnorm(n * width), n) %*% chol(0.5 + diag(0.5, width))
  stats::setNames(as.data.frame(x), letters[seq_len(width)])
}

search <- function(table, ...) peel_outliers(~., table, ...)

test_that("well-known clean tables get no flag", {
  for (table in list(iris, mtcars, trees, USArrests, swiss)) expect_length(search(table)$index, 0)
})

test_that("clean tables of many kinds seldom get a flag", {
  withr::local_seed(1)
  kinds <- list(
    function() linked(100, 5), function() round(linked(300, 4)),
    function() as.data.frame(matrix(stats::rexp(500), 100)),
    function() linked(30, 6)[rep(1:30, 8), ] + stats::rnorm(1440) / 30,
    function() linked(12, 5)[rep(1:12, 10), ] + stats::rnorm(600) / 30,
    function() replace(linked(100, 6), matrix(stats::runif(600) < 0.1, 100), NA)
  )
  for (make in kinds) expect_lte(mean(replicate(40, length(search(make())$index) > 0)), 0.1)
})

test_that("a bad cell, a broken total, a shifted group and a spread offset are found and named", {
  withr::local_seed(2)
  table <- linked(400, 6)
  table$total <- table$a + table$b + table$c
  table$d[1] <- 12
  table$total[2] <- table$total[2] + 0.3
  table[3:12, c("e", "f")] <- table[3:12, c("e", "f")] + 10
  table$a[13:40] <- NA
  fit <- expect_silent(search(table))
  expect_setequal(fit$index, 1:12)
  expect_identical(fit$index, order(-fit$score)[1:12])
  expect_match(fit$reason[fit$index == 1], "^`d` is 12, but ")
  expect_match(fit$reason[fit$index == 2], "^`total` is .* predict ")
  expect_match(fit$reason[fit$index > 2], "`[ef]`")

  spread <- as.data.frame(rbind(3.6 * c(1, -1), matrix(stats::rnorm(3600), 300)))
  fit <- search(spread)
  expect_identical(fit$index, 1L)
  expect_match(fit$reason, "^many columns are a little off: `V")
})

test_that("the score is the Mahalanobis distance from the ordinary rows", {
  withr::local_seed(3)
  table <- linked(3000, 4)
  distances <- stats::mahalanobis(table, 0, stats::cov(table))
  expect_gt(stats::cor(search(table)$score^2, distances), 0.99)
})

test_that("the order of rows and columns, their units and the 0/1 coding do not matter", {
  withr::local_seed(4)
  table <- as.data.frame(matrix(stats::rt(2500, 3), 500))
  table[cbind(98:100, 3:5)] <- c(60, -90, 75)
  table$V2[1:50] <- NA
  table$sex <- as.double(1:500 %% 25 == 0)
  fit <- search(table)
  expect_gt(length(fit$index), 1)
  shuffle <- sample(500)
  other <- search(table[shuffle, 6:1])
  expect_identical(other$score, fit$score[shuffle])
  expect_identical(other$reason, fit$reason)
  moved <- transform(table, V1 = 1e-200 * V1, V3 = 5e5 + 37 * V3, sex = 7 - 900 * sex, same = 1)
  expect_identical(search(moved)$index, fit$index)
})

test_that("awkward columns do not stop the search", {
  withr::local_seed(5)
  table <- linked(60, 3)
  table <- cbind(table, copy = table$a, none = NA_real_, same = 3, rare = as.double(1:60 > 57))
  table$b[7] <- 9.97e36
  expect_identical(expect_silent(search(table))$index, 7L)
  expect_identical(search(table[c("b", "same", "rare")])$index, 7L)
  expect_length(search(table[c("none", "same", "rare")])$index, 0)
  wide <- matrix(stats::rnorm(25 * 40), 25)
  wide[3, 40] <- 500
  expect_match(peel_outliers(wide)$reason, "^column `40` is 500")
  for (n in 0:3) expect_identical(search(table[seq_len(n), ])$n, n)
  expect_caution(fit <- search(rbind(table, NA)), "skipped 1 row")
  expect_identical(is_peeled(fit)[60:61], c(FALSE, NA))
  expect_refusal(search(transform(table, a = 1 / (1:60 - 5))), "row 5 is infinite in column `a`")
})

test_that("one column is enough", {
  withr::local_seed(6)
  weight <- c(700, round(stats::rnorm(99, 70, 10)))
  expect_identical(which(flag_outliers(weight)), 1L)
  expect_identical(which(flag_outliers(-weight)), 1L)
  usual <- paste(range(weight[-1]), collapse = " to ")
  expect_identical(
    peel_outliers(~weight)$reason,
    paste0("`weight` is 700, but the usual range is ", usual, "; 70 would fit")
  )
})

test_that("a long search in a table shows its progress", {
  withr::local_seed(7)
  points <- list(xy = as.matrix(linked(300, 8)), size = 300)
  shown <- capture.output(invisible(run_rule(points, list(1:300), 0.05, NULL, 0)), type = "message")
  percents <- as.integer(unlist(regmatches(shown, gregexpr("[0-9]+", shown))))
  expect_true(length(percents) > 5 && !is.unsorted(percents))
})

test_that("a rare category causes no flag through its effect on another column", {
  withr::local_seed(8)
  table <- linked(300, 3)
  table$is_treated <- as.double(1:300 <= 3)
  table$total <- table$a + table$b + table$c + 2 * table$is_treated + stats::rnorm(300, 0, 0.1)
  expect_length(search(table)$index, 0)
})

test_that("more columns than rows give scores of an ordinary size", {
  withr::local_seed(9)
  expect_lt(max(peel_outliers(matrix(stats::rnorm(600), 20))$score), 20)
})
