# How to draw very many points quickly, without hiding where they are dense.
# Positions are in the unit square of the frame, as it is finally drawn.

# Returns the `rows` to draw, in order, their `colours`, and factors for their `sizes`.
# In a crowd, one row stands for each cell of a fine grid. With `by_order` the earliest
# rows are on top, and otherwise a crowd is darker where it is denser.
arrange_points <- function(x, y, colours, by_order) {
  rows <- in_square(x, y)
  count <- length(rows)
  crowd <- list(x = x[rows], y = y[rows])
  if (count > 20000) rows <- rows[!duplicated(grid_cells(crowd$x, crowd$y, 300))]
  if (by_order) rows <- rev(rows)
  if (length(colours) > 1) colours <- colours[rows]
  if (count <= 2000) {
    return(list(rows = rows, colours = colours, sizes = 1))
  }
  if (by_order) {
    return(list(rows = rows, colours = colours, sizes = ifelse(rows <= 20, 1, 0.6)))
  }
  # Larger points close the gaps that thinning leaves in the core.
  density <- local_density(crowd, x[rows], y[rows])
  order <- order(density)
  list(
    rows = rows[order], colours = shaded(colours, density)[order],
    sizes = 0.6 + 0.4 * density[order]
  )
}

# Kept points are as large as their number allows.
kept_size <- function(count) if (count <= 300) 0.95 else if (count <= 2000) 0.75 else 0.6

# Shading a thin rim of removed rows would make it look as dense as the core.
is_by_order <- function(scene, part) {
  part == "removed" && (scene$is_ranking || length(scene$removed) < length(scene$kept))
}

grid_cells <- function(x, y, side) {
  pmin(as.integer(x * side), side - 1) * side + pmin(as.integer(y * side), side - 1) + 1
}

# From 0 for a lone point to 1 at the crowd's peak, on a scale between linear and log. The
# counts are blurred, or rounded data would show stripes.
local_density <- function(crowd, x, y, side = 200) {
  counts <- matrix(tabulate(grid_cells(crowd$x, crowd$y, side), side^2), side)
  width <- max(1.5, 500 / sqrt(length(crowd$x)))
  blur <- exp(-(outer(seq_len(side), seq_len(side), "-") / width)^2 / 2)
  blur <- blur / rowSums(blur)
  density <- (blur %*% counts %*% t(blur))[grid_cells(x, y, side)]
  sqrt(density / max(density))
}

# Towards white below a density of a third, and towards black above it.
shaded <- function(colours, density) {
  channels <- grDevices::col2rgb(rep_len(colours, length(density)), alpha = TRUE) / 255
  lighter <- pmax(1 / 3 - density, 0)
  darker <- 1.3 * pmax(density - 1 / 3, 0)
  mix <- function(channel) channels[channel, ] * (1 - lighter - darker) + lighter
  grDevices::rgb(mix(1), mix(2), mix(3), channels[4, ])
}
