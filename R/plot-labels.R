# Where the labels of a plot go. All positions are in the unit square, and a box
# is its centre and its half sides.

# Labels the first 20 of the marks in view that have room. `x` and `y` are of the removed rows
# in order, and `text_of` gives the texts of some, or "". `measure` gives the `widths` and `height`
# of texts, and the half sides of a `mark`. Labels keep off the `path` if they can.
place_labels <- function(x, y, text_of, measure, path = NULL) {
  marks <- utils::head(in_square(x, y), 3000)
  marks <- marks[!duplicated(complex(real = x[marks], imaginary = y[marks]))]
  wanted <- utils::head(marks, 20)
  text <- text_of(wanted)
  wanted <- wanted[nzchar(text)]
  text <- text[nzchar(text)]
  size <- measure(text)
  taken <- boxes(x[marks], y[marks], size$mark)
  edges <- boxes(along_path(path$x), along_path(path$y), c(0, 0))
  labels <- data.frame(x = numeric(), y = numeric(), text = character(), hjust = numeric())
  for (i in seq_along(wanted)) {
    half <- c(size$widths[i] + size$mark[1], size$height) / 2
    spot <- function(taken) free_spot(c(x[wanted[i]], y[wanted[i]]), half, 1.1 * size$mark, taken)
    centre <- spot(rbind(taken, edges)) %||% spot(taken)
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

# The arguments are in inches: the widths of texts, a digit's height, and the frame's sides.
label_measure <- function(text_width, digit, frame) {
  function(text) {
    widths <- text_width(text) / frame[1]
    list(widths = widths, height = 1.5 * digit / frame[2], mark = 0.5 * digit / frame)
  }
}

# The rows of a scene whose marks no label may cover. Those that get a label come first. In the
# small panels of plot-views.R, a label on the cloud could not be read.
marked_rows <- function(scene) {
  if (is.null(scene$axes)) {
    return(scene$labelled)
  }
  cloud <- if (is.null(scene$path)) scene$kept[spread_rows(length(scene$kept), 2000)]
  flagged <- unique(c(scene$labelled, scene$removed, scene$elsewhere))
  c(utils::head(flagged, 1000), cloud)
}

mark_labels <- function(points, scene, rows) {
  replace(row_labels(points, rows), !rows %in% scene$labelled, "")
}

row_labels <- function(points, rows) {
  encodeString(own_row_names(points, rows) %||% as.character(rows))
}

# One coordinate of many points on a path.
along_path <- function(at) {
  place <- seq(1, length(at), length.out = if (length(at) > 0) 2000 else 0)
  as.double(at[floor(place)] * (1 - place %% 1) + at[ceiling(place)] * (place %% 1))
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
