# The texts that a plot writes, read back from an uncompressed PDF.
written <- function(code) {
  file <- withr::local_tempfile(fileext = ".pdf")
  withr::with_pdf(file, code, compress = FALSE, useKerning = FALSE)
  lines <- grep(") Tj$", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE)
  trimws(gsub("\\", "", sub("^[^(]*[(](.*)[)] Tj$", "\\1", lines), fixed = TRUE))
}

test_that("the plot takes its axis titles and labels from the data", {
  fit <- awpeel(log(mpg) ~ wt, mtcars)
  texts <- written(plot(fit, k = 1))
  expect_identical(
    setdiff(c("wt", "log(mpg)", "removed", "hull of the kept rows"), texts),
    character()
  )
  expect_identical(intersect(texts, row.names(mtcars)), row.names(mtcars)[fit$index[1]])
  expect_true("Mine" %in% written(plot(fit, xlab = "Mine", main = quote(a^2))))
  expect_true(all(c("Rows removed", "Hull area") %in% written(plot(fit, "area"))))
  expect_refusal(plot(fit, which = "hull"), "`which` must be one of")
})

test_that("times get a time axis, and durations their unit", {
  days <- as.Date("2000-01-01") + 1000 * house[, 1]
  texts <- written(plot(awpeel(list(day = days, wait = .difftime(house[, 2], "mins")), 1)))
  expect_true(any(c("2004", "2005") %in% texts) && "wait (mins)" %in% texts)
})

test_that("tiny, empty and huge inputs plot, and par() stays as it was", {
  local_canvas()
  settings <- function() par(no.readonly = TRUE)[c("mar", "xpd", "mfrow", "cex", "lab", "las")]
  before <- settings()
  for (xy in list(house[0, ], house[c(1, 1), ], house[1:2, ], house * 1e200)) {
    for (k in list(0, NULL)) {
      expect_silent(plot(awpeel(xy), k = k))
      expect_silent(plot(awpeel(xy), "area", k))
    }
  }
  expect_identical(settings(), before)
})

# The arguments of each call that drew points ("p") or lines ("l"), from R's display list.
drawn <- function(code, type) {
  withr::local_pdf(NULL)
  dev.control("enable")
  force(code)
  calls <- lapply(recordPlot()[[1]], function(entry) as.list(entry[[2]]))
  is_wanted <- function(call) identical(call[[1]]$name, "C_plotXY") && call[[3]] == type
  lapply(Filter(is_wanted, calls), function(call) {
    c(call[[2]][c("x", "y")], setNames(call[4:8], c("pch", "lty", "col", "bg", "cex")))
  })
}

test_that("a ranking is coloured by its order, with nested hulls and no crosses", {
  fit <- awpeel(mpg ~ wt, mtcars)
  points <- drawn(plot(fit), "p")[[2]]
  expect_identical(points$x, mtcars$wt[rev(fit$index)])
  expect_identical(points$pch, 16)
  expect_length(unique(points$col), 32)
  hulls <- lapply(drawn(plot(fit), "l"), function(path) head(path$x, -1))
  expect_identical(hulls, lapply(c(0, 3, 8, 16), function(k) peel_hull(fit, k)[, 1]))
  texts <- written(plot(fit))
  expect_true(all(c("rank 1", row.names(mtcars)[fit$index[1]]) %in% texts))
  expect_true("removed" %in% setdiff(written(plot(fit, k = 32)), texts))
})

test_that("a long ranking's area curve gives its first steps room", {
  withr::local_seed(1)
  local_canvas()
  fit <- awpeel(rbind(normal_points(5e4), 100 * normal_points(20)))
  for (settings in list(NULL, list(log = "xy"))) {
    expect_silent(do.call(plot, c(list(fit, "area"), settings)))
    expect_gt(diff(grconvertX(c(1, 20), "user", "npc")), 0.2)
    expect_true(all(abs(grconvertY(fit$area[1:2.5e4], "user", "npc") - 0.5) < 0.5))
  }
  expect_identical(drawn(plot(fit, "area"), "l")[[1]]$y[1:1000], fit$area[1:1000])
  plot(fit, "area", xlim = c(10, 30))
  expect_false(par("xlog"))
  expect_equal(par("usr")[3:4], extendrange(fit$area[11:31], f = 0.04))
})

test_that("`which = \"kept\"` frames the kept rows, and no hint is drawn", {
  fit <- awpeel(rbind(faithful, 9999), 1)
  expect_false(any(grepl("zoom", written(plot(fit)))))
  frame <- function(side) list(x = c(0, side), y = c(0, 100))
  squashed <- vapply(c(10, 20), function(side) is_squashed(frame(side), frame(100), FALSE), NA)
  expect_identical(squashed, c(TRUE, FALSE))
  local_canvas()
  plot(fit, "kept")
  expect_equal(par("usr"), c(sapply(faithful, extendrange, f = 0.04)))
  expect_silent(plot(fit, c("points", "area")))
})

test_that("on log axes the drawn hull still holds every kept row", {
  withr::local_seed(1)
  xy <- exp(3 * normal_points(200))
  fit <- awpeel(xy, 5)
  ring <- drawn(plot(fit, log = "xy"), "l")[[2]]
  kept <- log(xy[-c(fit$index, fit$hull), ])
  at <- complex(real = log(ring$x), imaginary = log(ring$y))
  winding <- apply(kept, 1, function(row) {
    offsets <- at - complex(real = row[1], imaginary = row[2])
    sum(Arg(offsets[-1] / offsets[-length(at)])) / (2 * pi)
  })
  expect_equal(winding, rep(1, nrow(kept)))
  local_canvas()
  expect_warning(plot(awpeel(house, 1), log = "x"), "left out 2 rows", class = "awpeel_warning")
  expect_refusal(plot(fit, log = TRUE), "`log` must be")
})

test_that("col, pch and cex take one value, two, or one per row", {
  fit <- awpeel(house, 1)
  style <- function(name, ...) lapply(drawn(plot(fit, ...), "p")[1:2], `[[`, name)
  expect_identical(style("col", col = "red"), list("red", "red"))
  expect_identical(style("col", col = c("red", "blue")), list("red", "blue"))
  expect_identical(style("col", col = factor(6:1)), list(6:2, 1L))
  expect_identical(style("pch", pch = "o"), list("o", 4))
  expect_equal(unlist(style("cex", cex = 2)), 2 * unlist(style("cex")))
  expect_identical(drawn(plot(fit, "area", col = "red"), "l")[[1]]$col, "red")
  expect_identical(drawn(plot(awpeel(house), col = "red"), "p")[[2]]$col, "red")
  local_canvas()
  expect_warning(plot(fit, type = "l"), "`type` is for the area curve")
})

test_that("in degrees the drawn hull is the polygon that was measured", {
  skip_if_not_installed("sf")
  corners <- data.frame(x = c(160, -160, -160, 160, 180), y = c(50, 50, 70, 70, 60))
  fit <- awpeel(sf::st_as_sf(corners, coords = 1:2, crs = 4326), 0)
  ring <- drawn(plot(fit), "l")[[2]]
  expect_gt(max(ring$y), 70.5)
  expect_equal(cbind(ring$x, ring$y), sf::st_as_sf(fit)$geometry[[1]][[1]])
})
