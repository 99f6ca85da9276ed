# What the parts of the benchmark share: timing, and writing tables.

draw <- function(shape, n) {
  set.seed(1)
  c(shapes, dens = den_track)[[shape]](n)
}

# One timing of a job, repeated until the clock can resolve it.
seconds <- function(job) {
  gc()
  start <- as.double(Sys.time())
  calls <- 0
  repeat {
    for (i in seq_len(max(calls, 1))) job()
    calls <- calls + max(calls, 1)
    spent <- as.double(Sys.time()) - start
    if (spent > 0.05) break
  }
  spent / calls
}

# The jobs take turns, so that a slow spell of the machine hits them alike.
medians <- function(jobs, rounds = 5) {
  apply(matrix(replicate(rounds, vapply(jobs, seconds, 0)), length(jobs)), 1, median)
}

# What a process has allocated before changes its times, and can hide a rise in
# memory. So each figure gets a new one.
in_new_process <- function(job) {
  file <- tempfile()
  save(list = c(ls(globalenv()), "job"), file = file, envir = environment())
  code <- "library(awpeel); file <- commandArgs(TRUE); load(file); saveRDS(job(), file)"
  stopifnot(system2(file.path(R.home("bin"), "Rscript"), shQuote(c("-e", code, file))) == 0)
  readRDS(file)
}

# By how many bytes a job raises the process's peak memory, on Linux.
peak_rise <- function(job) {
  peak <- function() {
    1024 * as.double(gsub("\\D", "", grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)))
  }
  gc()
  writeLines("5", "/proc/self/clear_refs") # the peak starts again from here
  before <- peak()
  job()
  peak() - before
}

# The lines of each table so far, by its first cell.
report <- list2env(list(tables = list()))

table_head <- function(title, ...) {
  report$title <- title
  cat("\n")
  table_row(title, ...)
  table_row(rep("---", 1 + length(c(...))))
}

table_row <- function(...) {
  line <- paste("|", paste(c(...), collapse = " | "), "|")
  writeLines(line)
  report$tables[[report$title]] <- c(report$tables[[report$title]], line)
}

# Each new table replaces the one in the file that has the same first cell.
write_tables <- function(file) {
  lines <- readLines(file)
  for (title in names(report$tables)) {
    first <- which(startsWith(lines, paste("|", title, "|")) & c(TRUE, head(lines, -1) == ""))
    if (length(first) != 1) stop(file, " must have one table that starts with: ", title)
    last <- first + match(FALSE, startsWith(c(lines[-seq_len(first)], ""), "|")) - 1
    lines <- append(lines[-(first:last)], report$tables[[title]], first - 1)
  }
  writeLines(lines, file)
  report$tables <- list()
}

figure <- function(values) {
  vapply(signif(values, 2), format, "", big.mark = ",", scientific = FALSE)
}

# The yardstick for all but a small k: one order() of 1e6 doubles.
sorting_job <- function() {
  set.seed(1)
  values <- runif(1e6)
  order(values)
  function() order(values)
}
