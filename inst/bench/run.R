# The benchmark, of the installed package. See README.md in this folder.
# Usage: Rscript inst/bench/run.R [the names of some `parts`, which are listed last]
library(awpeel)
script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
load_file <- function(name) source(file.path(dirname(script), paste0(name, ".R")))$value
files <- c(
  "timing", "shapes", "least", "ranges", "outliers", "tables", "slips", "new-rows", "tracks",
  "volumes"
)
for (name in files) load_file(name)
peers <- load_file("peers")

# `yardstick` makes the job to compare with, from the points.
measure <- function(work, shape, n, job, yardstick) {
  force(list(shape, n, job, yardstick))
  times <- in_new_process(function() {
    x <- draw(shape, n)
    medians(list(function() job(x), yardstick(x)))
  })
  table_row(work, shape, figure(c(1000 * times[1], times[1] / times[2])))
}

reading <- function(x) function() anyNA(x)

sorting <- function(x) sorting_job()

bench_speed <- function() {
  table_head("A small k", "Shape", "ms", "Time / `anyNA(x)`")
  for (shape in c(names(shapes)[1:7], "ring", "banana", "track")) {
    measure("`awpeel()`, k = 100 of 1e7", shape, 1e7, function(x) awpeel(x, 100), reading)
  }
  candidates <- function(x) peel_candidates(x, 100)
  measure("`peel_candidates()`, k = 100 of 1e7", "normal", 1e7, candidates, reading)
  measure("`chull()` of 1e7, for the hull alone", "normal", 1e7, chull, reading)

  table_head("Deeper", "Shape", "ms", "Time / `order()`")
  for (shape in names(shapes)) measure("`awpeel()`, all of 1e6", shape, 1e6, awpeel, sorting)
  normal <- function(work, n, job) measure(work, "normal", n, job, sorting)
  normal("`awpeel()`, 5% of 1e6", 1e6, function(x) awpeel(x, prop = 0.05))
  normal("`convex_layers()`, 1e6", 1e6, convex_layers)
  normal("`distpeel()`, 5% of 1e6", 1e6, function(x) distpeel(x, prop = 0.05))
  normal("`distpeel()`, all of 1e6", 1e6, distpeel)
  normal("`kpeel()`, k = 100 of 1e5", 1e5, function(x) kpeel(x, 100))
  normal("`kpeel()`, k = 500 of 1e4", 1e4, function(x) kpeel(x, 500))
  normal("`kpeel(step = 20)`, 5% of 1e5", 1e5, function(x) kpeel(x, prop = 0.05, step = 20))

  table_head("A small table", "Shape", "ms", "Time / `chull(x)`")
  hulling <- function(x) function() chull(x)
  measure("`awpeel()`, k = 5 of 100", "normal", 100, function(x) awpeel(x, 5), hulling)
}

peak_bytes_per_point <- function(n, k) {
  in_new_process(function() {
    x <- rnorm(2 * n)
    dim(x) <- c(n, 2)
    awpeel(datasets::cars, 1)
    peak_rise(function() awpeel(x, k)) / n
  })
}

bench_memory <- function() {
  if (!file.exists("/proc/self/status")) {
    return(message("Memory is measured on Linux only."))
  }
  table_head("Peak memory beyond the input, normal", "Bytes a point")
  bytes <- c(peak_bytes_per_point(1e7, 100), peak_bytes_per_point(1e6, 1e6))
  table_row("k = 100 of 1e7", figure(bytes[1]))
  table_row("all of 1e6", figure(bytes[2]))
}

bench_growth <- function() {
  sizes <- c(4e3, 1.2e4, 4e4, 1.2e5, 4e5)
  table_head("All of 4e5 / all of 4e4", "`awpeel()`", "`distpeel()`")
  png(file.path(dirname(script), "growth.png"), 1000, 620, res = 100)
  on.exit(dev.off())
  par(mfrow = c(3, 5), mar = c(2, 3, 2, 0.5), oma = c(2.5, 2.5, 0, 0), las = 1)
  for (shape in names(shapes)) {
    clouds <- lapply(sizes, draw, shape = shape)
    times <- medians(lapply(clouds, function(x) function() awpeel(x)))
    # With every point on the hull, distpeel() takes minutes.
    by_distance <- if (shape != "circle") {
      medians(lapply(clouds[c(3, 5)], function(x) function() distpeel(x)), 3)
    }
    table_row(shape, figure(times[5] / times[3]), c(figure(by_distance[2] / by_distance[1]), "")[1])
    plot(sizes, 1000 * times, "o", log = "xy", ylim = c(0.5, 3000), pch = 16, axes = FALSE)
    title(shape)
    lines(sizes, 1000 * times[1] * sizes * log(sizes) / (sizes[1] * log(sizes[1])), lty = 2)
    axis(1, c(1e4, 1e5), c("1e4", "1e5"))
    axis(2, c(1, 10, 100, 1000))
    box()
  }
  plot.new()
  legend("center", c("full peel", "n log n"), lty = 1:2, pch = c(16, NA), bty = "n")
  mtext(c("Points", "Milliseconds"), 1:2, 1, outer = TRUE, las = 0)
}

bench_peers <- function() {
  table_head(
    "5% of 2e4 normal points", "ms", "Time / `awpeel()`", "Area left / `awpeel()`", "Its job"
  )
  x <- draw("normal", 2e4)
  k <- 1000
  for (peer in Filter(function(peer) requireNamespace(peer$package, quietly = TRUE), peers)) {
    times <- medians(list(function() peer$remove(x, k), function() awpeel(x, k)), 3)
    area <- awpeel(x[-peer$remove(x, k), ], 0)$area / awpeel(x, k)$area[k + 1]
    table_row(peer$name, figure(times[1] * c(1000, 1 / times[2])), sprintf("%.3f", area), peer$job)
  }
}

parts <- list(
  speed = bench_speed, memory = bench_memory, growth = bench_growth, peers = bench_peers,
  least = bench_least, ranges = bench_ranges, outliers = bench_outliers, tables = bench_tables,
  search_speed = bench_search_speed, slips = bench_slips, new_rows = bench_new_row_rates,
  new_speed = bench_new_row_speed, tracks = bench_track_rates, track_speed = bench_track_speed,
  volumes = bench_volumes
)
chosen <- commandArgs(trailingOnly = TRUE)
if (length(chosen) > 0) parts <- parts[match.arg(chosen, names(parts), several.ok = TRUE)]
for (part in parts) {
  part()
  write_tables(file.path(dirname(script), "README.md"))
}
