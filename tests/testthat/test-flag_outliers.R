sites <- function() {
  withr::local_seed(1)
  site <- rep(c("a", NA), c(60, 62))
  table <- data.frame(site, x = stats::rnorm(122), y = stats::rnorm(122))
  table$x[61:122] <- table$x[61:122] + 30
  # Each is at home in the other group.
  table$x[c(5, 70)] <- c(30, 0)
  table$y[9] <- NA
  table
}

test_that("each group is searched apart, and a skipped row is FALSE", {
  expect_warning(flags <- flag_outliers(sites(), by = "site"), "skipped 1 row")
  expect_identical(flags, 1:122 %in% c(5, 70))
  expect_identical(flag_outliers(sites(), y ~ x, by = sites()$site, na.rm = TRUE), flags)
  expect_false(any(flag_outliers(sites(), na.rm = TRUE)))
  expect_caution(flag_outliers(sites(), by = "site", max_prop = 0, na.rm = TRUE), "in 2 groups")
})

test_that("it works on a grouped table, and inside a grouped filter", {
  skip_if_not_installed("dplyr")
  grouped <- dplyr::group_by(sites(), site)
  expect_identical(which(expect_silent(flag_outliers(grouped, na.rm = TRUE))), c(5L, 70L))
  expect_identical(dplyr::filter(grouped, flag_outliers(y ~ x, na.rm = TRUE))$x, c(30, 0))
})

test_that("longitude and latitude are projected, so the date line makes no outlier", {
  skip_if_not_installed("sf")
  withr::local_seed(2)
  longitude <- c(170, stats::rnorm(99, 179.85, 0.1))
  fixes <- as_points(cbind(longitude - 360 * (longitude > 180), stats::rnorm(100, 0, 0.1)))
  expect_identical(which(flag_outliers(fixes)), 1L)
})

test_that("common slips with groups get the cure", {
  flowers <- iris[c(1, 2, 5)]
  expect_refusal(flag_outliers(flowers, by = Species), "goes in quotes")
  expect_refusal(flag_outliers(flowers, "Species"), "such as `by`, name it")
  skip_if_not_installed("dplyr")
  expect_caution(peel_outliers(dplyr::group_by(flowers, Species)), "`flag_outliers()`")
})

test_that("groups too small to test get one warning, and do not stop the others", {
  withr::local_seed(3)
  group <- c(rep(letters[1:7], 3), rep("large", 40))
  xy <- rbind(normal_points(60), c(40, 0))
  said <- capture_warnings(flags <- flag_outliers(xy, by = group))
  expect_length(said, 1)
  expect_match(said, "test in 7 groups (`a`, `b`, `c`, `d`, `e`, ...)", fixed = TRUE)
  expect_match(said, "21 rows")
  expect_identical(which(flags), 61L)
  expect_caution(flag_outliers(cars[1:9, ]), "too few rows to test")
  expect_silent(flag_outliers(cars[1:10, ]))
})
