#' Plot a peel
#'
#' Draws the points with the first and the last hull, and marks the removed rows.
#' With `which = "area"` it draws the area against the rows removed: choose `k`
#' where that curve stops falling steeply.
#'
#' The first 20 removed locations are labelled where there is room, by row name
#' or else by row number. Of many points, only one is drawn in each cell of a fine
#' grid, so a million are quick to plot.
#'
#' @param x,object A result of [awpeel()], [peel_outliers()], [kpeel()] or [distpeel()].
#' @param which `"points"` or `"area"`.
#' @inheritParams is_peeled
#' @param ... For `plot()`, arguments of [plot.default()] for the frame, such as
#'   `main`, `xlab` and `xlim`. Not used by `autoplot()`.
#' @return `plot()` returns the fit, invisibly. `autoplot()` returns a ggplot.
#' @seealso [stat_awpeel()] to add hulls to a ggplot of your own.
#' @examples
#' ranking <- awpeel(faithful)
#' plot(ranking, which = "area", k = 40)
#' plot(ranking, k = 13, main = "Old Faithful")
#' @order 1
#' @export
plot.peel <- function(x, which = c("points", "area"), k = NULL, ...) {
  k <- read_fit(x, k)
  draw <- if (read_which(which) == "area") plot_area else plot_points
  draw(x, k, list(...))
  invisible(x)
}

# The user's `settings` win over the defaults in `...`.
open_frame <- function(x, y, settings, ...) {
  settings <- utils::modifyList(list(type = "n", ...), settings)
  frame <- function(...) graphics::plot(x, y, ...)
  do.call(frame, settings, quote = TRUE)
}

plot_area <- function(fit, k, settings) {
  curve <- area_scene(fit, k)
  open_frame(
    c(0, max(k, 1)), if (nrow(curve) > 0) range(curve$y) else c(0, 1), settings,
    xlab = "Rows removed", ylab = area_label(fit$points), lab = c(min(max(k, 1), 5), 5, 7)
  )
  type <- if (k <= 100) "o" else "l"
  graphics::lines(curve, type = type, pch = 16, cex = 0.8, lwd = 2, col = part_colours[["last"]])
}

plot_points <- function(fit, k, settings) {
  scene <- points_scene(fit, k)
  open_frame(
    on_axis(scene$limits[[1]], fit$points, 1), on_axis(scene$limits[[2]], fit$points, 2), settings,
    xlab = scene$titles[1], ylab = scene$titles[2], asp = scene$aspect
  )
  across <- graphics::grconvertX(scene$x, "user", "npc")
  up <- graphics::grconvertY(scene$y, "user", "npc")
  draw_rows <- function(part, ...) {
    rows <- scene[[part]]
    rows <- rows[visible(across[rows], up[rows])]
    style <- if (length(rows) > 2000) list(pch = ".", cex = 2.5) else list(...)
    graphics::points(
      scene$x[rows], scene$y[rows],
      pch = style$pch, cex = style$cex, lwd = 1.5, col = part_colours[[part]]
    )
  }
  draw_hull <- function(part, ...) {
    ring <- c(scene[[part]], scene[[part]][1])
    graphics::lines(scene$x[ring], scene$y[ring], col = part_colours[[part]], ...)
  }
  draw_rows("kept", pch = 16, cex = 0.6)
  draw_hull("first", lty = 2)
  draw_rows("removed", pch = 4, cex = 0.9)
  draw_hull("last", lwd = 2)
  draw_labels(fit$points, scene, across, up)
  draw_legend(k)
}

draw_labels <- function(points, scene, across, up) {
  inches <- graphics::par("pin")
  measure <- function(text) {
    line <- graphics::strheight("0", "inches", cex = 0.75)
    widths <- graphics::strwidth(text, "inches", cex = 0.75)
    list(widths = widths / inches[1], height = 1.5 * line / inches[2], mark = 0.5 * line / inches)
  }
  labels <- place_labels(points, scene, across, up, measure)
  x <- graphics::grconvertX(labels$x, "npc")
  y <- graphics::grconvertY(labels$y, "npc")
  for (i in seq_along(x)) {
    graphics::text(x[i], y[i], labels$text[i], adj = c(labels$hjust[i], 0.5), cex = 0.75)
  }
}

# In one line just above the frame, where it covers no point.
draw_legend <- function(k) {
  legend <- function(cex, ...) {
    graphics::legend(
      graphics::grconvertX(0.5, "npc"), graphics::grconvertY(1, "npc"), paste(part_names(k), " "),
      col = part_colours, pch = c(16, 4, NA, NA), lty = c(NA, NA, 2, 1), lwd = c(1, 1.5, 1, 2),
      xjust = 0.5, yjust = 0.1, horiz = TRUE, bty = "n", xpd = NA, x.intersp = 0.5, seg.len = 1.5,
      cex = cex, ...
    )
  }
  width <- legend(0.8, plot = FALSE)$rect$w / diff(graphics::par("usr")[1:2])
  legend(0.8 / max(abs(width), 1, na.rm = TRUE))
}
