# Brute force for volumes, exact on small whole numbers.

whole_det <- function(matrix) {
  if (all(matrix == round(matrix))) round(det(matrix)) else det(matrix)
}

# d! times the volume of the hull of the rows. Each face adds its cone from the first row, and the
# face's own volume comes from its shadow in one dimension less.
slow_content <- function(x) {
  x <- unique(x)
  d <- ncol(x)
  if (nrow(x) <= d) {
    return(0)
  }
  if (d == 1) {
    return(diff(range(x)))
  }
  cones <- list()
  for (rows in utils::combn(nrow(x), d, simplify = FALSE)) {
    offsets <- t(t(x) - x[rows[1], ])
    edges <- offsets[rows[-1], , drop = FALSE]
    normal <- vapply(1:d, function(j) (-1)^j * whole_det(edges[, -j, drop = FALSE]), 0)
    heights <- replace(drop(offsets %*% normal), rows, 0)
    face <- toString(which(heights == 0))
    if (heights[1] == 0 || any(heights * heights[1] < 0) || !is.null(cones[[face]])) next
    j <- which.max(abs(normal))
    base_content <- slow_content(x[heights == 0, -j, drop = FALSE])
    cones[[face]] <- abs(heights[1]) * base_content / abs(normal[j])
  }
  sum(unlist(cones))
}

slow_volume <- function(x) slow_content(x) / factorial(ncol(x))

# The rule of ?awpeel, with a hull for each candidate.
slow_volume_peel <- function(x) {
  left <- do.call(order, as.data.frame(x))
  index <- integer()
  while (length(left) > 0) {
    spanned <- qr(t(t(x[left, , drop = FALSE]) - x[left[1], ]))
    flat <- x[, spanned$pivot[seq_len(max(spanned$rank, 1))], drop = FALSE]
    places <- apply(x[left, , drop = FALSE], 1, toString)
    locations <- split(left, factor(places, unique(places)))
    whole <- slow_content(flat[left, , drop = FALSE])
    falls <- vapply(locations, function(rows) {
      (whole - slow_content(flat[setdiff(left, rows), , drop = FALSE])) / length(rows)
    }, 0)
    index <- c(index, locations[[which.max(falls)]])
    left <- setdiff(left, index)
  }
  index
}

normal_table <- function(n, width) matrix(stats::rnorm(n * width), n)
