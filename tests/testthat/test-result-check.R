# Every method, so that none is forgotten below.
methods <- list(
  print = function(fit) capture.output(print(fit)), summary = summary, table = as.data.frame,
  is_peeled = is_peeled, peel_hull = peel_hull, predict = predict, plot = plot,
  tidy = function(fit) generics::tidy(fit), glance = function(fit) generics::glance(fit),
  augment = function(fit) generics::augment(fit), sf = function(fit) sf::st_as_sf(fit),
  autoplot = function(fit) ggplot2::autoplot(fit)
)
needing_hull <- c("peel_hull", "sf")
for (package in c("generics", "ggplot2", "sf")) skip_if_not_installed(package)

test_that("every method reads the stored result of each class and version", {
  local_canvas()
  files <- list.files(test_path("fixtures"), "[.]rds$")
  classes <- rep(c("awpeel", "kpeel", "distpeel"), each = stored_version)
  peels <- sprintf("%s-%d.rds", classes, seq_len(stored_version))
  searches <- sprintf("peel_outliers-%d.rds", 2:stored_version)
  groups <- sprintf("groups-%d.rds", 3:stored_version)
  volumes <- sprintf("volume-%d.rds", 3:stored_version)
  tracks <- sprintf("track-%d.rds", 4:stored_version)
  expect_setequal(files, c(peels, searches, groups, volumes, tracks))
  for (file in tracks) {
    fit <- readRDS(test_path("fixtures", file))
    results <- lapply(methods[!names(methods) %in% needing_hull], function(method) method(fit))
    expect_identical(which(results$is_peeled), 7L)
  }
  for (file in volumes) {
    fit <- readRDS(test_path("fixtures", file))
    results <- lapply(methods[names(methods) != "sf"], function(method) method(fit))
    expect_identical(results$predict, is_peeled(awpeel(trees, 2)))
  }
  for (file in groups) {
    fit <- readRDS(test_path("fixtures", file))
    results <- lapply(methods[!names(methods) %in% needing_hull], function(method) method(fit))
    expect_identical(paste(results$tidy$row, results$tidy$Species), "60 versicolor")
    expect_identical(with_cells(fit)$cells$fix, 2.7)
    expect_identical(predict(fit, replace(iris[c(1, 51), ], "Species", "setosa")), c(FALSE, TRUE))
  }
  for (file in searches) {
    fit <- readRDS(test_path("fixtures", file))
    results <- lapply(methods, function(method) method(fit))
    new <- data.frame(body = c(50, 5e6), brain = c(200, 2))
    expect_identical(flag_outliers(new, reference = fit), c(FALSE, TRUE))
    expect_identical(which(results$predict), c(6L, 16L, 26L))
    expect_match(results$tidy$reason, "^`log[(](brain|body)[)]` is ")
  }
  for (file in peels) {
    fit <- readRDS(test_path("fixtures", file))
    results <- expect_silent(lapply(methods, function(method) method(fit)))
    expect_identical(results$glance$method, sub("-.*", "", file))
    expect_identical(row.names(results$tidy)[1], "g")
    expect_identical(results$predict, results$is_peeled)
    expect_identical(is_peeled(fit, 1), c(NA, rep(FALSE, 5), TRUE))
    expect_identical(peel_hull(fit, 1)[, 1][order(peel_hull(fit, 1)[, 1])], c(0, 0, 4, 4))
    new <- data.frame(east = 2, north = c(3, 7), X = 2, Y = c(3, 7))
    expect_identical(predict(fit, new, 1), c(FALSE, TRUE))
  }
})

test_that("a damaged result is an error in every method", {
  fit <- awpeel(rbind(house, NA), 2, na.rm = TRUE)
  points <- function(...) list(points = list(...))
  edits <- list(
    list(index = NULL), list(index = c(6L, 99L)), list(index = c(6L, NA)), list(index = c(6L, 6L)),
    list(index = c(6L, 7L)), list(index = c(0L, -1L)), list(index = c("6", "1")), list(index = 6L),
    list(hull = c(2L, 1e9L)), list(hull = rev(fit$hull)), list(hull = integer()),
    list(hull = 6L), list(area = 1), list(area = c(1, NaN, 1)),
    list(sensitivity = list(1, 2)), list(n = 99L), list(n = NULL),
    list(objective = 1), list(version = NULL), list(points = 1), points(size = 8),
    points(xy = house), points(xy = list(1, 2)), points(xy = matrix("a", 7, 2)),
    points(columns = "x"), points(row_names = "a"), points(map = list(plane = "a"))
  )
  for (edit in edits) {
    damaged <- utils::modifyList(fit, edit)
    for (method in methods) expect_refusal(method(damaged), "this result is damaged")
  }
})

test_that("any value in any field is either read or called damage", {
  fit <- awpeel(house, 2)
  values <- list(NA, NA_integer_, -1L, Inf, 1:2, "a", letters, factor(1), list(), list(1:2), sum)
  paths <- c(as.list(names(field_rules)), lapply(c("xy", "size", "map"), append, x = "points"))
  for (path in paths) {
    for (value in values) {
      edited <- fit
      edited[[path]] <- value
      outcome <- tryCatch(is_peeled(edited), awpeel_error = conditionMessage)
      expect_true(identical(outcome, is_peeled(fit)) || grepl("damaged|later version", outcome))
    }
  }
})

test_that("a time limit is not taken for damage", {
  .S3method("length", "awpeel_slow", function(x) reach_time_limit())
  fit <- awpeel(house, 2)
  class(fit$area) <- "awpeel_slow"
  expect_time_limit(is_peeled(fit))
})

test_that("a result from a later version asks for an update", {
  fit <- awpeel(house, 1)
  fit$version <- stored_version + 1L
  expect_refusal(is_peeled(fit), "Update the package")
})

test_that("outliers with no one hull refuse the methods that need it, and notice damage", {
  local_canvas()
  flowers <- iris
  flowers$Sepal.Width[60] <- 27
  for (fit in list(peel_outliers(~., flowers), peel_outliers(flowers[-(3:4)], by = "Species"))) {
    for (method in methods[needing_hull]) expect_refusal(method(fit), "needs the hull of one cloud")
    expect_refusal(plot(fit, "area"), "needs the hull")
    edits <- list(
      list(index = 999L), list(score = 1), list(reason = NULL), list(blame = list(first = 9L)),
      list(groups = list(of = 1L)), list(cells = 1), list(alpha = 2), list(shared = 1),
      list(reference = list(points = 1))
    )
    for (edit in edits) expect_refusal(print(utils::modifyList(fit, edit)), "is damaged")
  }
})
