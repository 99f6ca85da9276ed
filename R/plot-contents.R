# What a plot of the points shows, whether base graphics or ggplot2 draws it.

# Colours from Okabe and Ito's set. Shape or dash tells the parts apart too.
part_colours <- c(kept = "#7F7F7F", removed = "#D55E00", first = "#4D4D4D", last = "#0072B2")

# From the first row of a ranking to the last, on a log scale, since the first few matter most.
rank_ramp <- c("#2D1160", "#B6367A", "#F1843C", "#D8CBA8")

rank_colours <- function(ranks, n) {
  grDevices::colorRampPalette(rank_ramp)(256)[1 + round(255 * log(ranks) / log(max(n, 2)))]
}

rank_breaks <- function(n) {
  breaks <- if (n < 100) c(1, 2, 5, 10, 20, 50) else 10^(0:9)
  breaks[breaks <= n]
}

read_which <- function(which) {
  # A script may pass on just these two choices as its own default.
  if (identical(which, c("points", "area"))) which <- "points"
  if (identical(which, "volume")) which <- "area"
  read_choice(which, c("points", "area", "kept"), "which")
}

# A list of:
#   x, y, titles, aspect  the coordinates of all the rows, and how to show them
#   kept, removed         rows; in a ranking, all are removed
#   labelled              the rows that may get a label, if they are in view
#   first, inner          the first hull, and a list of later ones, as closed paths
#   inner_name            what to call the later ones
#   limits, removed_name  the frame, and what to call the removed rows, of which it may miss some
# `k` is NULL for a ranking, and `is_log` is per axis.
points_scene <- function(fit, k, zoom = FALSE, is_log = c(FALSE, FALSE)) {
  first <- hull_rows(fit, 0)
  view <- degree_view(fit$points, first) %||% plane_view(fit$points)
  depths <- if (is.null(k)) ranking_depths(fit$n) else k
  path <- function(rows) hull_path(fit$points, rows, view)
  removed <- fit$index[seq_len(k %||% fit$n)]
  limits <- choose_frame(fit, view, depths[[1]], zoom, is_log)
  in_view <- in_square(share_of(view$x[removed], limits$x), share_of(view$y[removed], limits$y))
  beyond <- if (zoom) length(removed) - length(in_view) else 0
  c(view, list(
    limits = limits,
    removed_name = paste0(
      "removed", if (beyond > 0) paste0(" (", count_text(beyond), " out of view)")
    ),
    kept = which(!peeled_flags(fit, length(removed))), removed = removed, is_ranking = is.null(k),
    labelled = utils::head(removed, max(depths[[1]], 10)),
    first = path(first), inner = lapply(depths, function(depth) path(hull_rows(fit, depth))),
    inner_name = if (is.null(k)) {
      paste("hulls without the first", toString(names(depths)))
    } else {
      "hull of the kept rows"
    }
  ))
}

# Round all the rows, or with `zoom` round those that are left after `depth`.
choose_frame <- function(fit, view, depth, zoom, is_log) {
  frame <- function(depth) view_limits(view, which(!peeled_flags(fit, depth)), is_log)
  whole <- frame(0)
  if (depth == 0 || depth == fit$n) {
    return(whole)
  }
  close <- frame(depth)
  if (!zoom && interactive() && is_squashed(close, whole, is_log)) {
    tell("To zoom in on the cloud, use `which = \"kept\"`.")
  }
  if (zoom) close else whole
}

# After how many rows a ranking shows its hull.
ranking_depths <- function(n) {
  percents <- if (n >= 100) c(1, 10, 50) else c(10, 25, 50)
  stats::setNames(floor(n * percents / 100), paste0(percents, "%"))
}

view_limits <- function(view, rows, is_log) {
  ends <- function(values, is_log) {
    if (is_log) values <- values[values > 0]
    if (length(values) > 0) range(values) else if (is_log) c(1, 10) else c(0, 1)
  }
  limits <- list(x = ends(view$x[rows], is_log[1]), y = ends(view$y[rows], is_log[2]))
  if (any(is_log)) limits else roomy(limits, view$aspect)
}

