test_that("real data gives the known least areas", {
  fit <- kpeel(faithful, 13)
  expect_s3_class(fit, c("kpeel", "peel"), exact = TRUE)
  expect_close(fit$area[14], 68.254)
  expect_close(kpeel(quakes[2:1], 50)$area[51], 253.5087)
})

test_that("a close pair hides from the greedy peel, but not from a step of two", {
  pair <- rbind(house[1:5, ], c(2, 24), c(2.1, 24))
  expect_false(any(awpeel(pair, 1)$index %in% 6:7))
  expect_setequal(kpeel(pair, 2, step = 2)$index, 6:7)
  expect_null(kpeel(pair, 2, step = 2)$best)
})

test_that("every budget agrees with all subsets", {
  withr::local_seed(1)
  for (xy in small_inputs(50, 9)) {
    k <- sample(nrow(xy), 1)
    fit <- kpeel(xy, k)
    expect_length(unique(fit$index), k)
    expect_close(fit$best, vapply(0:k, slow_least_area, 0, xy = xy))
    left <- lapply(0:k, function(j) setdiff(seq_len(nrow(xy)), fit$index[seq_len(j)]))
    expect_close(fit$area, vapply(left, slow_area, 0, xy = xy))
    expect_identical(fit$area[k + 1], fit$best[k + 1])
    expect_identical(fit$hull, slow_hull(xy, left[[k + 1]]))
  }
})

test_that("the best set is in greedy order, and the greedy rule spends the rest", {
  square <- house[c(1:4, 1:4, 1:4, 1:4), ]
  expect_identical(kpeel(rbind(square, c(-1, 2), c(2, 10), c(2, -2)), 3)$index, c(18L, 19L, 17L))
  # Each corner has two rows, so the second of the budget cannot take one whole.
  expect_identical(kpeel(house[c(1:6, 1:4), ], 2)$index, c(6L, 1L))
})

test_that("tied best sets do not depend on the row order", {
  withr::local_seed(2)
  for (xy in replicate(30, lattice_points(30), simplify = FALSE)) {
    shuffled <- xy[sample(30), ]
    k <- sample(2:20, 1)
    expect_identical(shuffled[kpeel(shuffled, k)$index, ], xy[kpeel(xy, k)$index, ])
  }
})

test_that("no other peel leaves less", {
  withr::local_seed(3)
  for (xy in large_inputs(3000)) {
    best <- kpeel(xy, 40)$best
    for (rival in list(awpeel(xy, 40), kpeel(xy, 40, step = 7), distpeel(xy, 40))) {
      expect_true(all(best <= rival$area * (1 + 1e-9)))
    }
    expect_close(best[18], kpeel(xy, 17)$area[18])
  }
})

test_that("each step is the exact peel of what is left", {
  withr::local_seed(4)
  for (xy in large_inputs(2000)[c("normal", "rounded", "track")]) {
    index <- integer()
    for (size in c(rep(3, 40), 2)) {
      left <- setdiff(seq_len(nrow(xy)), index)
      index <- c(index, left[kpeel(xy[left, ], size)$index])
    }
    expect_identical(kpeel(xy, 122, step = 3)$index, index)
  }
  expect_setequal(kpeel(faithful, 272, step = 10)$index, 1:272)
})

test_that("too large a search is refused, with a pointer to exact = FALSE and then to step", {
  withr::local_seed(5)
  expect_error(
    kpeel(normal_points(1e5), 5000), "`exact = FALSE`.*`step = 20`", class = "awpeel_error"
  )
})

test_that("k is needed, and a step is a positive whole number", {
  expect_refusal(kpeel(faithful), "`k` or `prop`")
  for (step in list(0, 1.5, NA, "2", 1:2)) expect_refusal(kpeel(house, 2, step = step), "`step`")
  expect_identical(kpeel(house, 0)$best, 28)
})
