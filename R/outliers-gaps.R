# Outliers are the rows beyond a gap that is too wide for the tail inside it.
#
# In an exponential tail, the gap after the j-th row, times j, is
# itself exponential with the tail's own scale (Renyi, 1953). So it can be tested against the
# scale of the next rows. Lighter tails give smaller gaps, and so fewer false alarms.

# These were tuned on the clouds in inst/bench/outliers.R. Lengths are in the core's sd.
gap_rule <- list(
  tests = 17, # how many independent tests all the tails and gaps amount to
  window = c(20, 300), # the fewest and the most rows from which a scale is taken
  least_scale = 0.25, # so that a sharp edge or a heap of rounded values is no cliff
  # A gap counts j^power times, and not j times. That saves most of `alpha` for the outermost
  # gaps, and means that a deep gap must be wide in itself.
  power = 0.6, most_weight = 4
)

# Cuts at the least likely gap of all, then looks again at what is left: the rows that have gone
# must not count towards j. A larger `alpha` just carries the same series of cuts further.
# No cut goes as deep as the row `heap`, which may be NULL.
cut_at_gaps <- function(tails, alpha, size, usual, depth, heap) {
  is_out <- logical(size)
  repeat {
    gone <- sum(is_out)
    gaps <- lapply(tails, widest_gap, is_out, size - gone, usual - gone, depth - gone, heap, alpha)
    best <- gaps[[which.min(vapply(gaps, `[[`, 0, "log_chance"))]]
    if (best$log_chance >= log(alpha / gap_rule$tests)) {
      return(which(is_out))
    }
    is_out[best$rows] <- TRUE
  }
}

# No narrower gap can be too wide.
least_gap <- function(alpha) {
  -log(alpha / gap_rule$tests) * gap_rule$least_scale / gap_rule$most_weight
}

# The least likely gap in one tail: its `log_chance` in clean data, and the `rows` beyond it.
widest_gap <- function(tail, is_out, size, usual, depth, heap, alpha) {
  left <- which(!is_out[tail$rows])
  values <- tail$values[left]
  if (!is.null(heap)) depth <- min(depth, which(tail$rows[left] == heap) - 1)
  j <- seq_len(max(min(depth, length(left) - 2), 0))
  gaps <- gap_widths(tail, left[j], left[j + 1])
  best <- list(log_chance = 0)
  for (j in which(gaps > least_gap(alpha))) {
    # Beyond the usual share of outliers, a group is more likely a part of the cloud.
    weight <- if (j > usual) 1 else min(j^gap_rule$power, gap_rule$most_weight)
    log_chance <- gap_log_chance(weight * gaps[j], values, j, size)
    if (log_chance < best$log_chance) {
      best <- list(log_chance = log_chance, rows = tail$rows[left[seq_len(j)]])
    }
  }
  best
}

# The ratio of an exponential gap to the mean of w others exceeds t with chance (1 + t / w)^-w.
gap_log_chance <- function(gap, values, j, size) {
  window <- min(max(3 * j, gap_rule$window[1]), gap_rule$window[2])
  window <- min(window, round(0.35 * (size - j)), length(values) - j - 1)
  excess <- values[j + seq_len(window)] - values[j + window + 1]
  # If the rows beyond the gap are clean, they count as if at its inner edge. A large group
  # would hide itself that way, so only a few do.
  scale <- max((sum(excess) + min(j, 4) * excess[1]) / window, gap_rule$least_scale)
  -window * log1p(gap / scale / window)
}
