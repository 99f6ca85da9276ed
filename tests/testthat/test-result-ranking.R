rankings <- list(awpeel(house), distpeel(house), kpeel(house, 6), awpeel(house[1, , drop = FALSE]))

test_that("a ranking prints as one, and says how to choose k", {
  for (fit in rankings) {
    for (shown in list(fit, summary(fit))) {
      text <- paste(capture.output(print(shown)), collapse = "\n")
      expect_match(text, "(?s): ranked [16] row.*ows ranked:.*k = 1.*peel_outliers", perl = TRUE)
      expect_false(grepl("removed", text))
    }
  }
  expect_output(print(summary(rankings[[1]], k = 6)), "removed 6 of 6")
})

test_that("a method that needs a k warns on a ranking, and keeps its value", {
  methods <- c(is_peeled, peel_hull, predict, if (requireNamespace("sf")) sf::st_as_sf)
  for (fit in rankings) {
    for (method in methods) {
      expect_warning(value <- method(fit), "`k = 1`.*`peel_outliers", class = "awpeel_warning")
      expect_identical(value, expect_silent(method(fit, k = fit$n)))
    }
  }
})

test_that("the tables of a ranking are silent, and a fit of no rows is no ranking", {
  expect_silent(is_peeled(awpeel(house[0, ])))
  expect_silent(is_peeled(awpeel(house, 5)))
  expect_silent(as.data.frame(rankings[[1]]))
  skip_if_not_installed("generics")
  expect_silent(generics::tidy(rankings[[1]]))
  ranked <- expect_silent(generics::augment(rankings[[1]]))
  expect_identical(ranked$.step, order(rankings[[1]]$index))
})
