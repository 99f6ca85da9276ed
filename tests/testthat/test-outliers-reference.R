old <- withr::with_seed(1, people(300))
new <- withr::with_seed(2, within(people(40), weight[7] <- 10 * weight[7]))
fit <- peel_outliers(~., old)

test_that("new rows get flags, cells and reasons, from columns that are matched by name", {
  judged <- expect_silent(peel_outliers(cbind(note = "a", new[4:1]), reference = fit))
  expect_identical(judged$index, 7L)
  expect_identical(judged$cells$fix, new$weight[7] / 10)
  expect_identical(predict(fit, new), is_peeled(judged))
  expect_identical(flag_outliers(~., new, reference = fit), is_peeled(judged))
  expect_identical(predict(fit), is_peeled(fit))
  expect_output(print(judged), "1 outlier among 40 rows, against 300 reference rows")
  expect_identical(predict(fit, new[0, ]), logical())
  expect_refusal(predict(fit, new[-2]), "no column `weight`")
  expect_refusal(predict(fit, within(new, pulse[2] <- Inf)), "row 2 is infinite")
  plane <- peel_outliers(new, reference = peel_outliers(log(weight) ~ height, old))
  expect_identical(plane$cells$column, "log(weight)")
  expect_refusal(peel_hull(plane), "are of new rows")
})

test_that("a new row is flagged about where it would be among the reference's rows", {
  withr::local_seed(3)
  for (width in 1:3) {
    rows <- related(150, width)
    guests <- related(60, width) * stats::runif(60, 1, 12)
    joined <- apply(guests, 1, function(guest) flag_outliers(rbind(guest, rows))[1])
    expect_gt(min(table(joined)), 10)
    expect_gte(mean(joined == flag_outliers(guests, reference = peel_outliers(rows))), 0.9)
  }
})

test_that("clean new rows are seldom flagged, and the reference's own never", {
  kinds <- list(
    function() people(200), function() exp(related(200, 2)), function() round(related(200, 1)),
    function() at_sites(200, 12, 2), function() exp(related(200)) * (stats::runif(600) < 0.3),
    function() replace(related(200, 4), stats::runif(800) < 0.1, NA)
  )
  for (make in kinds) {
    expect_lte(share(samples = 30, function() {
      rows <- as.matrix(make())
      reference <- peel_outliers(rows[1:100, , drop = FALSE], na.rm = TRUE)
      found <- flag_outliers(rows, reference = reference, na.rm = TRUE)
      stopifnot(which(found[1:100]) %in% reference$index)
      any(found[-(1:100)])
    }), 0.1)
  }
})

test_that("no new row affects another, so all of them may be flagged", {
  withr::local_seed(4)
  rough <- new * stats::rlnorm(160, 0, 0.15)
  rough$income[1:30] <- NA
  all <- peel_outliers(rough, reference = fit)
  each <- lapply(1:40, function(row) peel_outliers(rough[row, ], reference = fit))
  expect_identical(vapply(each, `[[`, 0, "score"), all$score)
  expect_identical(unlist(lapply(each[all$index], `[[`, "reason")), all$reason)
  expect_identical(all$index, order(-all$score)[seq_along(all$index)])
  inches <- expect_silent(peel_outliers(transform(old, height = height / 2.54), reference = fit))
  expect_identical(inches$cells$column, rep("height", 300))
  expect_output(print(inches), "found 300 outliers.*300 rows: `height`")
})

test_that("piles, copies, constants and 0/1 columns of the reference hold for new rows", {
  odd <- function(rows) cbind(rows, cm = rows$height, month = 1, sex = seq_len(nrow(rows)) %% 2)
  coded <- within(odd(old), pulse[1:100] <- 999)
  expect_caution(reference <- peel_outliers(~., coded), "999 in 100 rows")
  rows <- odd(old[101:106, ])
  rows$pulse[1] <- 999
  rows$month[2] <- 2
  rows$cm[3] <- rows$cm[3] + 5
  rows$sex[4] <- 99
  expect_identical(predict(reference, rows), 1:6 %in% 3:4)
})

