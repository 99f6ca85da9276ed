normal_points <- function(n) cbind(stats::rnorm(n), stats::rnorm(n))

lattice_points <- function(n, side = sample(2:7, 1)) {
  matrix(as.double(sample(side, 2 * n, replace = TRUE)), ncol = 2)
}

# Small inputs: in general position, on lattices, and on one line.
small_inputs <- function(count, most) {
  lapply(seq_len(count), function(i) {
    n <- sample(3:most, 1)
    switch(i %% 5 + 1,
      normal_points(n),
      outer(sample(9, n, replace = TRUE), sample(-2:2, 2, replace = TRUE) + 0),
      lattice_points(n),
      lattice_points(n),
      lattice_points(n, 30)
    )
  })
}

# Large enough for the filter and the shells to act.
large_inputs <- function(n) {
  angle <- stats::runif(n, 0, 2 * pi)
  along <- stats::rnorm(n)
  list(
    normal = normal_points(n),
    rounded = round(normal_points(n), 1),
    heavy = cbind(stats::rt(n, 2), stats::rt(n, 2)),
    ring = stats::runif(n, 0.9, 1) * cbind(cos(angle), sin(angle)),
    banana = cbind(along, along^2 + stats::rnorm(n, sd = 0.2), deparse.level = 0),
    track = apply(normal_points(n), 2, cumsum),
    lattice = lattice_points(n, 150)
  )
}

# A square of area 16 with a point inside, and row 6 sticking out by an area of 12.
house <- cbind(x = c(0, 4, 4, 0, 2, 2), y = c(0, 0, 4, 4, 2, 10))

answer <- function(fit) unclass(fit)[c("index", "sensitivity", "area", "hull", "n")]

expect_refusal <- function(code, pattern) {
  error <- testthat::expect_error({{ code }}, class = "awpeel_error")
  testthat::expect_match(conditionMessage(error), pattern, fixed = TRUE)
}

# expect_equal() averages, so one huge value would hide the errors of the rest.
expect_close <- function(actual, expected, tolerance = 1e-9) {
  close <- actual == expected | abs(actual - expected) <= tolerance * abs(expected)
  testthat::expect(
    length(actual) == length(expected) && isTRUE(all(close)),
    paste("Not close at", toString(utils::head(which(is.na(close) | !close))))
  )
}

local_canvas <- function(frame = parent.frame()) withr::local_pdf(NULL, .local_envir = frame)

reach_time_limit <- function() {
  on.exit(setTimeLimit())
  setTimeLimit(elapsed = 0.001)
  repeat sqrt(2)
}

expect_time_limit <- function(code) {
  testthat::expect_s3_class(testthat::expect_error(code, "time limit"), "simpleError")
}

as_points <- function(xy, crs = 4326) {
  sf::st_as_sf(data.frame(x = xy[, 1], y = xy[, 2]), coords = 1:2, crs = crs, na.fail = FALSE)
}

expect_caution <- function(code, pattern) {
  warning <- testthat::expect_warning({{ code }}, class = "awpeel_warning")
  testthat::expect_match(conditionMessage(warning), pattern, fixed = TRUE)
}

# The code between backquotes in a condition's message that starts with `start`.
advised_code <- function(code, start) {
  message <- tryCatch(code, awpeel_error = conditionMessage, awpeel_warning = conditionMessage)
  quoted <- strsplit(message, "`")[[1]]
  str2lang(quoted[startsWith(quoted, start)][1])
}

awkward_clouds <- function(n) {
  sites <- 40 * matrix(stats::runif(10), 5)
  den <- sample(5, n, replace = TRUE, prob = 1:5)
  along <- stats::runif(n) * (seq_len(n) %% 4 == 0)
  c(large_inputs(n)[c("ring", "banana", "track")], list(
    clusters = sites[den, ] + den * normal_points(n),
    dens = (1 - along) * sites[den, ] + along * sites[den %% 5 + 1, ] + normal_points(n) / 4,
    lattice = lattice_points(n, 14),
    decimals = round(normal_points(n), 1)
  ))
}

# An ltraj, as adehabitatLT lays it out.
ltraj <- function(crs = NULL) {
  burst <- function(id, shift) structure(data.frame(house + shift, dist = 1), id = id, burst = id)
  bursts <- list(burst("7", 0), burst("8", 50), burst("8", 50))
  structure(bursts, class = c("ltraj", "list"), proj4string = crs)
}

at_sites <- function(n, count, spread) {
  matrix(stats::runif(2 * count, 0, 400), count)[sample(count, n, TRUE), ] +
    spread * normal_points(n)
}

# The arguments of the calls to one of the graphics engine's routines.
engine_calls <- function(code, routine) {
  local_canvas()
  grDevices::dev.control("enable")
  code
  calls <- lapply(grDevices::recordPlot()[[1]], `[[`, 2)
  Filter(function(call) identical(call[[1]]$name, routine), calls)
}

# An animal that travels between a dozen dens, and rests at each.
track_with_dens <- function(n) {
  dens <- 3000 * matrix(stats::runif(24), 12)
  visits <- dens[sample(12, n %/% 50 + 2, replace = TRUE, prob = 1 / 1:12), ]
  step <- seq_len(n)
  along <- pmin(step %% 50 / 35, 1)
  drift <- apply(normal_points(n), 2, stats::filter, 0.95, "recursive")
  (1 - along) * visits[step %/% 50 + 1, ] + along * visits[step %/% 50 + 2, ] +
    60 * sinpi(along) * drift + 12 * normal_points(n)
}

# What the move2 package makes of sf points.
move2 <- function(points, id) {
  points$id <- id
  points$when <- .POSIXct(seq_len(nrow(points)), "UTC")
  structure(points, class = c("move2", class(points)), track_id_column = "id", time_column = "when")
}

# What `code` prints in a new R process, where `x` is read from a file.
said_afresh <- function(x, code) {
  file <- withr::local_tempfile()
  saveRDS(x, file)
  withr::local_envvar(R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep), R_TESTS = "")
  code <- paste("x <- readRDS(commandArgs(TRUE));", code)
  system2(file.path(R.home("bin"), "Rscript"), shQuote(c("-e", code, file)), TRUE, TRUE)
}

one_animal <- function(crs = NULL) {
  structure(unclass(ltraj())[1], class = c("ltraj", "list"), proj4string = crs)
}
