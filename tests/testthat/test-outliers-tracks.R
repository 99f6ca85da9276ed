walk <- function(n = 300, hours = seq_len(n)) {
  turns <- exp(1i * cumsum(stats::rnorm(n)))
  at <- cumsum(stats::rexp(n, 1 / 100) * sqrt(diff(c(0, hours))) * turns)
  data.frame(x = Re(at), y = Im(at), when = .POSIXct(1.7e9 + 3600 * hours, "UTC"))
}

moved <- function(track, rows, by = 5000) {
  track$y[rows] <- track$y[rows] + by
  track
}

bad <- function(track, ...) flags(y ~ x, track, time = "when", ...)

track <- withr::with_seed(1, walk())

# Steps of 3 east and 4 north, and back again, so that every length can be checked on paper.
zigzag <- data.frame(x = 300 * 1:40, y = 400 * (1:40 %% 2), when = track$when[1:40])

test_that("clean tracks seldom get a flag, with pauses, rests or a new home", {
  kinds <- list(
    walk, function() walk(30), function() walk(300, cumsum(sample(c(1, 1, 1, 100), 300, TRUE))),
    function() within(walk(), y[100:200] <- y[100] + 0 * (x[100:200] <- x[100])),
    function() moved(walk(), 150:300, 3e4), function() moved(walk(), 150:153),
    function() moved(moved(walk(), 150:300, 2e4), 151:300, 2e4),
    function() within(walk(), when <- as.Date(when)),
    function() within(walk(), x <- y <- round(stats::rnorm(300, 0, 0.2)))
  )
  for (make in kinds) expect_lte(share(function() length(bad(make())) > 0), 0.1)
})

test_that("leaps are found, and not the good fixes beside or between them", {
  patterns <- list(9, 9:10, 9:11, c(9, 11), c(9:10, 12:13), 1, 2, 300, 299, 1:3, seq(5, 290, 12))
  for (rows in patterns) expect_equal(expect_silent(bad(moved(track, rows))), rows)
  scattered <- moved(track, 20:23, c(5e3, -9e3, 8e4, -4e4))
  expect_identical(bad(scattered), 20:23)
  paused <- within(moved(track, 100), when[100:300] <- when[100:300] + 3e7)
  expect_identical(bad(paused), 100L)
})

test_that("a smaller alpha asks for a longer leap, and max_prop keeps the worst", {
  spoilt <- moved(track, 1:8 * 30, 250 * 1.25^(1:8))
  found <- lapply(c(1e-6, 0.05, 0.5), function(alpha) bad(spoilt, alpha = alpha))
  expect_true(all(found[[1]] %in% found[[2]], found[[2]] %in% found[[3]]))
  expect_lt(length(found[[1]]), length(found[[3]]))
  spoilt <- moved(track, 1:4 * 30, 1:4 * 1e4)
  expect_caution(
    expect_identical(bad(spoilt, max_prop = 2 / 300), c(90L, 120L)), "would flag 4 rows"
  )
})

test_that("rows may come in any order and unit, repeated, or with no time", {
  withr::local_seed(2)
  spoilt <- moved(track, 50)[c(1:300, rep(50, 4), 60:70), ]
  spoilt$x[310] <- spoilt$x[310] + 1
  fit <- peel_outliers(spoilt, time = "when")
  expect_setequal(fit$index, c(50, 301:304))
  expect_identical(fit$index, order(-fit$score)[1:5])
  shuffle <- sample(nrow(spoilt))
  expect_identical(peel_outliers(spoilt[shuffle, ], time = "when")$score, fit$score[shuffle])
  times <- list(
    as.POSIXlt(spoilt$when), spoilt$when - spoilt$when[1], as.double(spoilt$when) * 1e290
  )
  for (time in times) expect_setequal(flags(spoilt[1:2], time = time), fit$index)
  for (unit in c(1e-200, 1e200)) expect_setequal(
    flags(spoilt[1:2] * unit, time = spoilt$when), fit$index
  )
  spoilt$when[7] <- NA
  expect_caution(fit <- peel_outliers(spoilt, time = "when"), "missing coordinates or times")
  expect_identical(is_peeled(fit)[c(6, 7, 50)], c(FALSE, NA, TRUE))
})

