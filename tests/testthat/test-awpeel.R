test_that("the point that sticks out goes first", {
  fit <- awpeel(house, 1)
  expect_s3_class(fit, c("awpeel", "peel"), exact = TRUE)
  expect_identical(
    answer(fit),
    list(index = 6L, sensitivity = 12, area = c(28, 16), hull = 1:4, n = 6L)
  )
  expect_identical(fit$objective, "area")
  expect_close(awpeel(house, 1, objective = "perimeter")$sensitivity, 2 * sqrt(40) - 4)
})

test_that("real data gives the known areas", {
  expect_close(awpeel(faithful, 13)$area[14], 69.194)
  expect_close(awpeel(quakes[2:1], 50)$area[51], 261.2442)
})

test_that("an outlier that was recorded twice is found, and may go in part", {
  twice <- rbind(house[1:5, ], c(2, 24), c(2, 24))
  expect_identical(
    answer(awpeel(twice, 2))[1:3],
    list(index = 6:7, sensitivity = c(20, 20), area = c(56, 56, 16))
  )
  expect_identical(awpeel(twice, 1)$hull, c(1:3, 7L, 4L))
})

test_that("a tie goes to the least x, then the least y, and 0 equals -0", {
  square <- cbind(c(1, 0, 1, 0), c(1, 1, 0, 0))
  expect_identical(awpeel(square, 1)$index, 4L)
  expect_identical(awpeel(rbind(square, c(-0, -0)), 0)$hull, c(4L, 3L, 1L, 2L))
})

test_that("on a line, the end with the greater gap per row goes", {
  expect_identical(awpeel(cbind(c(0, 1, 2, 5), 0))$index, c(4L, 1L, 2L, 3L))
  expect_identical(awpeel(cbind(0, c(0, 2, 5, 5)), 1)$index, 1L)
})

test_that("no rows, one row and one location are valid", {
  for (n in 0:3) {
    fit <- awpeel(matrix(1, n, 2))
    expect_identical(fit$index, seq_len(n))
    expect_identical(fit$area, numeric(n + 1))
    expect_identical(fit$hull, integer())
  }
})

test_that("area and count agree with brute force", {
  withr::local_seed(1)
  for (xy in small_inputs(50, 20)) {
    for (objective in c("area", "count")) {
      fit <- awpeel(xy, objective = objective)
      # The last three corners tie exactly, which brute force sees only on a lattice.
      sure <- seq_len(nrow(xy) - if (all(xy == round(xy))) 0 else 3)
      slow <- slow_peel(xy, objective)
      expect_identical(fit$index[sure], slow$index[sure])
      expect_close(fit$sensitivity[sure], slow$sensitivity[sure])
      expect_close(fit$area, slow$area)
      k <- sample(nrow(xy), 1)
      left <- setdiff(seq_len(nrow(xy)), fit$index[1:k])
      expect_identical(awpeel(xy, k, objective = objective)$hull, slow_hull(xy, left))
    }
  }
})

test_that("each perimeter step is a best one, by brute force", {
  withr::local_seed(2)
  for (xy in small_inputs(40, 20)) {
    fit <- awpeel(xy, objective = "perimeter")
    steps <- which(!duplicated(xy[fit$index, ]))
    errors <- vapply(steps, function(step) {
      scores <- slow_scores(xy, sort(fit$index[step:nrow(xy)]), "perimeter")
      own <- match(fit$index[step], scores$vertices)
      c(max(scores$score) - scores$score[own], fit$sensitivity[step] - scores$sensitivity[own])
    }, c(0, 0))
    expect_lt(max(abs(errors)), 1e-9)
  }
})

test_that("a vertex with a long run of active points agrees with brute force", {
  arc <- cbind(-(0:39), -(0:39)^2)
  xy <- rbind(arc, cbind(1e5 + 7 * (1:10), -4000), c(-41, 2), c(-90, -4000))
  expect_identical(awpeel(xy)$index, slow_peel(xy)$index)
})

test_that("a smaller k is a prefix, so the filter changes nothing", {
  withr::local_seed(3)
  for (xy in large_inputs(2e4)) {
    for (objective in c("area", "perimeter", "count")) {
      all <- awpeel(xy, objective = objective)
      for (k in c(1, 40, 1500)) {
        fit <- awpeel(xy, k, objective = objective)
        expect_identical(fit$index, all$index[1:k])
        expect_close(fit$area, all$area[1:(k + 1)])
      }
    }
  }
})

test_that("filtered peels agree with unfiltered ones of the outer layers", {
  withr::local_seed(4)
  for (xy in large_inputs(2e4)[c("normal", "heavy", "banana", "track")]) {
    outer <- integer()
    for (layer in 1:10) {
      rest <- setdiff(seq_len(nrow(xy)), outer)
      outer <- sort(c(outer, rest[grDevices::chull(xy[rest, ])]))
    }
    # Under 1024 rows there is no filter.
    expect_lt(length(outer), 1024)
    expect_identical(awpeel(xy, 9)$index, outer[awpeel(xy[outer, ], 9)$index])
  }
})

test_that("shuffling the rows changes neither the locations nor their order", {
  withr::local_seed(5)
  for (xy in c(small_inputs(10, 40), large_inputs(5000))) {
    shuffled <- xy[sample(nrow(xy)), ]
    for (objective in c("area", "perimeter", "count")) {
      expect_identical(
        shuffled[awpeel(shuffled, objective = objective)$index, ],
        xy[awpeel(xy, objective = objective)$index, ]
      )
    }
  }
})

test_that("runs stay right when a new shell is loaded among collinear points", {
  withr::local_seed(6)
  for (side in c(20, 40, 60, 90)) {
    xy <- lattice_points(3000, side)
    fit <- awpeel(xy, objective = "count")
    steps <- seq(0, 2900, by = 290)
    left <- lapply(steps, function(step) fit$index[(step + 1):3000])
    expect_identical(fit$area[steps + 1], vapply(left, slow_area, 0, xy = xy))
  }
})

test_that("points become active at most 3n times", {
  withr::local_seed(7)
  for (xy in large_inputs(5000)[c("normal", "heavy", "ring", "track")]) {
    activations <- .Call(C_awpeel, xy, 0, 1, "area")$activations
    expect_gte(activations, nrow(xy) - length(grDevices::chull(xy)))
    expect_lte(activations, 3 * nrow(xy))
  }
})

test_that("a peel changes neither its input nor the session", {
  withr::local_seed(8)
  xy <- normal_points(5000)
  state <- function() list(xy + 0, .Random.seed, options())
  before <- state()
  list(awpeel(xy), kpeel(xy, 5), distpeel(xy, 5), convex_layers(xy), peel_candidates(xy, 5))
  expect_identical(state(), before)
})
