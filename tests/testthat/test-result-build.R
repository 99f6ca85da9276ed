for (package in c("data.table", "generics")) skip_if_not_installed(package)

test_that("bare vectors are copied, so sorting their table leaves a fit alone", {
  table <- data.table::as.data.table(house)
  fits <- list(
    with(table, awpeel(y ~ x)), awpeel(list(table$x, table$y)), awpeel(table$y ~ table$x)
  )
  data.table::setorderv(table, "y", -1)
  for (fit in fits) expect_identical(as.data.frame(fit)$y[1], 10)
})

test_that("a data frame that is sorted in place is noticed", {
  withr::local_seed(1)
  for (n in c(6, 1e4)) {
    table <- as.data.frame(normal_points(n))
    fits <- list(awpeel(table), awpeel(V2 ~ V1, table, 2))
    data.table::setorderv(data.table::setDT(table), "V1")
    for (fit in fits) expect_refusal(as.data.frame(fit), "the points have changed")
  }
})

test_that("editing what augment() gives leaves the user's data.table alone", {
  table <- data.table::as.data.table(house)
  data.table::set(generics::augment(awpeel(table, 1), table), 6L, "y", NA_real_)
  expect_identical(table$y, house[, 2])
})

test_that("data.table's dates come back whole", {
  local_canvas()
  table <- data.frame(
    day = data.table::as.IDate("2020-01-01") + as.integer(house[, 1]), y = house[, 2]
  )
  fit <- awpeel(table, 1)
  expect_identical(as.data.frame(fit)$x, table$day[6])
  expect_silent(plot(fit))
  by_term <- awpeel(y ~ I(day + 1L), table, 1)
  expect_identical(which(predict(by_term, table)), 6L)
})
