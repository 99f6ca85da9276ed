cells_of <- function(...) suppressMessages(peel_outliers(...))$cells

table <- withr::with_seed(1, people(300))

test_that("each kind of slip gets its cell and its fix, and any other value gets no fix", {
  spoilt <- within(table, {
    height[1] <- 10 * height[1]
    weight[2] <- -weight[2]
    pulse[3] <- pulse[3] / 1000
    height[4] <- 431
    pulse[5] <- 0
  })
  spoilt[6, 1:2] <- table[6, 2:1]
  fit <- peel_outliers(~., spoilt)
  expect_named(fit$cells, c("row", "column", "value", "low", "high", "fix"))
  expect_identical(unique(fit$cells$row), fit$index)
  cells <- fit$cells[order(fit$cells$row, fit$cells$column), ]
  expect_identical(cells$row, c(1:6, 6L))
  expect_identical(cells$column, names(table)[c(1:3, 1, 3, 1:2)])
  at <- cbind(cells$row, match(cells$column, names(table)))
  expect_identical(cells$value, spoilt[at])
  expect_identical(cells$fix, replace(table[at], 4:5, NA))
  expect_true(all(cells$value < cells$low | cells$value > cells$high))
  expect_true(all(table[at] >= cells$low & table[at] <= cells$high))
  expect_identical(dim(cells_of(table)), c(0L, 6L))
})

test_that("a slip that two values would undo gets neither", {
  withr::local_seed(2)
  expect_identical(cells_of(c(5e12, round(stats::rlnorm(199, 8, 2))))$fix, NA_real_)
})

test_that("the blamed cells are the spoilt ones, and without them the row is ordinary", {
  withr::local_seed(3)
  for (width in c(3, 8)) {
    clean <- related(400, width)
    is_spoilt <- row(clean) <= 20 & stats::runif(length(clean)) < 0.25
    is_spoilt[, 1] <- FALSE
    spoilt <- clean + is_spoilt * sample(c(-20, 14, 300), length(clean), TRUE)
    fit <- peel_outliers(spoilt)
    blanked <- blank_outliers(spoilt)
    expect_identical(is.na(blanked), is_spoilt)
    expect_false(any(predict(fit, blanked)))
  }
})

test_that("of a broken sum, the part with a slip is blamed, or else the total", {
  withr::local_seed(4)
  parts <- matrix(round(stats::runif(600, 10, 200)), 200, dimnames = list(NULL, c("a", "b", "c")))
  parts[1, "b"] <- 17
  sums <- cbind(parts, total = rowSums(parts))
  sums[1, "b"] <- 170
  sums[2, "total"] <- sums[2, "total"] + 23
  cells <- cells_of(sums)
  expect_identical(
    as.list(cells[c("column", "fix")]), list(column = c("b", "total"), fix = c(17, NA))
  )
  expect_identical(c(cells$low[2], cells$high[2]), rep(sum(parts[2, ]), 2))
})

test_that("every small pile is flagged, whatever larger one its rows are in", {
  coded <- within(table, {
    pulse[1:120] <- 0
    height[c(1:10, 150:154)] <- 0
  })
  expect_caution(cells <- cells_of(coded), "`pulse` is 0 in 120 rows")
  expect_setequal(paste(cells$row, cells$column), paste(c(1:10, 150:154), "height"))
})

test_that("a copy of a bad cell is blamed too, and so is the lone value of a constant column", {
  spoilt <- within(table, height[7] <- 1700)
  expect_setequal(
    cells_of(cbind(spoilt, inches = spoilt$height / 2.54))$column, c("height", "inches")
  )
  expect_identical(
    as.list(cells_of(c(rep(70, 40), 7000))),
    list(row = 41L, column = "1", value = 7000, low = 70, high = 70, fix = 70)
  )
})

test_that("the order of the rows and the columns does not change the cells", {
  withr::local_seed(5)
  spoilt <- as.matrix(table)
  at <- sample(length(spoilt), 20)
  spoilt[at] <- spoilt[at] * c(10, 0.5)
  shuffle <- sample(300)
  other <- cells_of(spoilt[shuffle, 4:1])
  other$row <- shuffle[other$row]
  expect_identical(other, cells_of(spoilt))
})

test_that("a position is blamed as a whole, in the user's own degrees", {
  skip_if_not_installed("sf")
  withr::local_seed(6)
  lon <- (stats::rnorm(80, 179.9, 0.3) + 180) %% 360 - 180
  fixes <- data.frame(lon = c(-170, lon), lat = c(-17, 17, stats::rnorm(79, -17, 0.3)))
  cells <- cells_of(fixes, crs = 4326)
  expect_identical(paste(cells$row, cells$column), c("2 lat", "2 lon", "1 lon", "1 lat"))
  expect_identical(cells$value, c(17, lon[1], -170, -17))
  expect_identical(cells$fix[1:2], c(-17, NA))
  expect_true(cells$low[3] < -180 && cells$high[3] > -180 && cells$high[3] < -178)
  wide <- cells_of(~., cbind(fixes[-1, ] %% 360, depth = stats::rnorm(80)))
  expect_setequal(wide$column, c("lon", "lat"))
})

test_that("in a long table, ranges hold every ordinary row, whatever their order", {
  withr::local_seed(7)
  long <- within(people(30000), pulse[5] <- 97)
  cells <- cells_of(long)
  expect_identical(c(cells$low[1], cells$high[1]), range(long$pulse[-cells$row]))
  long$weight[9] <- long$weight[9] + 60
  shuffle <- sample(30000)
  expect_identical(cells_of(long[shuffle, ])[-1], cells_of(long)[-1])
})

test_that("a computed term gets no fix, and a value that it cannot take gets a warning", {
  skip_if_not_installed("MASS")
  expect_identical(cells_of(log(brain) ~ log(body), MASS::Animals)$fix, rep(NA_real_, 3))
  table$weight[5] <- -table$weight[5]
  expect_caution(
    suppressWarnings(flag_outliers(~ log(weight) + height + pulse, table), "simpleWarning"),
    "`log(weight)` has no value in 1 row, such as row 5"
  )
})

test_that("a cell that is ordinary where it stands is seldom taken for half of a swap", {
  expect_lte(share(function() {
    rows <- cbind(stats::rnorm(100, 10), stats::rnorm(100, 10, 4))
    rows[1, ] <- c(18, 10.5)
    !all(is.na(cells_of(rows)$fix))
  }), 0.05)
})
