# Bad fixes: planted jumps that are found, false alarms, and the time of a long track.

as_track <- function(steps, hours = seq_along(steps)) {
  at <- cumsum(steps)
  data.frame(x = Re(at), y = Im(at), time = hours)
}

headings <- function(n, turn) exp(1i * cumsum(rnorm(n, 0, turn)))

gps_error <- function(n, sd) complex(real = rnorm(n, 0, sd), imaginary = rnorm(n, 0, sd))

made_tracks <- list(
  wandering = function(n) as_track(rgamma(n, 0.8, scale = 150) * headings(n, 1)),
  `long-tailed steps` = function(n) as_track(rlnorm(n, 4, 1) * headings(n, 1.2)),
  migrating = function(n) as_track(rgamma(n, 4, scale = 2000) * headings(n, 0.2)),
  `long pauses` = function(n) {
    lags <- sample(c(1, 1, 1, 1, 3, 72), n, TRUE)
    as_track(rexp(n, 1 / 100) * sqrt(lags) * headings(n, 1), cumsum(lags))
  },
  `uneven lags` = function(n) {
    lags <- rexp(n)
    as_track(rgamma(n, 3, scale = 300) * lags * headings(n, 0.5), cumsum(lags))
  },
  `resting by day` = function(n) {
    moves <- rexp(n, 1 / 300) * headings(n, 1) * (seq_len(n) %% 24 < 6)
    as_track(moves + diff(c(0, gps_error(n, 8))))
  },
  `about a home` = function(n) {
    at <- stats::filter(rexp(n) * normal_cloud(n), 0.7, "recursive")
    data.frame(x = 100 * c(at[, 1]), y = 100 * c(at[, 2]), time = seq_len(n))
  },
  `still, and rounded` = function(n) as_track(diff(c(0, round(gps_error(n, 0.25))))),
  `dates alone` = function(n) {
    as_track(rgamma(n, 0.8, scale = 150) * headings(n, 1), seq_len(n) %/% 6)
  }
)

# Each burst of the package's data sets, with the fixes that have a place.
real_tracks <- function() {
  place <- new.env()
  names <- utils::data(package = "adehabitatLT")$results[, "Item"]
  utils::data(list = setdiff(names, "ibexraw"), package = "adehabitatLT", envir = place)
  bursts <- lapply(mget(ls(place), place), function(set) {
    if (is.data.frame(set)) list(set) else unclass(if (is.null(set$traj)) set else set$traj)
  })
  lapply(unlist(bursts, recursive = FALSE), function(burst) {
    track <- stats::na.omit(data.frame(x = burst$x, y = burst$y, time = as.double(burst$date)))
    track[order(track$time), ]
  })
}

bad_fixes <- function(track) which(suppressWarnings(flag_outliers(y ~ x, track, time = "time")))

# The share that is found of `count` fixes in a row, moved by three times the steps' 99th
# percentile.
found_share <- function(track, count) {
  steps <- Mod(diff(complex(real = track$x, imaginary = track$y)))
  jump <- polar(3 * stats::quantile(steps, 0.99), any_angle(1))
  rows <- sample(nrow(track) - count - 1, 1) + seq_len(count)
  track[rows, 1:2] <- track[rows, 1:2] + rep(jump, each = count)
  mean(rows %in% bad_fixes(track))
}

bench_track_rates <- function() {
  sizes <- c(20, 100, 1000, 1e4)
  percent <- function(samples, measure) {
    set.seed(1)
    sprintf("%.0f", 100 * mean(replicate(samples, measure())))
  }
  table_head("Clean tracks with any flag, %", paste(figure(sizes), "fixes"))
  for (name in names(made_tracks)) {
    table_row(name, vapply(sizes, FUN.VALUE = "", function(n) {
      percent(200, function() length(bad_fixes(made_tracks[[name]](n))) > 0)
    }))
  }
  table_head("Planted jumps found, %", "Single", "In pairs", "In threes")
  for (name in names(made_tracks)) {
    table_row(name, vapply(1:3, FUN.VALUE = "", function(count) {
      percent(200, function() found_share(made_tracks[[name]](500), count))
    }))
  }
  if (nzchar(system.file(package = "adehabitatLT"))) {
    tracks <- real_tracks()
    table_row(paste(length(tracks), "real tracks"), vapply(1:3, FUN.VALUE = "", function(count) {
      percent(20, function() vapply(tracks, found_share, 0, count))
    }))
    table_head("Untouched real tracks", "Fixes", "Flagged")
    for (is_deer in c(TRUE, FALSE)) {
      some <- tracks[startsWith(names(tracks), "capreochiz") == is_deer]
      counts <- c(sum(vapply(some, nrow, 0L)), length(unlist(lapply(some, bad_fixes))))
      table_row(
        if (is_deer) "`capreochiz`, a roe deer" else "all the others", prettyNum(counts, ",")
      )
    }
  }
}

bench_track_speed <- function() {
  table_head("A million fixes", "ms", "Time / the same with no `time`")
  set.seed(1)
  track <- made_tracks$wandering(1e6)
  cases <- list(
    `in order` = list(track), shuffled = list(track[sample(1e6), ]),
    `in degrees` = list(transform(track, x = x / 1e5, y = y / 1e5), crs = 4326),
    `in 1,000 groups` = list(track, by = gl(1000, 1000))
  )
  for (name in names(cases)) {
    job <- function(time = NULL) {
      function() suppressWarnings(do.call(flag_outliers, c(y ~ x, cases[[name]], time = time)))
    }
    times <- medians(list(job(time = "time"), job()), 3)
    table_row(name, figure(times[1] * c(1000, 1 / times[2])))
  }
}
