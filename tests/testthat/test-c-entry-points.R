# Each entry point, with arguments that are right.
tower <- cbind(house, c(1, 5, 2, 8, 3, 4))
entries <- list(
  list(C_volume_peel, tower, 1, 0, 6L, TRUE, Inf),
  list(C_outside_solid, tower, tower[1:4, ], Inf),
  list(C_leaps, tower, list(1:6), 1, 0.05, Inf),
  list(C_awpeel, house, 2, 0, "area"), list(C_kpeel, house, 2, 0, 0, Inf),
  list(C_near_least, house, 2, 0, FALSE, Inf),
  list(C_distpeel, house, 2, 0, "mahalanobis", Inf), list(C_candidates, house, 2),
  list(C_layers, house, TRUE), list(C_hull, house, 6L), list(C_outside, house, house[1:3, ]),
  list(C_fingerprint, house, 6L), list(C_usable, house, 6L),
  list(C_cells, house, list(1:6), 1L, c(0L, 0L), c(6L, 4L, 1L, 2L), Inf),
  list(C_listed_peel, house, 6L), list(C_outliers, house, list(1:6), 0L, c(0L, 0L), 1, 0.05, Inf)
)

test_that("every registered entry point is listed here", {
  registered <- names(getDLLRegisteredRoutines(getLoadedDLLs()$awpeel)$.Call)
  expect_setequal(vapply(entries, function(entry) entry[[1]]$name, ""), registered)
})

test_that("a direct call with a wrong argument is an error", {
  wrong <- list(
    NULL, "a", NA, NA_real_, NA_integer_, -1, -1L, 99L, c(1, 2, 3), list(1), list(1, c(1, 2)),
    list(1L, 2L), diag(3), matrix(1:4, 2) * 9L, sum, globalenv(), quote(x(y))
  )
  for (entry in entries) {
    for (position in seq_along(entry)[-1]) {
      takes_any_rows <- entry[[1]]$name == "usable" && position == 3
      tried <- if (takes_any_rows) Filter(Negate(is.integer), wrong) else wrong
      takes_any_width <- paste(entry[[1]]$name, position) %in%
        c("usable 2", "outside_solid 2", "outside_solid 3")
      if (takes_any_width) tried <- setdiff(tried, list(list(1), diag(3)))
      messages <- vapply(tried, function(value) {
        entry[position] <- list(value)
        tryCatch(class(do.call(.Call, entry, quote = TRUE)), error = conditionMessage)
      }, "")
      expect_match(messages, "^expected ")
    }
  }
  expect_error(.Call(C_awpeel, house, 1, 0, 3), "expected")
  expect_error(.Call(C_outside, house, house / 0), "expected a finite polygon")
})

test_that("only different, finite rows of the points count as usable", {
  points <- cbind(c(1:128, NA, 1), c(1:129, Inf))
  expect_identical(.Call(C_usable, points, c(NA, -1:131, 64L, 1L))$usable, 128L)
})

test_that("every entry point survives gctorture()", {
  tortured <- function(entry) {
    gctorture(TRUE)
    on.exit(gctorture(FALSE))
    do.call(.Call, entry)
  }
  for (entry in c(entries, list(list(C_awpeel, house, 9, 0, "area")))) {
    expect_identical(tortured(entry), do.call(.Call, entry))
  }
})

test_that("ALTREP input gives the same answer as plain vectors", {
  compact <- function() list(as.double(1:3000), sort(sqrt(1:3000)))
  plain <- lapply(compact(), `+`, 0)
  for (entry in entries[-(1:3)]) {
    run <- function(points) do.call(.Call, replace(entry, 2, list(points)))
    expect_identical(run(compact()), run(plain))
  }
  expect_identical(awpeel(list(1:5, 5:1))$index, 1:5)
  expect_identical(.Call(C_hull, house, 5:6)$hull, 1:4)
})

test_that("a long run shows its progress, but only once its quiet time is over", {
  withr::local_seed(1)
  xy <- normal_points(1e4)
  shown <- function(...) toString(capture.output(invisible(.Call(...)), type = "message"))
  expect_match(shown(C_kpeel, xy, 500, 0, 10, 0), "Peeling: +[0-9]+%")
  expect_match(shown(C_near_least, xy, 0, 0.5, TRUE, 0), "Peeling: +[0-9]+%")
  expect_match(shown(C_distpeel, xy, 0, 1, "euclidean", 0), "Peeling: +[0-9]+%")
  solid <- matrix(xy[1:3000], ncol = 6)
  expect_match(shown(C_volume_peel, solid, 0, 0, integer(), FALSE, 0), "Peeling: +[1-9]%")
  expect_match(shown(C_outside_solid, solid / 2, solid, 0), "Peeling: +[1-9][0-9]%")
  part <- shown(C_kpeel, xy, 500, 0, 10, c(0, 0.6, 0.099))
  expect_setequal(regmatches(part, gregexpr("[0-9]+(?=[0-9]%)", part, perl = TRUE))[[1]], "6")
  expect_identical(shown(C_kpeel, xy, 500, 0, 10, Inf), "")
  expect_identical(quiet_seconds(), if (interactive()) 2 else Inf)
})

test_that("a peel that is large enough to look up the memory limit is right", {
  withr::local_seed(2)
  xy <- normal_points(2e5)
  expect_identical(awpeel(xy)$index[1:50], awpeel(xy, 50)$index)
})
