# A cube of side 2, its centre, and row 10 that sticks out by a pyramid of volume 4.
tower <- rbind(as.matrix(expand.grid(a = c(0, 2), b = c(0, 2), c = c(0, 2))), 1, c(1, 1, 5))

volume_of <- function(x) suppressWarnings(awpeel(x, 0))$volume

test_that("a tower loses its roof, and then the least of its tied corners", {
  fit <- expect_silent(awpeel(tower, 2))
  expect_identical(
    fit[c("index", "hull", "objective")],
    list(index = c(10L, 1L), hull = 2:8, objective = "volume")
  )
  expect_close(fit$volume, c(12, 8, 8 - 4 / 3))
  expect_close(fit$sensitivity, c(4, 4 / 3))
  expect_null(fit$area)
})

test_that("the order is that of brute force, on lattices, copies and flat data too", {
  withr::local_seed(1)
  for (i in 1:24) {
    width <- if (i > 20) 4 else 3
    cells <- sample(c(2, 3, 20)[i %% 3 + 1], (12 - width) * width, TRUE)
    x <- matrix(as.double(cells), ncol = width)
    if (i %% 4 == 0) x[, 2] <- 2 * x[, 1] - x[, 3] * (i %% 8 == 0)
    fit <- suppressWarnings(awpeel(x))
    expect_identical(fit$index, slow_volume_peel(x))
    expect_close(fit$volume[1:2], c(slow_volume(x), slow_volume(x[-fit$index[1], ])))
  }
})

test_that("each step takes the best vertex by Qhull's volumes, in every dimension", {
  skip_if_not_installed("geometry")
  withr::local_seed(2)
  qhull <- function(x) geometry::convhulln(x, "FA")$vol
  for (x in c(lapply(3:6, normal_table, n = 40), list(as.matrix(swiss[1:4]), as.matrix(trees)))) {
    fit <- awpeel(x, 12)
    left <- x[-fit$index[1:11], ]
    expect_close(fit$volume[c(1, 12)], c(qhull(x), qhull(left)), 1e-8)
    least <- min(vapply(seq_len(nrow(left)), function(row) qhull(left[-row, ]), 0))
    expect_close(fit$volume[13], least, 1e-8)
  }
  x <- round(normal_table(2e4, 3), 1)
  fit <- awpeel(x, 2000)
  expect_close(fit$volume[2001], qhull(x[-fit$index, ]), 1e-8)
})

test_that("prefixes, shuffles, scales and fill values change nothing", {
  withr::local_seed(3)
  x <- round(3 * normal_table(300, 4))
  fit <- awpeel(x)
  expect_identical(awpeel(x, 37)$index, fit$index[1:37])
  shuffled <- x[sample(300), ]
  expect_identical(shuffled[awpeel(shuffled)$index, ], x[fit$index, ])
  for (scale in 2^c(-1040, -300, 900)) {
    expect_identical(awpeel(x * scale, 30)$index, fit$index[1:30])
  }
  filled <- expect_silent(awpeel(rbind(x, c(9.97e36, 0, 9.97e36, 1)), 11))
  expect_identical(filled$index, c(301L, fit$index[1:10]))
  expect_close(filled$volume[-1], fit$volume[1:11])
})

test_that("flat data gets one warning that names its columns, and other data none", {
  withr::local_seed(4)
  parts <- matrix(stats::rexp(1200), 400)
  shares <- data.frame(size = stats::rnorm(400), sand = 0, silt = 0, clay = 0)
  shares[-1] <- parts / rowSums(parts)
  for (table in list(shares, round(shares, 2), round(100 * shares))) {
    expect_length(capture_warnings(awpeel(table, 3)), 1)
    expect_caution(awpeel(table, 3), "columns `sand`, `silt`, `clay` determine")
  }
  expect_caution(awpeel(cbind(cars, wheels = 4), 1), "column `wheels` is constant")
  expect_caution(expect_identical(awpeel(trees[1:3, ])$volume, numeric(4)), "need 4 rows")
  expect_identical(expect_silent(awpeel(trees[0, ]))$volume, 0)
  rare <- cbind(cars, 1:50 > 47) + 0
  for (table in list(iris, trees, swiss, mtcars[1:6], rock, USArrests, rare)) {
    expect_silent(awpeel(table, 1))
  }
})

