# Where the labels of a plot go. All positions are in the unit square, and a box
# is its centre and its half sides.

# Labels the first removed rows that have room. `x` and `y` are of all the rows.
# `measure` gives the `widths` and `height` of texts, and the half sides of a `mark`.
place_labels <- function(points, scene, x, y, measure) {
  rows <- scene$removed
  marks <- utils::head(rows[in_square(x[rows], y[rows])], 300)
  marks <- marks[!duplicated(cbind(x[marks], y[marks]))]
  wanted <- utils::head(marks, 20)
  text <- encodeString(own_row_names(points, wanted) %||% as.character(wanted))
  size <- measure(text)
  taken <- rbind(
    boxes(x[marks], y[marks], size$mark),
    boxes(along_ring(x[scene$last]), along_ring(y[scene$last]), c(0, 0))
  )
  labels <- data.frame(x = numeric(), y = numeric(), text = character(), hjust = numeric())
  for (i in seq_along(wanted)) {
    half <- c(size$widths[i] + size$mark[1], size$height) / 2
    centre <- free_spot(c(x[wanted[i]], y[wanted[i]]), half, 1.1 * size$mark, taken)
    if (is.null(centre)) next
    taken <- rbind(taken, c(centre, half))
    # Anchored at the end near its mark, it stays there if its width was misjudged.
    side <- sign(centre[1] - x[wanted[i]])
    anchor <- centre[1] - side * size$widths[i] / 2
    labels[nrow(labels) + 1, ] <- list(anchor, centre[2], text[i], (1 - side) / 2)
  }
  labels
}

boxes <- function(x, y, half) cbind(x, y, rep(half[1], length(x)), rep(half[2], length(x)))

# One coordinate of many points on a polygon's edges.
along_ring <- function(corners) {
  ring <- c(corners, corners[1])
  place <- seq(1, length(ring), length.out = 2000)
  ring[floor(place)] * (1 - place %% 1) + ring[ceiling(place)] * (place %% 1)
}

free_spot <- function(at, half, gap, taken) {
  outwards <- ifelse(at < 0.5, -1, 1)
  sides <- list(c(1, 0), c(0, 1), c(-1, 0), c(0, -1), c(1, 1), c(-1, 1), c(1, -1), c(-1, -1))
  for (side in sides) {
    centre <- at + side * outwards * (half + gap)
    overlaps <- abs(taken[, 1] - centre[1]) < taken[, 3] + half[1] &
      abs(taken[, 2] - centre[2]) < taken[, 4] + half[2]
    if (!any(overlaps, na.rm = TRUE) && all(centre >= half & centre <= 1 - half)) {
      return(centre)
    }
  }
}
