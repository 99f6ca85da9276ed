# The rules as ?awpeel words them, the slow way and with none of the package's
# code. On small whole numbers every area is exact, so ties are true ties.

cross <- function(xy, a, b, c) {
  (xy[b, 1] - xy[a, 1]) * (xy[c, 2] - xy[a, 2]) - (xy[b, 2] - xy[a, 2]) * (xy[c, 1] - xy[a, 1])
}

# The first of `rows` at each location, from the least (x, y).
sorted_locations <- function(xy, rows) {
  rows <- rows[order(xy[rows, 1], xy[rows, 2], rows)]
  rows[!duplicated(complex(real = xy[rows, 1], imaginary = xy[rows, 2]))]
}

rows_at <- function(xy, rows, row) rows[xy[rows, 1] == xy[row, 1] & xy[rows, 2] == xy[row, 2]]

# Strict vertices, counter-clockwise from the least (x, y).
slow_hull <- function(xy, rows = seq_len(nrow(xy))) {
  rows <- sorted_locations(xy, rows)
  half <- function(rows) {
    chain <- integer()
    for (row in rows) {
      while ((top <- length(chain)) > 1 && cross(xy, chain[top - 1], chain[top], row) <= 0) {
        chain <- chain[-top]
      }
      chain <- c(chain, row)
    }
    chain[-length(chain)]
  }
  if (length(rows) < 2) rows else c(half(rows), half(rev(rows)))
}

following <- function(ring) c(ring[-1], utils::head(ring, 1))

ring_area <- function(xy, ring) sum(cross(xy, ring[1], ring, following(ring))) / 2

slow_area <- function(xy, rows = seq_len(nrow(xy))) ring_area(xy, slow_hull(xy, rows))

ring_length <- function(xy, ring) {
  sum(sqrt(rowSums((xy[ring, , drop = FALSE] - xy[following(ring), ])^2)))
}

# Each vertex's sensitivity, and the score by which it is ranked.
slow_scores <- function(xy, rows, objective) {
  hull <- slow_hull(xy, rows)
  vertices <- sorted_locations(xy, hull)
  counts <- vapply(vertices, function(vertex) length(rows_at(xy, rows, vertex)), 0)
  falls <- vapply(vertices, function(vertex) {
    after <- slow_hull(xy, setdiff(rows, rows_at(xy, rows, vertex)))
    switch(objective,
      area = ring_area(xy, hull) - ring_area(xy, after),
      perimeter = ring_length(xy, hull) - ring_length(xy, after),
      count = 1 + length(setdiff(after, hull))
    )
  }, 0)
  scores <- falls
  if (length(hull) == 2) {
    line <- sorted_locations(xy, rows)
    inner <- line[c(2, length(line) - 1)]
    scores <- rowSums(abs(xy[vertices, ] - xy[inner, ]))
  }
  list(vertices = vertices, sensitivity = falls / counts, score = scores / counts)
}

slow_peel <- function(xy, objective = "area") {
  rows <- seq_len(nrow(xy))
  peel <- list(index = integer(), sensitivity = numeric(), area = slow_area(xy))
  while (length(rows) > 0) {
    scores <- slow_scores(xy, rows, objective)
    best <- which.max(scores$score)
    for (row in rows_at(xy, rows, scores$vertices[best])) {
      rows <- setdiff(rows, row)
      peel <- Map(c, peel, list(row, scores$sensitivity[best], slow_area(xy, rows)))
    }
  }
  peel
}

slow_least_area <- function(xy, k) {
  min(utils::combn(nrow(xy), nrow(xy) - k, function(rows) slow_area(xy, rows)))
}

# Which of the `tested` rows lie outside the ring (1), on it (0) or inside (-1).
slow_side <- function(xy, ring, tested) {
  vapply(tested, function(row) {
    turns <- cross(xy, ring, following(ring), row)
    in_box <- all(xy[row, ] >= apply(xy[ring, , drop = FALSE], 2, min)) &&
      all(xy[row, ] <= apply(xy[ring, , drop = FALSE], 2, max))
    if (in_box) -sign(min(turns)) else 1
  }, 0)
}

slow_layers <- function(xy, boundary) {
  layers <- rep(NA_integer_, nrow(xy))
  while (anyNA(layers)) {
    rows <- which(is.na(layers))
    hull <- slow_hull(xy, rows)
    outer <- if (boundary) {
      rows[slow_side(xy, hull, rows) == 0]
    } else {
      unlist(lapply(hull, rows_at, xy = xy, rows = rows))
    }
    layers[outer] <- max(0L, layers, na.rm = TRUE) + 1L
  }
  layers
}

slow_distpeel <- function(xy, metric) {
  rows <- order(xy[, 1], xy[, 2])
  index <- integer()
  while (length(rows) > 1) {
    left <- xy[rows, ]
    spread <- stats::cov(left)
    variances <- ifelse(diag(spread) > 0, diag(spread), 1)
    is_singular <- det(spread) <= 1e-12 * prod(diag(spread))
    if (metric != "mahalanobis" || is_singular) spread <- diag(variances)
    if (metric == "euclidean") spread <- diag(2)
    distances <- sqrt(stats::mahalanobis(left, colMeans(left), spread))
    farthest <- which(distances >= max(distances) * (1 - 1e-9))[1]
    index <- c(index, rows[farthest])
    rows <- rows[-farthest]
  }
  c(index, rows)
}