test_that("the warning of flat data comes before the peel", {
  withr::local_seed(4)
  withr::local_options(warn = 0)
  shares <- proportions(matrix(stats::rexp(120), 40), 1)
  package <- asNamespace("awpeel")
  suppressMessages(trace("run_volume_peel", quote(stop("peeled")), print = FALSE, where = package))
  withr::defer(suppressMessages(untrace("run_volume_peel", where = package)))
  for (use in list(awpeel, peel_range)) {
    mode <- withRestarts(
      withCallingHandlers(
        use(shares), warning = function(w) invokeRestart("seen", getOption("warn"))
      ),
      seen = identity
    )
    expect_equal(c(mode, getOption("warn")), 1:0)
  }
})

test_that("crowded faces give Qhull's vertices and falls, and hold their own new points", {
  skip_if_not_installed("geometry")
  withr::local_seed(5)
  volume <- function(x) geometry::convhulln(x, "FA")$vol
  amounts <- function(n) stats::rlnorm(n) * (stats::runif(n) < 0.5)
  tables <- list(
    cbind(normal_table(600, 2), 0:1), cbind(0:1, normal_table(300, 2), rep(c(0, 0, 1), 100)),
    matrix(amounts(1200), 300), cbind(pmin(normal_table(500, 2), 0.5), amounts(500))
  )
  for (x in tables) {
    fit <- awpeel(x, 40)
    for (k in c(0, 17, 39)) {
      left <- setdiff(seq_len(nrow(x)), fit$index[seq_len(k)])
      corners <- left[unique(c(geometry::convhulln(x[left, ])))]
      falls <- volume(x[left, ]) - vapply(corners, function(row) volume(x[setdiff(left, row), ]), 0)
      expect_equal(fit$sensitivity[k + 1], max(falls), tolerance = 1e-7)
    }
    expect_identical(predict(fit, x), is_peeled(fit))
  }
})

test_that("shares and totals peel as they do when their relation is too fine to shear", {
  withr::local_seed(6)
  parts <- matrix(stats::rexp(180), 60)
  for (x in list(proportions(parts, 1), cbind(parts[, 1] + parts[, 3], parts))) {
    # Scaling by powers of two changes no order, and hides a relation of signs.
    scaled <- x %*% diag(4^seq_len(ncol(x)))
    fits <- suppressWarnings(lapply(list(x, scaled), awpeel, 30))
    expect_identical(fits[[1]]$index, fits[[2]]$index)
    expect_close(fits[[1]]$volume * prod(4^seq_len(ncol(x))), fits[[2]]$volume)
    expect_identical(predict(fits[[1]], x), is_peeled(fits[[1]]))
  }
})

test_that("the methods read a peel by volume, or say that they cannot", {
  for (package in c("generics", "ggplot2", "sf")) skip_if_not_installed(package)
  local_canvas()
  expect_caution(fit <- awpeel(rbind(tower, NA), 2), "skipped 1 row")
  expect_output(print(summary(fit)), "Hull volume: 12 before, 6.667 after")
  expect_named(generics::tidy(fit), c("step", "row", "a", "b", "c", "sensitivity", "volume"))
  expect_close(unlist(generics::glance(fit, 1)[c("volume_after", "vertices")]), c(8, 8))
  expect_identical(peel_hull(fit, 1), tower[1:8, ])
  new <- data.frame(c = c(2, 2 + 1e-15, NA, 1), a = 1, b = 0.1)
  expect_identical(predict(fit, new, 1), c(FALSE, TRUE, NA, FALSE))
  expect_identical(predict(fit), generics::augment(fit)$.peeled)
  for (which in c("points", "kept", "volume")) {
    expect_silent(plot(fit, which))
    expect_silent(print(ggplot2::autoplot(awpeel(iris), which)))
  }
  expect_refusal(sf::st_as_sf(fit), "a polygon works in the plane")
  expect_refusal(awpeel(tower, objective = "count"), "to peel by volume")
  expect_refusal(kpeel(tower, 1), "`exact = FALSE`")
  expect_refusal(kpeel(tower, 1, step = 1), "`step` works in the plane")
  expect_refusal(awpeel(rbind(tower, Inf)), "row 11 is infinite")
  expect_refusal(awpeel(tower, 11), "from 0 to 10")
})

