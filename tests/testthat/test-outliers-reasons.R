test_that("a reason gives the range among like rows, in the user's units", {
  size <- rep(1:40, each = 50)
  table <- data.frame(size, weight = 10 * size + rep_len(-4:5, 2000))
  table$weight[1000] <- 320
  expect_identical(
    peel_outliers(table)$reason, "`weight` is 320, but rows with `size` near 20 have 196 to 205"
  )
})

test_that("dates, units and large coordinates keep their form", {
  skip_if_not_installed("units")
  withr::local_seed(1)
  north <- units::as_units(5e6 + c(900, stats::runif(59, 0, 90)), "m")
  day <- as.Date("2020-01-01") + c(-3650, 1:59)
  reason <- peel_outliers(north ~ day)$reason
  expect_match(reason, "`north` is 5,000,900 m (usually 5,000,001 to 5,000,090 m)", fixed = TRUE)
  expect_match(reason, "`day` is 2010-01-03 (usually 2020-01-02 to 2020-02-29)", fixed = TRUE)
})

test_that("print() points to max_prop only where it helps", {
  skip_if_not_installed("MASS")
  expect_output(print(peel_outliers(MASS::phones)), "`max_prop = 0.3`")
  expect_setequal(peel_outliers(MASS::phones, max_prop = 0.3)$index, 15:20)
  expect_false(any(grepl("max_prop", capture.output(peel_outliers(cars)))))
})

test_that("rows that the cap held back are not shown as usual", {
  withr::local_seed(2)
  fit <- suppressWarnings(peel_outliers(c(101:115, stats::runif(85))))
  expect_match(fit$reason, "range is 0[.0-9]* to 0[.0-9]*$")
})

test_that("the reasons of real tables are true when read back", {
  for (package in c("MASS", "survival")) skip_if_not_installed(package)
  withr::local_seed(3)
  number <- "(-?[0-9][0-9,.]*(?:e[-+][0-9]+)?)"
  form <- paste0("^`(.*?)` is ", number, ", but (.*?) ", number, " to ", number, "(;.*)?$")
  read <- 0
  for (clean in list(MASS::Boston[-4], survival::pbc[11:19], quakes[3:5], airquality[1:4])) {
    table <- as.matrix(clean)
    spoilt <- sample(length(table), nrow(table) / 15)
    table[spoilt] <- table[spoilt] * sample(c(-1, 10, 0.1, 1000, 1.7), length(spoilt), TRUE)
    fit <- suppressWarnings(peel_outliers(table))
    expect_false(any(grepl("  |NA|[.][0-9]*(00000|99999)", fit$reason)))
    parts <- regmatches(fit$reason, regexec(form, fit$reason, perl = TRUE))
    for (i in which(lengths(parts) > 0)) {
      said <- as.double(gsub(",", "", parts[[i]][c(3, 5, 6)]))
      column <- table[, parts[[i]][2]]
      expect_equal(said[1], column[[fit$index[i]]], tolerance = 0.01)
      expect_true(said[1] < said[2] || said[1] > said[3])
      # A pile that was held back, and named in a warning, is not usual.
      others <- column[-fit$index]
      others <- others[stats::ave(others, match(others, others), FUN = length) < nrow(table) / 5]
      if (parts[[i]][4] == "the usual range is") {
        expect_true(all(others >= said[2] & others <= said[3], na.rm = TRUE))
      }
      read <- read + 1
    }
  }
  expect_gt(read, 40)
})

test_that("a small fault in a large number shows, and the error of arithmetic does not", {
  withr::local_seed(4)
  parts <- matrix(stats::runif(400, 1e5, 2e5), 200, dimnames = list(NULL, c("a", "b")))
  parts[1, ] <- c(120000, 144000)
  reason <- peel_outliers(cbind(parts, total = rowSums(parts) + c(900.5, numeric(199))))$reason
  expect_match(reason, "^`total` is 264,900.5, but `[ab]` and `[ab]` predict 264,000$")
  for (far in c("1e+308", "1e-290")) {
    expect_match(peel_outliers(c(as.double(far), 1:30 * 1e-300))$reason, far, fixed = TRUE)
  }
  reason <- peel_outliers(c(1e6 + 0.5, 1e6 + stats::runif(99) / 1000))$reason
  expect_match(
    reason, "is 1,000,000.5, but the usual range is 1,000,000[.0-9]* to 1,000,000.00099$"
  )
})

test_that("a reason names at most three columns, and says where a fix comes from", {
  withr::local_seed(5)
  table <- round(related(200, 6) + rep(1:6 * 20, each = 200), 1)
  table[1, ] <- -table[1, ]
  table[2, 1:2] <- table[2, 2:1]
  table[3, 6] <- table[3, 6] + 50
  reasons <- with(peel_outliers(table), reason[order(index)])
  expect_match(reasons[1], "^([^`]*`[1-6]`){3}[^`]*would fit[)], and 3 more cells are off$")
  expect_match(reasons[2], "; swapped, they would fit$")
  expect_no_match(reasons[3], "would fit")
})

test_that("the note on rows apart names their column and group, beside another flag", {
  withr::local_seed(6)
  table <- data.frame(related(300), site = gl(2, 150, labels = c("hill", "dale")))
  table$X2[151:190] <- table$X2[151:190] + 12
  table$X3[1] <- 40
  expect_output(
    print(peel_outliers(~., table, by = "site")),
    "About 27% of the rows of group `dale` stand apart in `X2`,"
  )
})
