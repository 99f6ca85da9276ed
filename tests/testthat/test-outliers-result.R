flowers <- iris
flowers$Sepal.Width[60] <- 27
flowers$Petal.Length[3] <- 4.5

test_that("groups have scores, reasons and their own columns in every table", {
  skip_if_not_installed("generics")
  fit <- peel_outliers(~., flowers, by = "Species")
  expect_s3_class(fit, c("peel_outliers", "peel"), exact = TRUE)
  expect_null(fit$area)
  expect_identical(fit$index, c(60L, 3L))
  expect_identical(fit$score[51:100], peel_outliers(~., flowers[51:100, ])$score)
  expect_identical(is_peeled(fit), flag_outliers(~., flowers, by = "Species"))
  table <- generics::tidy(fit)
  expect_named(table, c("step", "row", "Species", names(iris)[1:4], "score", "reason"))
  expect_equal(table[names(iris)], flowers[c(60, 3), ], ignore_attr = TRUE)
  expect_output(print(summary(fit)), "60 +versicolor .* `Sepal.Width` is 27")
  augmented <- generics::augment(fit, flowers)
  expect_identical(augmented$.score, fit$score)
  expect_identical(augmented$.reason[c(60, 3, 1)], c(fit$reason, NA))
  expect_refusal(generics::augment(fit, flowers[150:1, ]), "in another order")
})

test_that("the plane's table has the user's names beside x and y, and no name twice", {
  sepals <- data.frame(score = flowers$Sepal.Width, Sepal.Length = flowers$Sepal.Length)
  table <- as.data.frame(peel_outliers(sepals))
  expect_identical(table$x, table$score.1)
  expect_named(table, c(
    "step", "row", "x", "y", "sensitivity", "area", "score.1", "Sepal.Length", "score", "reason"
  ))
})

test_that("plain degrees take a CRS, in either order and by group", {
  skip_if_not_installed("sf")
  withr::local_seed(1)
  lon <- (c(170, stats::rnorm(59, 179.8, 0.3)) + 180) %% 360 - 180
  fixes <- data.frame(lat = stats::rnorm(60, -17, 0.3), lon)
  expect_identical(which(expect_silent(flag_outliers(fixes, crs = 4326))), 1L)
  fit <- peel_outliers(lon ~ lat, fixes, crs = 4326)
  expect_match(fit$reason, "^`lon` is 170, but .* 179")
  expect_identical(predict(fit, fixes), is_peeled(fit))
  both <- peel_outliers(rbind(fixes, -fixes), by = gl(2, 60), crs = 4326)
  expect_setequal(both$index, c(1, 61))
  expect_refusal(flag_outliers(~., flowers, crs = 4326), "two coordinates, not with 4 columns")
})