test_that("a flat hull holds only the points of its own flat", {
  for (x in list(cbind(house, 1), cbind(tower, tower[, 1]))) {
    fit <- suppressWarnings(awpeel(unname(x), 1))
    expect_identical(predict(fit), is_peeled(fit))
    expect_true(all(predict(fit, unname(x) + 1e-9 * (col(x) == ncol(x)))))
  }
})

test_that("a table with a position or an identifier needs a formula", {
  expect_refusal(awpeel(data.frame(house, depth = 6:1 / 2)), "`~ x + y + depth` for all")
  expect_identical(awpeel(data.frame(house, z = c(1, 5, 2, 8, 3, 4)), 1)$objective, "volume")
  expect_refusal(awpeel(data.frame(id = 1:50, cars)), "`dist ~ speed` for the others")
})

test_that("the search beats the greedy peel and both trims, whatever the row order", {
  withr::local_seed(5)
  clump <- rbind(normal_table(110, 3), 7 + normal_table(10, 3) / 20)
  for (x in list(clump, exp(normal_table(90, 4)), as.matrix(iris[1:3]))) {
    for (k in c(10, 45)) {
      fit <- kpeel(x, k, exact = FALSE)
      trim <- function(cov) volume_of(x[-order(-stats::mahalanobis(x, colMeans(x), cov))[1:k], ])
      rivals <- c(awpeel(x, k)$volume[k + 1], trim(diag(ncol(x))), trim(stats::cov(x)))
      expect_lte(fit$volume[k + 1], min(rivals) * (1 + 1e-9))
      expect_close(fit$volume[k + 1], volume_of(x[-fit$index, ]))
      backwards <- x[rev(seq_len(nrow(x))), ]
      expect_identical(backwards[kpeel(backwards, k, exact = FALSE)$index, ], x[fit$index, ])
    }
  }
  expect_setequal(kpeel(clump, 10, exact = FALSE)$index, 111:120)
})

test_that("the search finds the least volume of small tables", {
  withr::local_seed(6)
  for (i in 1:6) {
    x <- exp(normal_table(11, 3 + i %% 2))[c(1:10, 10 + i %% 2), ]
    least <- min(apply(utils::combn(11, 3), 2, function(rows) volume_of(x[-rows, ])))
    expect_lte(kpeel(x, 3, exact = FALSE)$volume[4], 1.01 * least)
  }
})

test_that("ranges have volumes by group, and a tiny group stops no other", {
  flowers <- iris[c(1:100, 101:103), ]
  expect_caution(
    ranges <- peel_range(~., flowers, c(100, 90), by = "Species"), "no volume in 1 group"
  )
  expect_named(ranges, c("Species", "percent", "n", "kept", "volume", "coverage", "hull"))
  expect_close(ranges$volume, vapply(ranges$hull, volume_of, 0))
  expect_close(ranges$volume[1], volume_of(iris[1:50, 1:4]))
  near <- order(stats::mahalanobis(trees, colMeans(trees), diag(3)))[1:28]
  expect_close(peel_range(~., trees, 90, method = "centroid")$volume, volume_of(trees[near, ]))
  expect_refusal(peel_range(~., trees, unit = "ha"), "`unit` works in the plane")
  expect_refusal(flag_outliers(~., trees, crs = 4326), "`crs` goes with two")
})

test_that("coverage in a volume is near the share of fresh points held", {
  withr::local_seed(7)
  errors <- replicate(10, {
    range <- peel_range(normal_table(150, 3), 90)
    range$coverage - mean(!predict(awpeel(range$hull[[1]], 0), normal_table(1000, 3)))
  })
  expect_lt(abs(mean(errors)), 0.04)
})
