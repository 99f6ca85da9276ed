# What a user would pick instead. Each `remove` gives k rows of the matrix x.

chull_area <- function(x) {
  ring <- x[chull(x), , drop = FALSE]
  after <- c(seq_len(nrow(ring))[-1], 1)
  abs(sum(ring[, 1] * ring[after, 2] - ring[after, 1] * ring[, 2])) / 2
}

# A careful loop: only the two outer layers can matter to one step.
chull_loop <- function(x, k) {
  rows <- seq_len(nrow(x))
  for (step in seq_len(k)) {
    first <- rows[chull(x[rows, ])]
    inner <- setdiff(rows, first)
    outer <- c(first, inner[chull(x[inner, ])])
    areas <- vapply(seq_along(first), function(i) chull_area(x[outer[-i], ]), 0)
    rows <- rows[rows != first[which.min(areas)]]
  }
  setdiff(seq_len(nrow(x)), rows)
}

greatest <- function(scores, k) order(scores, decreasing = TRUE)[seq_len(k)]

list(
  list(
    name = "`awpeel()`", package = "awpeel", remove = function(x, k) awpeel(x, k)$index, job = ""
  ),
  list(
    name = "a loop over `chull()`", package = "grDevices", remove = chull_loop,
    job = "the same"
  ),
  list(
    name = "the centroid rule", package = "base",
    remove = function(x, k) greatest((x[, 1] - mean(x[, 1]))^2 + (x[, 2] - mean(x[, 2]))^2, k),
    job = "different: distance from the mean, once, as home-range packages do"
  ),
  list(
    name = "`dbscan::lof()`", package = "dbscan",
    remove = function(x, k) greatest(dbscan::lof(x), k),
    job = "different: local density, which also finds outliers inside the hull"
  ),
  list(
    name = "`robustbase::covMcd()`", package = "robustbase",
    remove = function(x, k) greatest(robustbase::covMcd(x)$mah, k),
    job = "different: distance from a robust ellipse"
  )
)
