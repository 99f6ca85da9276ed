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
  expect_identical(setdiff(c("wt", "log(mpg)", "removed", "after 1"), texts), character())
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

test_that("labels overlap neither each other nor a mark", {
  fit <- awpeel(quakes[2:1], 50)
  scene <- points_scene(fit, 50)
  x <- share_of(scene$x, c(160, 195))
  y <- share_of(scene$y, c(-40, -5))
  size <- function(text) list(widths = rep(0.05, length(text)), height = 0.03, mark = c(0.01, 0.01))
  labels <- place_labels(fit$points, scene, x, y, size)
  labels$x <- labels$x + (0.5 - labels$hjust) * 0.05
  near <- function(a, b, gap) abs(outer(a, b, "-")) < gap
  expect_gt(nrow(labels), 5)
  expect_equal(sum(near(labels$x, labels$x, 0.05) & near(labels$y, labels$y, 0.03)), nrow(labels))
  expect_false(any(near(labels$x, x[fit$index], 0.035) & near(labels$y, y[fit$index], 0.025)))
})

test_that("a large cloud is thinned, but a lone point stays", {
  withr::local_seed(1)
  x <- c(runif(1e5, 0, 0.1), 0.9)
  shown <- visible(x, c(runif(1e5, 0, 0.1), 0.9))
  expect_lte(length(shown), 901)
  expect_true(length(x) %in% shown)
  local_canvas()
  expect_silent(plot(awpeel(normal_points(2e4), 5)))
})
