# Home ranges: the time of peel_range(), and how well `coverage` foretells fresh fixes.

bench_ranges <- function() {
  if (!requireNamespace("sf", quietly = TRUE)) {
    return(message("Home ranges need sf."))
  }
  fixes <- data.frame(animal = rep(1:100, each = 1000), 5e5 + 1000 * draw("normal", 1e5))
  points <- sf::st_as_sf(fixes, coords = 2:3, crs = 32633)
  jobs <- list(
    "`peel_range()`" = function(percent) peel_range(points, percent, by = "animal"),
    "`peel_range(method = \"centroid\")`" = function(percent) {
      peel_range(points, percent, by = "animal", method = "centroid")
    }
  )
  if (suppressMessages(requireNamespace("adehabitatHR", quietly = TRUE))) {
    spatial <- sf::as_Spatial(points)
    jobs[["`adehabitatHR::mcp()`"]] <- function(percent) adehabitatHR::mcp(spatial, percent)
  }
  cells <- lapply(c(95, 50), function(percent) {
    times <- medians(lapply(jobs, function(job) function() job(percent)), 3)
    cbind(1000 * times, times / times[length(jobs)])
  })
  heads <- outer(c("ms", "Time / the last row's"), c("95%", "50%"), paste, sep = ", ")
  table_head("100 animals of 1,000 fixes", heads)
  for (i in seq_along(jobs)) table_row(names(jobs)[i], figure(do.call(cbind, cells)[i, ]))

  sizes <- c(50, 200, 1000)
  table_head("Mean of `coverage` less the share held", outer(sizes, c("at 95%", "at 50%"), paste))
  for (shape in c("normal", "square", "heavy", "banana", "ring")) {
    errors <- vapply(sizes, coverage_errors, c(0, 0), shape = shape)
    table_row(shape, sprintf("%+.3f", t(errors)))
  }
}

coverage_errors <- function(n, shape) {
  animals <- if (n < 1000) 60 else 20
  fixes <- draw(shape, n * animals + 2e4)
  fresh <- tail(fixes, 2e4)
  ranges <- peel_range(head(fixes, -2e4), c(95, 50), by = rep(seq_len(animals), n))
  held <- vapply(ranges$hull, function(hull) mean(!predict(awpeel(hull, 0), unname(fresh))), 0)
  rowMeans(matrix(ranges$coverage - held, 2))
}