test_that("groups are matched by value, and one warning names those that cannot be judged", {
  reference <- suppressWarnings(peel_outliers(~., iris[1:105, ], by = "Species"))
  rows <- transform(iris[c(1, 51, 51, 101, 2), ], Species = c(
    "versicolor", "versicolor", "setosa", "virginica", "new"
  ))
  expect_caution(found <- predict(reference, rows), "2 groups (`new`, `virginica`)")
  expect_identical(found, c(TRUE, FALSE, TRUE, FALSE, FALSE))
  expect_refusal(predict(reference, rows[1:4]), "no column `Species`")
  numbered <- peel_outliers(~., iris, by = 1e5 * as.double(iris$Species))
  expect_identical(flags(iris[c(1, 1), ], by = c(100000L, 200000L), reference = numbered), 2L)
})

test_that("new degrees are judged in the reference's planes, from any CRS", {
  skip_if_not_installed("sf")
  withr::local_seed(5)
  fixes <- data.frame(lon = stats::rnorm(120, c(10, 100), 0.1), lat = stats::rnorm(120, 50, 0.1))
  fixes$herd <- c("west", "east")
  rows <- data.frame(lat = 50, lon = c(10, 12, 100), herd = c("west", "west", "east"))
  moved <- sf::st_transform(sf::st_as_sf(rows, coords = c("lon", "lat"), crs = 4326), 3857)
  grouped <- peel_outliers(lat ~ lon, fixes, by = "herd", crs = 4326)
  western <- peel_outliers(lat ~ lon, fixes[fixes$herd == "west", ], crs = 4326)
  for (given in list(rows, moved)) {
    expect_identical(flags(given, reference = grouped), 2L)
    expect_equal(peel_outliers(given, reference = western)$cells$value, c(100, 50, 12, 50))
  }
})

test_that("a setting that is the reference's cannot be changed", {
  expect_refusal(flag_outliers(new, reference = old), "must be a result of `peel_outliers()`")
  expect_refusal(flag_outliers(new, alpha = 0.2, reference = fit), "`alpha` is the reference's")
  expect_refusal(flag_outliers(new, max_prop = 0.2, reference = fit), "does not go with")
  expect_refusal(flag_outliers(new, by = gl(2, 20), reference = fit), "but it has none")
  expect_refusal(flag_outliers(weight ~ height, new, reference = fit), "are the reference's")
  skip_if_not_installed("sf")
  expect_refusal(flag_outliers(new, crs = 4326, reference = fit), "`crs` is the reference's")
})

test_that("chunks on two workers, against one reference, get the cells of the whole table", {
  skip_if_not_installed("future.apply")
  withr::local_seed(6)
  rows <- people(2000)
  rows$weight[c(3, 1400, 1999)] <- -rows$weight[c(3, 1400, 1999)]
  files <- file.path(withr::local_tempdir(), paste0(1:4, ".csv"))
  Map(utils::write.csv, split(rows, gl(4, 500)), files)
  plan <- future::plan("multisession", workers = 2)
  withr::defer(future::plan(plan))
  found <- do.call(rbind, future.apply::future_lapply(files, function(file, reference) {
    chunk <- utils::read.csv(file)
    cells <- awpeel::peel_outliers(chunk, reference = reference)$cells
    cbind(cells[-1], row = chunk$X[cells$row], worker = rep(Sys.getpid(), nrow(cells)))
  }, reference = fit))
  expect_length(setdiff(found$worker, Sys.getpid()), 2)
  whole <- peel_outliers(rows, reference = fit)$cells
  expect_true(all(c(3, 1400, 1999) %in% whole$row))
  expect_equal(found[order(found$row), names(whole)], whole[order(whole$row), ], ignore_attr = TRUE)
})
