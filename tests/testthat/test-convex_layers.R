test_that("the middle of an edge is on the boundary, but is no vertex", {
  grid <- expand.grid(x = 1:3, y = 1:3)
  expect_identical(convex_layers(grid), c(1L, 1L, 1L, 1L, 2L, 1L, 1L, 1L, 1L))
  expect_identical(convex_layers(grid, boundary = FALSE), c(1L, 2L, 1L, 2L, 3L, 2L, 1L, 2L, 1L))
})

test_that("the layers agree with a loop over hulls", {
  withr::local_seed(1)
  for (xy in c(small_inputs(50, 40), list(lattice_points(1200, 12)))) {
    for (boundary in c(TRUE, FALSE)) {
      expect_identical(convex_layers(xy, boundary = boundary), slow_layers(xy, boundary))
    }
  }
})

test_that("large clouds agree with a loop over chull()", {
  withr::local_seed(2)
  for (xy in large_inputs(1e4)[c("normal", "ring", "track")]) {
    layers <- integer(nrow(xy))
    while (length(rows <- which(layers == 0)) > 0) {
      layers[rows[grDevices::chull(xy[rows, , drop = FALSE])]] <- max(layers) + 1L
    }
    expect_identical(convex_layers(xy), layers)
  }
})

test_that("a skipped row has no layer", {
  expect_identical(convex_layers(rbind(NA, house), na.rm = TRUE), c(NA, 1L, 1L, 1L, 1L, 2L, 1L))
  expect_identical(convex_layers(house[0, ]), integer())
  expect_identical(convex_layers(dist ~ speed, cars), convex_layers(cars))
  expect_refusal(convex_layers(house, boundary = NA), "`boundary` must be TRUE or FALSE")
})
