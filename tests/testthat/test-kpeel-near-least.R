near_least <- function(...) kpeel(..., exact = FALSE)

# The search itself, which kpeel() would pass over on an input this small.
searched <- function(xy, k) .Call(C_near_least, xy, as.double(k), 0, FALSE, Inf)

test_that("the search comes within 1% of the exact one", {
  withr::local_seed(1)
  budgets <- c(50, 100, 150)
  for (xy in awkward_clouds(200)) {
    found <- vapply(budgets, function(k) searched(xy, k)$area[k + 1], 0)
    expect_close(found, kpeel(xy, 150)$best[budgets + 1], 0.01)
  }
})

test_that("a result is a true peel, in the order of an exact one", {
  withr::local_seed(2)
  for (xy in small_inputs(40, 25)) {
    k <- sample(0:nrow(xy), 1)
    fit <- searched(xy, k)
    left <- lapply(0:k, function(j) setdiff(seq_len(nrow(xy)), fit$index[seq_len(j)]))
    expect_length(left[[k + 1]], nrow(xy) - k)
    expect_close(fit$area, vapply(left, slow_area, 0, xy = xy))
    expect_identical(fit$hull, slow_hull(xy, left[[k + 1]]))
    expect_identical(fit$exact, k == 0 || fit$area[k + 1] == 0)
  }
  xy <- normal_points(120)
  expect_identical(searched(xy, 60)$index, kpeel(xy, 60)$index)
})

test_that("it says whether the area is proved least", {
  proved <- near_least(faithful, 13)
  expect_identical(answer(proved), answer(kpeel(faithful, 13)))
  expect_identical(proved[c("best", "exact")], list(best = NULL, exact = TRUE))
  expect_output(print(proved), "Exact k-peel")
  core <- near_least(quakes[2:1], 500)
  expect_false(core$exact)
  expect_output(print(core), "not proved least")
  expect_true(near_least(quakes[2:1], 1000)$exact)
  expect_false(kpeel(faithful, 13, step = 5)$exact)
  expect_true(kpeel(faithful, 13, step = 13)$exact)
  expect_refusal(near_least(faithful, 13, step = 5), "not both")
  expect_refusal(kpeel(faithful, 13, exact = NA), "`exact` must be TRUE or FALSE")
})

test_that("neither the row order, the random numbers nor the axes matter", {
  withr::local_seed(3)
  xy <- awkward_clouds(1500)$dens
  state <- .Random.seed
  fit <- near_least(xy, 800)
  expect_identical(.Random.seed, state)
  shuffled <- xy[sample(1500), ]
  expect_identical(shuffled[near_least(shuffled, 800)$index, ], xy[fit$index, ])
  sheared <- cbind(1e-6 * xy[, 1], 1e6 * (xy[, 2] + 1e4 * xy[, 1]))
  expect_close(near_least(sheared, 800)$area[801], fit$area[801], 0.01)
  for (scale in 2^c(-1000, 1000)) expect_identical(near_least(xy * scale, 800)$hull, fit$hull)
})

test_that("a large cloud leaves no more than the greedy peel does", {
  withr::local_seed(4)
  angle <- stats::runif(3e4, 0, 2 * pi)
  clouds <- list(normal_points(3e4), lattice_points(3e4, 12), cbind(cos(angle), sin(angle)))
  for (xy in clouds) {
    for (k in c(400, 2e4)) expect_lte(near_least(xy, k)$area[k + 1], awpeel(xy, k)$area[k + 1])
  }
})

test_that("a small den, a line and a fill value are all found", {
  withr::local_seed(5)
  xy <- normal_points(5000)
  den <- near_least(rbind(xy, 2.5 + normal_points(40) / 1e4), 5000)
  expect_identical(which(!is_peeled(den)), 5001:5040)
  line <- near_least(rbind(xy[1:700, ], cbind(1:300, 2 * 1:300) / 64), 700)
  expect_identical(line[c("exact", "hull")], list(exact = TRUE, hull = c(701L, 1000L)))
  filled <- rbind(as.matrix(quakes[2:1]), c(9.97e36, -1.7e308), c(1.7e308, 0))
  expect_close(near_least(filled, 502)$area[503], near_least(quakes[2:1], 500)$area[501], 0.01)
})

test_that("tracks with dens come near their least areas, also when the search takes samples", {
  withr::local_seed(6)
  budgets <- c(50, 250, 375, 450)
  ratios <- replicate(2, {
    xy <- track_with_dens(500)
    # Twelve copies of each fix, a hair apart, have the same least areas.
    copies <- xy[rep(1:500, 12), ] + 1e-6 * normal_points(6000)
    areas <- function(xy, budgets) vapply(budgets, function(k) searched(xy, k)$area[k + 1], 0)
    c(areas(xy, budgets), areas(copies, 12 * budgets)) / kpeel(xy, 450)$best[budgets + 1]
  })
  expect_lte(sum(ratios > 1.01), 1)
  expect_close(ratios, rep(1, 16), 0.02)
})

test_that("half of a large normal cloud takes little more than the circle that holds half", {
  withr::local_seed(3)
  xy <- normal_points(1e5)
  expect_lt(near_least(xy, 5e4)$area[5e4 + 1], 1.005 * pi * stats::median(rowSums(xy^2)))
})
