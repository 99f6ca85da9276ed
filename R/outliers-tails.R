# A "tail" is the outermost rows in order: by their distance from the core, or along one of many
# directions. It has those `rows`, their `values`, and the rounding `steps` of the values.

tail_directions <- 24

# Tails that reach `depth` rows in, and far enough past that to measure a gap there.
list_tails <- function(frame, depth) {
  size <- length(frame$score)
  steps <- lapply(frame$scaled, rounding_steps)
  stride <- size %/% 2000
  if (stride < 2) {
    return(tails_among(seq_len(size), frame, steps, rep(-Inf, tail_directions + 1)))
  }
  # A gap among all the rows is a gap in any sample of them. So a sample shows how far in there
  # may be one, and the many rows inside that need not be sorted.
  no_floors <- rep(-Inf, tail_directions + 1)
  sampled <- tails_among(seq.int(stride, size, stride), frame, steps, no_floors)
  floors <- vapply(sampled, function(tail) {
    j <- seq_len(depth %/% stride + 50)
    deepest <- max(which(gap_widths(tail, j) > least_gap(1)), 0)
    tail$values[deepest + 10 + 2 * gap_rule$window[2] %/% stride]
  }, 0)
  tails_among(which(frame$distance >= min(floors)), frame, steps, floors)
}

# Of `rows`, each tail takes those whose values reach its floor.
tails_among <- function(rows, frame, steps, floors) {
  xy <- lapply(frame$xy, `[`, rows)
  tail_of <- function(values, floor, per_unit) {
    taken <- which(values >= floor)
    taken <- taken[order(values[taken], decreasing = TRUE, method = "radix")]
    rows <- rows[taken]
    list(
      rows = rows, values = values[taken],
      steps = pmax.int(per_unit[1] * steps[[1]][rows], per_unit[2] * steps[[2]][rows])
    )
  }
  along <- function(turn, floor) {
    direction <- c(cospi(2 * turn), sinpi(2 * turn))
    tail_of(direction[1] * xy[[1]] + direction[2] * xy[[2]], floor, abs(direction %*% frame$axes))
  }
  around <- tail_of(frame$distance[rows], floors[1], sqrt(colSums(frame$axes^2)))
  c(list(around), Map(along, seq_len(tail_directions) / tail_directions, floors[-1]))
}

# The gaps between the places `outer` and `inner` of a tail, less what rounding explains.
gap_widths <- function(tail, outer, inner = outer + 1) {
  tail$values[outer] - tail$values[inner] - pmax.int(tail$steps[outer], tail$steps[inner])
}

# For each value, the step to which it seems to be rounded, or 0. That is the distance to a
# neighbouring value, if both are repeated. Steps may be uneven, as after log(), but one counts
# as no more than twice the next: the rest is a true gap.
rounding_steps <- function(values) {
  size <- length(values)
  if (!anyDuplicated(values[seq.int(1, size, size %/% 1e4 + 1)])) {
    return(numeric(size))
  }
  order <- order(values, method = "radix")
  runs <- rle(values[order])
  gaps <- diff(runs$values)
  steps <- gaps * (runs$lengths[-1] > 1 & runs$lengths[-length(runs$lengths)] > 1)
  next_gaps <- if (length(gaps) > 1) pmin(c(gaps[-1], Inf), c(Inf, gaps[-length(gaps)])) else 0
  steps <- pmin(steps, 2 * next_gaps)
  replace(values, order, rep(pmax(c(steps, 0), c(0, steps)), runs$lengths))
}
