table <- withr::with_seed(1, data.frame(a = stats::rnorm(200), b = stats::rnorm(200)))
table <- transform(table, c = a^2 + b / 5, d = b + sin(1:200), e = cos(1:200))
table$total <- table$a + table$d + table$e + 0.2 * (1:200 == 9)
table$c[1:3] <- -6

test_that("the panels are the views that explain the flags", {
  scenes <- view_scenes(peel_outliers(~., table), 4, FALSE)
  marked <- lapply(scenes, `[[`, "removed")
  expect_setequal(unlist(marked), c(1:3, 9))
  total <- scenes[[match(list(9L), marked)]]
  expect_identical(total$titles, c("predicted by the other columns", "total"))
  expect_equal(total$y[9] - total$x[9], 0.2)
  expect_identical(scenes[[match(list(1:3), lapply(marked, sort))]]$elsewhere, 9L)
})

test_that("every kind of result is drawn, and par() is left as it was", {
  skip_if_not_installed("ggplot2")
  local_canvas()
  graphics::par(cex = 0.7)
  before <- graphics::par(c("mfrow", "mar", "oma", "mgp", "cex"))
  fits <- list(
    peel_outliers(~., table), peel_outliers(~c, table), peel_outliers(~., iris, by = "Species"),
    peel_outliers(c ~ a, table, by = rep(1:2, 100)), peel_outliers(~., table[0, ])
  )
  for (fit in fits) {
    expect_silent(plot(fit, main = "Title", col = c("grey", "red")))
    expect_silent(plot(fit, "kept", k = 0))
    expect_silent(print(ggplot2::autoplot(fit)))
  }
  expect_identical(graphics::par(names(before)), before)
  expect_caution(plot(fits[[2]], log = "y"), "at or below 0")
})

test_that("rows with the same bad cell get the same mark, and no labels", {
  coded <- within(table, {
    c[1:3] <- 1
    e[c(9, 20:26)] <- -99
  })
  fit <- peel_outliers(~ a + b + c + e, coded)
  scene <- Find(function(scene) scene$titles[2] == "e", view_scenes(fit, length(fit$index), FALSE))
  expect_setequal(scene$removed, c(9, 20:26))
  expect_length(scene$labelled, 0)
})

test_that("new rows are drawn beside the reference's", {
  skip_if_not_installed("ggplot2")
  local_canvas()
  fit <- peel_outliers(
    within(table[11:30, ], e <- e + 50), reference = peel_outliers(~ a + e + d, table)
  )
  scene <- view_scenes(fit, 20, FALSE)[[1]]
  expect_setequal(scene$x[scene$removed], 1:20)
  expect_identical(scene$y[scene$kept], table$e)
  expect_lte(max(scene$x[scene$kept]), 0)
  expect_silent(plot(fit))
  expect_silent(print(ggplot2::autoplot(fit)))
})

test_that("a fill value in a column of times is drawn and told as a number", {
  skip_if_not_installed("ggplot2")
  local_canvas()
  for (as_time in list(.Date, .POSIXct)) {
    table$when <- as_time(c(9.97e36, 2:200))
    fits <- list(peel_outliers(~ when + e, table), peel_outliers(~ when + e + b, table))
    for (fit in c(fits, list(awpeel(e ~ when, table, 1)))) {
      for (which in c("points", "kept")) {
        expect_silent(plot(fit, which))
        expect_silent(print(ggplot2::autoplot(fit, which)))
      }
    }
    expect_match(fits[[1]]$reason, "^`when` is 9.97e[+]36, but the usual range is 19")
  }
})

test_that("in a panel, labels keep off the cloud and the other marks", {
  scene <- view_scenes(peel_outliers(~., table), 4, FALSE)[[1]]
  expect_setequal(marked_rows(scene), c(scene$removed, scene$elsewhere, scene$kept))
  expect_identical(
    which(nzchar(mark_labels(NULL, scene, marked_rows(scene)))), seq_along(scene$labelled)
  )
})
