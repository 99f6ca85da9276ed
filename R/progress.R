# The progress line of a long interactive run.

# How long a job runs before it shows its progress.
quiet_seconds <- function() if (interactive()) 2 else Inf

# lapply(), with a progress line in a long interactive run. Each item's `job` gets a `quiet` of its
# own for C, or for another such loop: the seconds that are left, the share of the whole that is
# done, and the item's own share, which goes by its weight.
lapply_with_progress <- function(items, job, quiet = quiet_seconds(),
                                 weights = rep(1, length(items))) {
  whole <- c(quiet, 0, 1)
  shares <- whole[3] * weights / max(sum(weights), 1)
  done <- whole[2] + cumsum(shares) - shares
  start <- proc.time()[[3]]
  shown <- FALSE
  on.exit(if (shown) cat("\r", strrep(" ", 13), "\r", sep = "", file = stderr()))
  lapply(seq_along(items), function(i) {
    left <- max(whole[1] - (proc.time()[[3]] - start), 0)
    if (i > 1 && left == 0) {
      cat(sprintf("\rPeeling: %3.0f%%", 100 * done[i]), file = stderr())
      shown <<- TRUE
    }
    job(items[[i]], c(left, max(done[i], 0), shares[i]))
  })
}
