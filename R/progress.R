# The progress line of a long interactive run.

# How long a job runs before it shows its progress.
quiet_seconds <- function() if (interactive()) 2 else Inf

# lapply(), with a progress line in a long interactive run. `job` is also told how long it
# may run before it shows a line of its own, which only a lone job does.
lapply_with_progress <- function(items, job, quiet = quiet_seconds()) {
  start <- proc.time()[[3]]
  shown <- FALSE
  on.exit(if (shown) cat("\r", strrep(" ", 13), "\r", sep = "", file = stderr()))
  lapply(seq_along(items), function(i) {
    if (i > 1 && proc.time()[[3]] - start >= quiet) {
      cat(sprintf("\rPeeling: %3d%%", (100 * (i - 1)) %/% length(items)), file = stderr())
      shown <<- TRUE
    }
    job(items[[i]], if (length(items) == 1) quiet else Inf)
  })
}
