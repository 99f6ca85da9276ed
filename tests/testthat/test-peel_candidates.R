merged_candidates <- function(xy, k, chunks) {
  parts <- split(seq_len(nrow(xy)), sort(sample(chunks, nrow(xy), replace = TRUE)))
  kept <- lapply(parts, function(rows) rows[peel_candidates(xy[rows, , drop = FALSE], k)])
  unlist(kept, use.names = FALSE)
}

test_that("the survivors of chunks give the answer for the whole", {
  withr::local_seed(1)
  for (xy in c(small_inputs(30, 80), large_inputs(5000))) {
    k <- sample(min(nrow(xy), 12), 1)
    for (chunks in c(1, 4)) {
      rows <- merged_candidates(xy, k, chunks)
      expect_false(is.unsorted(rows, strictly = TRUE))
      for (objective in c("area", "perimeter", "count")) {
        part <- awpeel(xy[rows, , drop = FALSE], k, objective = objective)
        expect_identical(rows[part$index], awpeel(xy, k, objective = objective)$index)
      }
      expect_close(kpeel(xy[rows, , drop = FALSE], k)$best, kpeel(xy, k)$best)
    }
  }
})

test_that("at most 5% of a million rows survive for k = 100", {
  withr::local_seed(2)
  normal <- normal_points(1e6)
  for (xy in list(normal, round(normal, 2), stats::pnorm(normal))) {
    expect_lte(length(peel_candidates(xy, 100)), 5e4)
  }
})

test_that("a chunk of k rows or fewer comes back whole, less its gaps", {
  expect_identical(peel_candidates(house, 6), 1:6)
  expect_identical(peel_candidates(rbind(NA, house), 100, na.rm = TRUE), 2:7)
  expect_identical(peel_candidates(house[0, ], 3), integer())
  expect_refusal(peel_candidates(house), "with `k`")
})

test_that("the recipe over files runs on two worker processes", {
  skip_if_not_installed("future.apply")
  withr::local_seed(3)
  points <- data.frame(x = round(rnorm(8000), 3), y = round(rnorm(8000), 3), id = 1:8000)
  files <- file.path(withr::local_tempdir(), paste0(1:4, ".csv"))
  Map(write.csv, split(points, rep(1:4, each = 2000)), files)
  plan <- future::plan("multisession", workers = 2)
  withr::defer(future::plan(plan))

  survivors <- do.call(rbind, future.apply::future_lapply(files, function(file) {
    chunk <- read.csv(file)
    cbind(chunk[awpeel::peel_candidates(y ~ x, chunk, 10), ], worker = Sys.getpid())
  }))
  expect_length(setdiff(survivors$worker, Sys.getpid()), 2)
  merged <- awpeel(y ~ x, survivors, 10)
  expect_identical(survivors$id[merged$index], awpeel(y ~ x, points, 10)$index)
})
