# The scenes of plot-views.R for tracks: a line through the good fixes, with the bad ones marked.
# Each adds that `path`, and `spurs` from it out to the bad fixes.

most_vertices <- 1e5

# The tracks with the most bad fixes.
track_scenes <- function(fit, k, zoom) {
  flagged <- fit$index[seq_len(k)]
  groups <- group_rows(fit)
  counts <- tabulate(fit$blame$group[seq_len(k)], max(length(groups), 1))
  chosen <- utils::head(
    order(-counts), min(most_panels, max(sum(counts > 0), length(counts) * (k == 0)))
  )
  lapply(chosen, function(group) {
    rows <- as.integer(unlist(groups[group]))
    scene <- view_scene(
      fit, groups, group, map_axes(fit$points), intersect(flagged, rows), flagged, zoom
    )
    track_scene(scene, fit$points, rows[order(fit$points$time[rows])], zoom)
  })
}

# Longitude, or easting, goes across.
map_axes <- function(points) {
  if (is.null(points$map)) {
    return(map_order(column_names(points)))
  }
  swap_if(is_lat_first(points$map), 1:2)
}

track_scene <- function(scene, points, rows, zoom) {
  circle <- points$map$circle
  is_good <- rows %in% scene$kept
  good <- rows[is_good]
  if (!is.null(circle) && length(good) > 0) {
    scene$x[rows] <- seamless_cloud(coordinate(points$xy, scene$axes[1], rows), circle, is_good)
    scene$aspect <- 1 / max(cospi(2 * middle_values(scene$y[good]) / circle), 0.1)
  } else if (!is.null(points$map)) {
    scene$aspect <- 1
  }
  scene <- frame_track(scene, if (zoom) 0.05 else 0.5)
  line <- good[unique(round(seq(1, length(good), length.out = min(length(good), most_vertices))))]
  bad <- which(!is_good)
  before <- cumsum(is_good)[bad]
  ends <- c(rbind(c(NA, good)[before + 1], rows[bad], good[before + 1], rep(NA, length(bad))))
  at <- function(rows) list(x = scene$x[rows], y = scene$y[rows])
  c(scene, list(path = at(line), spurs = at(ends)))
}

# A wild fix would shrink the track to a dot. So the frame reaches only a `margin` of the track's
# size beyond it, and a fix that lies farther is drawn on the edge, in its own direction.
frame_track <- function(scene, margin) {
  track <- view_limits(scene, scene$kept, c(FALSE, FALSE))
  rows <- scene$removed
  offsets <- Map(function(values, ends) values[rows] - mean(ends), scene[c("x", "y")], track)
  reach <- Map(function(offset, ends) abs(offset) / ((0.5 + margin) * diff(ends)), offsets, track)
  excess <- pmax(reach$x, reach$y, na.rm = TRUE)
  far <- which(excess > 1 & is.finite(excess))
  for (axis in c("x", "y")) {
    scene[[axis]][rows[far]] <- mean(track[[axis]]) + offsets[[axis]][far] / excess[far]
  }
  scene$limits <- view_limits(scene, c(scene$kept, rows), c(FALSE, FALSE))
  scene$removed <- setdiff(rows, rows[far])
  scene$elsewhere <- rows[far]
  scene$elsewhere_name <- "flagged, beyond the edge"
  scene
}