test_that("a reason gives the leap and the usual step, and the cells lie between the neighbours", {
  skip_if_not_installed("sf")
  spoilt <- moved(zigzag, 20, 12400)
  spoilt$x <- spoilt$x + 5e5
  fit <- peel_outliers(spoilt, time = "when", crs = 32633)
  expect_identical(
    fit$reason,
    "12 km from the fixes an hour before and after, but steps of an hour are seldom over 500 m"
  )
  expect_identical(as.list(fit$cells), list(
    row = c(20L, 20L), column = c("x", "y"), value = c(506000, 12400), low = c(505700, 400),
    high = c(506300, 400), fix = c(NA_real_, NA)
  ))
  blanked <- within(spoilt, x[20] <- y[20] <- NA)
  expect_identical(blank_outliers(spoilt, time = "when"), blanked)
  expect_match(
    peel_outliers(moved(zigzag, 40, 9400)[1:2], time = as.Date("2024-01-01") + 2 * 1:40)$reason,
    "^9000 units from the fix 2 days before, but steps of 2 days are seldom over 500 units$"
  )
})

test_that("degrees work across the date line and at a pole, and a slip in them gets its fix", {
  skip_if_not_installed("sf")
  east <- transform(track, x = (x / 1e5 + 360) %% 360 - 180, y = round(y / 1e5 - 30, 5))
  polar <- transform(track, x = Arg(x + y * 1i) * 180 / pi, y = 90 - Mod(x + y * 1i) / 1.1e5)
  for (fixes in list(east, polar)) expect_identical(bad(moved(fixes, 70, -0.05), crs = 4326), 70L)
  cells <- peel_outliers(within(east, y[70] <- -y[70]), time = "when", crs = 4326)$cells
  expect_identical(cells$fix, c(NA, east$y[70]))
  expect_lt(max(cells$high - cells$low), 0.01)
})

test_that("each animal of a track object is a track, and one with no `time` says what it has", {
  skip_if_not_installed("sf")
  herd <- rbind(moved(track, 40), moved(track, 1:300, 5e4))
  herd[1:2] <- herd[1:2] + 5e5
  ids <- rep(c("a", "b"), each = 300)
  points <- move2(as_points(as.matrix(herd[1:2]), 32633), ids)
  points$when <- herd$when
  amt <- structure(
    data.frame(x_ = herd$x, y_ = herd$y, t_ = herd$when, id = ids), crs_ = sf::st_crs(32633)
  )
  bursts <- lapply(c("a", "b"), function(id) {
    structure(stats::setNames(herd[ids == id, ], c("x", "y", "date")), id = id, burst = id)
  })
  objects <- list(when = points, t_ = amt, date = structure(bursts, class = c("ltraj", "list")))
  for (time in names(objects)) {
    expect_identical(expect_silent(peel_outliers(objects[[time]], time = time))$index, 40L)
    expect_message(flag_outliers(objects[[time]], by = "id"), paste0("`time = \"", time, "\"`"))
  }
  expect_identical(which(is.na(blank_outliers(amt, time = "t_")$x_)), 40L)
})

test_that("a wrong `time` is refused with its cause", {
  expect_refusal(bad(transform(track, when = format(when))), "as.POSIXct(x$when")
  expect_refusal(bad(track[1:2]), "there is no `when` among `x`, `y`")
  expect_refusal(flag_outliers(track, time = when), "goes in quotes")
  expect_refusal(flag_outliers(track[1:2], time = 1:3), "one value for each of the 300 rows")
  expect_refusal(flag_outliers(track[1:2], time = 1 / (1:300 - 4)), "row 4 is infinite")
  expect_refusal(flag_outliers(trees, time = 1:31), "not with 3 columns")
  expect_refusal(
    flag_outliers(track, time = "when", reference = peel_outliers(track)), "does not go"
  )
  fit <- peel_outliers(track, time = "when")
  expect_refusal(peel_hull(fit), "are of a track")
  expect_caution(predict(fit, track), "by their place alone")
})

test_that("a plot draws the line in order of time, and a wild fix does not shrink it", {
  skip_if_not_installed("ggplot2")
  local_canvas()
  fit <- peel_outliers(moved(track, 60, 1e9)[300:1, ], time = "when")
  scene <- view_scenes(fit, 1, FALSE)[[1]]
  expect_identical(scene$path$y, track$y[-60])
  expect_identical(scene$elsewhere, 241L)
  expect_lte(diff(scene$limits$y), 2 * diff(range(track$y)))
  others <- list(
    peel_outliers(track[0, ], time = "when"), peel_outliers(track, time = "when", by = gl(2, 150))
  )
  for (result in c(list(fit), others)) {
    expect_silent(plot(result))
    expect_silent(print(ggplot2::autoplot(result)))
  }
})