is_squashed <- function(close, whole, is_log) {
  side <- function(ends, is_log) diff(if (is_log) log(ends) else ends / 2)
  sides <- mapply(side, close, is_log)
  any(sides > 0 & sides < 0.15 * mapply(side, whole, is_log))
}

# In longitude and latitude, a hull's edges are curves.
hull_path <- function(points, rows, view) {
  closed <- c(rows, utils::head(rows, 1))
  ring <- if (!is.null(view$middle)) {
    tryCatch(hull_ring(points, rows), awpeel_error = function(error) NULL)
  }
  if (is.null(ring)) {
    return(list(x = view$x[closed], y = view$y[closed]))
  }
  ring <- swap_if(is_lat_first(points$map), ring)
  laps <- round((ring[[1]] - view$middle) / points$map$circle)
  list(x = ring[[1]] - laps * points$map$circle, y = ring[[2]])
}

# NULL unless the points are longitudes and latitudes that a flat map can show.
degree_view <- function(points, hull) {
  circle <- points$map$circle
  degrees <- if (!is.null(circle)) swap_if(is_lat_first(points$map), points$map$source)
  ring <- degrees[[1]][c(hull, hull[1])]
  if (!is.null(circle) && length(hull) > 0 && !circles_pole(ring, circle)) {
    x <- seamless_cloud(degrees[[1]], circle)
    list(
      x = x, y = degrees[[2]], titles = c("Longitude", "Latitude"),
      aspect = 1 / max(cospi(2 * mean(degrees[[2]][hull]) / circle), 0.1),
      middle = mean(range(x, na.rm = TRUE))
    )
  }
}

axis_title <- function(axis, points) {
  map <- points$map
  is_degrees <- !is.null(map$circle) && is.null(map$plane)
  unit <- if (!is_degrees) map$unit %||% kind_unit(points$kinds[[axis]])
  paste0(column_names(points)[axis], if (!is.null(unit)) paste0(" (", unit, ")"))
}

plane_view <- function(points) {
  titles <- vapply(1:2, axis_title, "", points)
  list(
    x = coordinate(points$xy, 1), y = coordinate(points$xy, 2), titles = titles,
    aspect = if (is.null(points$map)) NA else 1
  )
}

# A map keeps its shape, so a thin one gets room at its sides.
roomy <- function(limits, aspect) {
  if (is.na(aspect)) {
    return(limits)
  }
  sides <- c(diff(limits$x), diff(limits$y))
  extra <- pmax(rev(sides) * c(aspect, 1 / aspect) / 2 - sides, 0)
  Map(function(ends, more) ends + c(-more, more) / 2, limits, extra)
}

# Dates and times get their own kind of axis, unless it must reach a fill value that is no date.
on_axis <- function(values, points, axis, reached = coordinate(points$xy, axis)) {
  kind <- points$kinds[[axis]]
  kind$class <- setdiff(kind$class, "IDate")
  if (is_calendar(kind) && is_in_calendar(reach(reached), kind)) with_kind(values, kind) else values
}

# A straight edge is a curve on a log axis. This gives points along each edge of a path,
# spread both evenly and by ratio. An edge may run to 0 or below, which is off such an axis.
bent_path <- function(path) {
  even <- 0:32 / 32
  by_ratio <- function(ends) {
    logs <- log(pmax(ends, 1e-9 * max(ends, 0)))
    (exp((1 - even) * logs[1] + even * logs[2]) - ends[1]) / (ends[2] - ends[1])
  }
  edges <- seq_len(max(length(path$x) - 1, 0))
  if (length(edges) == 0 || length(edges) > 2000) {
    return(path)
  }
  shares <- lapply(edges, function(edge) {
    shares <- c(even, by_ratio(path$x[edge + 0:1]), by_ratio(path$y[edge + 0:1]))
    sort(unique(shares[which(shares >= 0 & shares <= 1)]))
  })
  from <- rep(edges, lengths(shares))
  share <- unlist(shares)
  lapply(path, function(at) (1 - share) * at[from] + share * at[from + 1])
}

# Halves keep the differences finite.
share_of <- function(values, limits) {
  (values / 2 - limits[1] / 2) / max(limits[2] / 2 - limits[1] / 2, .Machine$double.xmin)
}

in_square <- function(x, y) which(x >= 0 & x <= 1 & y >= 0 & y <= 1)
