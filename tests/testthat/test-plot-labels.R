test_that("labels overlap neither each other nor a mark", {
  removed <- quakes[awpeel(quakes[2:1], 50)$index, ]
  x <- share_of(removed$long, c(160, 195))
  y <- share_of(removed$lat, c(-40, -5))
  size <- function(text) list(widths = rep(0.05, length(text)), height = 0.03, mark = c(0.01, 0.01))
  labels <- place_labels(x, y, as.character, size)
  labels$x <- labels$x + (0.5 - labels$hjust) * 0.05
  near <- function(a, b, gap) abs(outer(a, b, "-")) < gap
  expect_gt(nrow(labels), 5)
  expect_equal(sum(near(labels$x, labels$x, 0.05) & near(labels$y, labels$y, 0.03)), nrow(labels))
  expect_false(any(near(labels$x, x, 0.035) & near(labels$y, y, 0.025)))
})
