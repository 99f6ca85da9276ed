tilted_and_bent <- function(degrees) {
  turn <- (degrees[, 1] + 15) / 240
  (50 - degrees[, 2]) * cbind(sinpi(turn), -cospi(turn))
}

test_that("sites and copies seldom get a flag, and a stray row among them does", {
  clouds <- list(
    function() at_sites(120, 12, 1), function() at_sites(2000, 30, 3),
    function() at_sites(60, 6, 2), function() 100 * normal_points(50)[rep(1:50, 4), ],
    function() round(100 * normal_points(900), -1)[rep(1:900, 5), ]
  )
  finds_only_stray <- function(xy) identical(suppressWarnings(flags(rbind(c(2500, 0), xy))), 1L)
  for (make in clouds) {
    expect_lte(share(function() length(suppressWarnings(flags(make()))) > 0), 0.1)
    expect_gte(share(function() finds_only_stray(make())), 0.85)
  }
})

test_that("many scattered strays do not pass for sites", {
  withr::local_seed(1)
  turn <- stats::runif(25, 0, 2)
  strays <- stats::runif(25, 2000, 5000) * cbind(cospi(turn), sinpi(turn))
  expect_identical(flags(rbind(strays, at_sites(500, 12, 1))), 1:25)
})

test_that("the stations of a real survey are no outliers", {
  expect_length(flags(attenu[c("event", "mag")]), 0)
  expect_length(flags(Theoph[c("Wt", "Dose")]), 0)
})

test_that("a lattice is not taken for sites", {
  expect_gte(share(function() 1 %in% flags(rbind(c(10, 0), round(normal_points(100))))), 0.95)
})

test_that("rounding gives the same flags after a subtraction, scale() or a change of unit", {
  withr::local_seed(2)
  for (spread in c(0.3, 0.5, 1)) {
    steps <- c(14, round(stats::rnorm(399, 1, spread)))
    age <- stats::rnorm(400)
    before <- round(stats::rnorm(400, 5000, 900), 1)
    change <- round(before + steps / 10, 1) - before
    expect_gt(length(unique(change)), length(unique(steps)))
    for (column in list(steps, change, scale(change), 32 - 1.8 * steps)) {
      expect_identical(flags(cbind(column, age)), 1L)
    }
  }
})

test_that("a fill value does not make whole numbers look like blur", {
  withr::local_seed(3)
  counts <- c(9.97e36, 40, stats::rbinom(98, 1, 0.5))
  expect_identical(flags(cbind(counts, stats::rnorm(100))), 1:2)
})

test_that("rounded degrees are still rounded once they are projected", {
  for (spread in list(c(0.4, 0.4), c(0.7, 0.7), c(2, 0.4))) {
    make <- function() round(normal_points(300) %*% diag(spread)) / 10
    expect_lte(share(function() length(flags(tilted_and_bent(make()))) > 0), 0.05)
    expect_gte(share(function() 1 %in% flags(tilted_and_bent(rbind(c(0, 1), make())))), 0.9)
  }
  skip_if_not_installed("sf")
  withr::local_seed(4)
  degrees <- sweep(rbind(c(1, 0), round(normal_points(500) / 25, 1)), 2, c(20, 50), "+")
  expect_identical(flags(as_points(degrees)), 1L)
  expect_identical(flags(sf::st_transform(as_points(degrees), 3035)), 1L)
})

test_that("a 0/1 column gives the same flags however it is coded", {
  withr::local_seed(5)
  for (ones in c(2, 14, 55, 100)) {
    is_one <- sample(200) <= ones
    age <- c(12, stats::rnorm(199))
    for (codes in list(0:1, 2:1, c(-0.27, 3.6), c(0, 1000))) {
      expect_identical(flags(cbind(age, codes[1 + is_one])), 1L)
      expect_identical(flags(cbind(codes[1 + is_one], age)), 1L)
    }
    expect_length(flags(cbind(pi * is_one, 1:200 <= 3)), 0)
  }
})

test_that("periodic data does not fall into step with the samples", {
  withr::local_seed(6)
  for (period in c(10, 25, 50)) {
    spikes <- seq.int(period %/% 2, 20000, period)
    readings <- stats::rnorm(20000) + 40 * (1:20000 %in% spikes)
    expect_equal(flags(cbind(1:20000, readings), max_prop = 0.15), spikes)
  }
  for (weeks in c(4, 5, 20)) expect_lt(max(peel_outliers(expand.grid(1:200, 1:weeks))$score), 3)
  expect_true(holds_numbers_as_text(rep_len(c("", "1,5"), 3999)))
})

test_that("copies of a bad value past the cap hide no other outlier", {
  withr::local_seed(7)
  for (copies in c(11, 20)) {
    for (lone in list(c(-20, 0), c(20, 20))) {
      xy <- rbind(lone, matrix(90, copies, 2), normal_points(99 - copies))
      expect_identical(suppressWarnings(flags(xy)), 1L)
    }
  }
  coded <- rbind(c(0, 20), cbind(-999, stats::rnorm(12)), normal_points(87))
  expect_caution(found <- flags(coded), "would flag 13 rows, but `max_prop` allows 10")
  expect_identical(found, 1L)
})

test_that("the cap's warning names a max_prop that is enough", {
  withr::local_seed(8)
  xy <- rbind(normal_points(14) + 30, normal_points(61))
  expect_caution(flags(xy), "`max_prop = 0.19`")
  expect_identical(expect_silent(flags(xy, max_prop = 0.19)), 1:14)
  expect_caution(flags(xy[10:34, ]), "reached `max_prop`")
})

test_that("a core that is a needle still ranks the far rows first", {
  withr::local_seed(9)
  xy <- rbind(c(east = 0, north = 60), normal_points(59), cbind(9.97e36, stats::rnorm(40)))
  score <- peel_outliers(xy)$score
  expect_identical(which(score > 5), 1L)
  expect_gte(min(score), 0)
})
