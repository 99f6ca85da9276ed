table <- withr::with_seed(1, people(500))

report <- function(table, ...) capture.output(summary(peel_outliers(~., table, ...)))

test_that("cells of one value are one line, and other rows keep their own", {
  table$pulse[c(30, 2, 11:22)] <- 0
  table$height[5] <- 1700
  lines <- report(table)
  usual <- paste(range(table$pulse[-c(2, 5, 11:22, 30)]), collapse = " to ")
  expect_identical(
    grep("`pulse` is", lines, value = TRUE),
    paste("14 rows: `pulse` is 0, where", usual, "would be usual (rows 2, 11, 12, ...)")
  )
  expect_match(lines[length(lines)], "^ +5 .* `height` is 1700")
  expect_output(print(peel_outliers(~., table)), "14 rows: `pulse` is 0")
  expect_match(
    report(table, by = rep(c("a", "b"), each = 250)), "^14 rows of group `a`: ", all = FALSE
  )
})

test_that("a finding names a category that its rows share, if few others do", {
  table$pulse[1:20] <- table$pulse[1:20] + 30
  table$ward <- factor(rep(c("infants", "adults"), c(25, 475)))
  table$town <- "Bath"
  note <- "All of them have `ward` \"infants\", as 1% of the others do."
  expect_match(report(table), note, fixed = TRUE, all = FALSE)
  expect_no_match(capture.output(summary(peel_outliers(~., table), k = 10)), "of them have")
  table$ward <- rep(c("infants", "adults"), each = 250)
  expect_no_match(report(table), "of them have")
})

test_that("with no outlier, summary() shows the three highest scores", {
  fit <- peel_outliers(~., table)
  lines <- utils::tail(capture.output(summary(fit)), 3)
  expect_identical(utils::read.table(text = lines)[[1]], order(-fit$score)[1:3])
  expect_no_match(capture.output(fit), "highest")
})
