# The frame in which outliers are judged. It comes from the cloud's "core", the least-area hull
# of most of the rows, so that outliers cannot pull it and the axes' units do not matter.

# The exact search on a sample of this size takes a few milliseconds.
core_sample_size <- 200

# `xy` is a list of two vectors, sorted by x and then y. A share `trim` is left out of the core,
# and up to `most` rows may be outliers. Returns a list of:
#   xy        the rows, in a frame where the core has mean 0, no correlation and sd 1
#   distance  of each row from the origin there
#   score     how far the core's hull must swell to reach each row
#   scaled    the given x and y, brought near 1
#   axes      a matrix whose columns are one unit of those two, in the frame
core_frame <- function(xy, trim, most) {
  scaled <- lapply(xy, standardize)
  xy <- lapply(scaled, `[[`, "values")
  size <- length(xy[[1]])
  drawn <- min(size, core_sample_size)
  sample <- lapply(xy, `[`, ceiling((seq_len(drawn) - 0.5) * size / drawn))
  peel <- .Call(C_near_least, sample, 0, trim, TRUE, Inf)
  corners <- lapply(sample, `[`, checked(peel, list(size = drawn))$hull)
  swell <- checked(.Call(C_gauge, xy, corners), list(size = size))$gauge
  is_core <- swell <= max(middle_values(swell, 1 - trim), 1 + 1e-9)

  # What is left of y after regression on x is uncorrelated with x.
  centred <- lapply(xy, function(values) values - mean(values[is_core]))
  core <- lapply(centred, `[`, is_core)
  noise <- vapply(scaled, `[[`, 0, "noise")
  x_sd <- core_spread(centred[[1]], is_core, noise[1], most, scaled[[1]]$unit)
  slope <- mean(core[[1]] * core[[2]]) / x_sd^2
  rest <- centred[[2]] - slope * centred[[1]]
  rest_noise <- noise[2] + abs(slope) * noise[1]
  rest_sd <- core_spread(rest, is_core, rest_noise, most, scaled[[2]]$unit)
  frame <- list(centred[[1]] / x_sd, rest / rest_sd)
  is_flat <- max(abs(core[[1]])) <= noise[1] || max(abs(rest[is_core])) <= rest_noise
  distance <- sqrt(frame[[1]]^2 + frame[[2]]^2)
  list(
    xy = frame, distance = distance, score = if (is_flat) distance / 2 else swell,
    scaled = xy, axes = cbind(c(1 / x_sd, -slope / rest_sd), c(0, 1 / rest_sd))
  )
}

# Values near 1, so that no sum overflows, and the `noise` that rounding may have left in them.
# If they were whole numbers, `unit` is what 1 has become, and otherwise 0.
standardize <- function(values) {
  centre <- middle_values(values)
  offsets <- values / 2 - centre / 2
  apart <- abs(offsets[seq.int(1, length(offsets), length(offsets) %/% 1e4 + 1)])
  apart <- if (any(apart > 0)) apart[apart > 0] else abs(offsets[offsets != 0])
  spread <- if (length(apart) > 0) middle_values(apart) else max(abs(centre), 1)
  unit <- if (centre == floor(centre) && all(values == floor(values))) 0.5 / spread else 0
  values <- offsets / spread
  if (max(values, -min(values)) > 1e50) values <- pmin(pmax(values, -1e50), 1e50)
  list(values = values, noise = 1e-9 + 1e-13 * abs(centre) / spread, unit = unit)
}

# The core's standard deviation. If it has none, a few rows off its line are outliers however
# near they are. But more than `most` are part of the cloud, and give it a width: a generous
# one, since the rows on the line hide how their tail thins out. So are whole numbers that
# are just one `unit` off it, as in sparse counts.
core_spread <- function(values, is_core, noise, most, unit) {
  spread <- sqrt(mean(values[is_core]^2))
  if (spread > noise) {
    return(spread)
  }
  off <- abs(values[abs(values) > 100 * noise])
  if (length(off) > most) {
    3 * middle_values(off)
  } else if (any(off <= 1.001 * unit)) {
    3 * unit
  } else {
    100 * noise
  }
}
