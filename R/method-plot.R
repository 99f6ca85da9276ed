#' Plot a peel
#'
#' Draws the points with the first and the last hull, and marks the removed rows. A
#' ranking of every row, with no `k`, is coloured by its order instead, with a few
#' nested hulls.
#'
#' * `which = "kept"` zooms in on the last hull, for when far outliers squash the
#'   cloud. For a ranking, it zooms in on the first of the nested hulls.
#' * `which = "area"` draws the area against the rows removed. Choose `k` where the
#'   sudden drops end and the curve turns smooth. A ranking of over 100 rows has its steps
#'   on a log axis, and its areas too if the first steps take most of them. Give a `k` to
#'   see just those steps, on linear axes.
#'
#' Outliers by group, in other than two columns, or among new rows get up to four panels, for the
#' columns and groups with the most bad cells. A reference's rows are drawn as kept ones.
#' A peel by volume gets a panel for each
#' pair of columns, in which a ranking shows its first tenth as removed.
#'
#' A track is drawn as a line, in up to four panels. A bad fix that lies far off is put on the edge
#' of the plot, so that it does not shrink the rest.
#'
#' The first 20 removed locations in view are labelled where there is room, by row
#' name or else by row number. A crowd of points is darker where it is denser, and
#' only as many are drawn as can be told apart, so a million are quick to plot.
#'
#' @section Changing the look:
#' `plot()` takes the arguments of [plot.default()], such as `main`, `xlim` and `log`.
#' On a log axis a hull's straight edges are drawn as the curves that they become, and
#' rows at or below 0 are left out with a warning.
#'
#' `col`, `pch`, `cex` and `bg` take one value, one for each input row, or two: for the
#' kept and the removed rows. The removed rows stay crosses unless `pch` has two. `lwd`
#' and `lty` are for the last hull. In the area plot, all these and `type` are for the curve.
#'
#' For `autoplot()`, add scales, coordinates and themes as usual. It picks the points and
#' the labels when it is drawn, so zooming with `coord_cartesian()` shows more of them.
#'
#' @param x,object A result of [awpeel()], [peel_outliers()], [kpeel()] or [distpeel()].
#' @param which `"points"`, `"area"` or `"kept"`. `"volume"` is the same as `"area"`.
#' @param k How many of the removed rows to show: the fit's own number by default, or
#'   any smaller one.
#' @param ... For `plot()`, graphical arguments; see below. Not used by `autoplot()`.
#' @return `plot()` returns the fit, invisibly. `autoplot()` returns a ggplot.
#' @seealso [stat_awpeel()] to add hulls to a ggplot of your own.
#' @examples
#' ranking <- awpeel(faithful)
#' plot(ranking)
#' plot(ranking, which = "area")
#' plot(ranking, k = 13, main = "Old Faithful", col = ifelse(faithful$eruptions > 3, 2, 4))
#'
#' with_typo <- rbind(faithful, c(3.5, 7900))
#' plot(awpeel(with_typo, 1), which = "kept")
#' @order 1
#' @export
plot.peel <- function(x, which = c("points", "area", "kept"), k = NULL, ...) {
  k <- read_plot_k(x, k)
  which <- read_which(which)
  if (which == "area") {
    check_has_hull(x)
    plot_area(x, k, list(...))
  } else {
    (if (is_one_plane(x)) plot_points else plot_views)(x, k, which == "kept", list(...))
  }
  invisible(x)
}

# NULL for a whole ranking.
read_plot_k <- function(fit, k) {
  steps <- read_fit(fit, k)
  if (!is_ranking(fit, k)) steps
}
