#' Map home ranges
#'
#' Draws the table of [peel_range()] as a map, with a colour for each group and the cores
#' darker. With a CRS it has a scale bar. A range in more than two columns is drawn as its
#' shadow on the first two, and the plot says so.
#'
#' The map is in the table's coordinates, so `points()` or `plot(fixes$geometry, add = TRUE)`
#' can add to it. An sf table goes to sf's own method if you pick some of its columns, as in
#' `plot(ranges["percent"])`, or give one of that method's other arguments.
#'
#' @param x A result of [peel_range()], or some of its rows.
#' @param ... `main`, `sub`, `xlab`, `ylab`, `xlim`, `ylim` or `asp`, as in [plot.default()].
#' @return `x`, invisibly.
#' @examples
#' plot(peel_range(Sepal.Width ~ Sepal.Length, iris, c(95, 50), by = "Species"))
#' @export
plot.peel_range <- function(x, ...) {
  frame_names <- c("main", "sub", "xlab", "ylab", "xlim", "ylim", "asp")
  given <- names(substitute(list(...)))[-1]
  if (nrow(x) == 0) fail("there is no range to draw: the table has no rows.")
  if (!is_mappable(x) || (inherits(x, "sf") && sum(given %in% frame_names) < ...length())) {
    return(NextMethod())
  }
  scene <- range_scene(x)
  open_frame(
    scene$limits$x, scene$limits$y, list(...),
    xlab = scene$titles[1], ylab = scene$titles[2], asp = scene$aspect, sub = scene$note
  )
  for (i in order(-x$percent)) {
    colour <- scene$colours[scene$group[i]]
    fill <- grDevices::adjustcolor(colour, scene$shades[[paste(x$percent[i])]])
    graphics::polygon(scene$rings[[i]], col = fill, border = colour, lwd = 1.5)
  }
  draw_range_legend(scene)
  if (!is.null(scene$metres)) draw_scale_bar(scene$metres)
  invisible(x)
}

range_scene <- function(ranges) {
  keys <- unclass(ranges)[seq_len(match("percent", names(ranges)) - 1)]
  labels <- if (length(keys) > 0) group_labels(keys, seq_len(nrow(ranges))) else ""
  names <- unique(labels)
  percents <- sort(unique(ranges$percent), decreasing = TRUE)
  scene <- if (inherits(ranges, "sf")) spatial_rings(ranges) else plain_rings(ranges$hull)
  corners <- stats::na.omit(do.call(rbind, scene$rings))
  scene$limits <- view_limits(
    list(x = corners[, 1], y = corners[, 2], aspect = scene$aspect), seq_len(nrow(corners)),
    c(FALSE, FALSE)
  )
  # Room for the scale bar.
  if (!is.null(scene$metres)) scene$limits$y[1] <- scene$limits$y[1] - diff(scene$limits$y) / 10
  okabe_ito <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
  count <- length(names)
  shades <- seq(0.15, by = 0.7 / length(percents)^1.5, length.out = length(percents))
  c(scene, list(
    names = if (length(keys) > 0) names, group = rep_len(match(labels, names), nrow(ranges)),
    colours = if (count <= 7) okabe_ito[seq_len(count)] else grDevices::hcl.colors(count, "Dark 3"),
    shades = stats::setNames(shades, percents)
  ))
}

plain_rings <- function(hulls) {
  rings <- lapply(hulls, function(hull) {
    hull[grDevices::chull(hull[, 1], hull[, 2]), 1:2, drop = FALSE]
  })
  corners <- do.call(rbind, rings)
  sides <- if (nrow(corners) > 0) apply(corners, 2, function(values) diff(range(values))) else 1
  # Columns of very unlike spread are no map, and need not keep its shape.
  aspect <- if (max(sides) < 10 * min(sides)) 1 else NA
  names <- colnames(hulls[[1]])
  note <- if (length(names) > 2) {
    paste0("Seen in ", names[1], " and ", names[2], ", of ", length(names), " columns")
  }
  list(rings = rings, titles = names, aspect = aspect, note = note)
}

# `metres` is the length of one unit along x.
spatial_rings <- function(ranges) {
  need_package("sf", "a map of these ranges")
  map <- crs_facts(sf::st_crs(ranges))
  rings <- lapply(sf::st_geometry(ranges), function(shape) {
    # A range that was clipped may have several parts, which polygon() takes with NA between.
    parts <- rapply(list(unclass(shape)), function(ring) t(rbind(ring, NA)), "matrix")
    ring <- matrix(as.double(parts), ncol = 2, byrow = TRUE)
    ring[, swap_if(isTRUE(map$lat_first), 1:2), drop = FALSE]
  })
  if (is.null(map$circle)) {
    titles <- paste0(c("X", "Y"), if (!is.null(map$unit)) paste0(" (", map$unit, ")"))
    return(list(rings = rings, titles = titles, aspect = 1, metres = map$metres))
  }
  middle <- middle_values(do.call(rbind, rings)[, 2])
  squeeze <- max(cospi(2 * middle / map$circle), 0.1, na.rm = TRUE)
  list(
    rings = rings, titles = c("Longitude", "Latitude"), aspect = 1 / squeeze,
    metres = 2 * pi * map$radii[1] / map$circle * squeeze
  )
}

draw_range_legend <- function(scene) {
  shown <- unique(round(seq(1, length(scene$shades), length.out = 3)))
  # Each range lies over the wider ones.
  darkness <- 1 - cumprod(1 - scene$shades)[shown]
  base <- if (is.null(scene$names)) scene$colours else "black"
  greys <- vapply(darkness, grDevices::adjustcolor, "", col = base)
  draw_legend(rbind(
    if (length(scene$names) %in% 1:12) legend_entry(scene$names, scene$colours, 15),
    legend_entry(paste0(names(scene$shades)[shown], "%"), greys, 15)
  ), key_size = 1.6)
}

draw_scale_bar <- function(metres) {
  x <- graphics::grconvertX(c(0.04, 0.3), "npc")
  y <- graphics::grconvertY(0.04, "npc")
  lengths <- c(1, 2, 5) * 10^floor(log10(abs(diff(x)) * metres))
  length <- max(lengths[lengths <= abs(diff(x)) * metres])
  end <- x[1] + length / metres * sign(diff(x))
  graphics::arrows(x[1], y, end, y, length = 0.03, angle = 90, code = 3, lwd = 1.5)
  text <- if (length >= 1000) paste(count_text(length / 1000), "km") else paste(length, "m")
  graphics::text(end, y, text, pos = 4, cex = 0.8)
}
