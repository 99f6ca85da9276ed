#' Peeled hulls as a ggplot2 layer
#'
#' Draws the convex hull of each group, in each facet, after [awpeel()] has
#' removed `k` of its rows or a share `prop` of them. A group that is left with no
#' area draws nothing.
#'
#' The peel sees the points as the scales do, so it follows `scale_x_log10()`. It
#' takes `x` and `y` as planar: for longitude and latitude, draw the polygons of
#' [st_as_sf.peel()] with `ggplot2::geom_sf()`.
#'
#' @param mapping,data,position,show.legend,inherit.aes As in any ggplot2 layer.
#' @param geom How to draw the hull. A polygon has no `fill` unless you give one.
#'   The vertices keep their rows' aesthetics, so `"text"` labels them.
#' @param ... Fixed aesthetics, such as `colour`, `fill` or `linewidth`.
#' @param k How many rows to remove from each group. It may exceed a group's size.
#'   With neither `k` nor `prop`, none are removed.
#' @param prop Instead of `k`, the share of each group's rows to remove.
#' @param na.rm Whether to skip rows with missing coordinates silently.
#' @return A ggplot2 layer.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' library(ggplot2)
#' ggplot(iris, aes(Sepal.Length, Sepal.Width, colour = Species)) +
#'   geom_point() +
#'   stat_awpeel(linetype = "dotted") +
#'   stat_awpeel(aes(fill = Species), prop = 0.1, alpha = 0.2)
#' @export
stat_awpeel <- function(mapping = NULL, data = NULL, geom = "polygon", position = "identity", ...,
                        k = NULL, prop = NULL, na.rm = FALSE, show.legend = NA,
                        inherit.aes = TRUE) {
  need_package("ggplot2", "this layer")
  if (is.numeric(mapping)) fail("name the number of rows, as in `stat_awpeel(k = 5)`.")
  check_flag(na.rm, "na.rm")
  amount <- read_amount(if (is.null(prop)) k %||% 0 else k, prop)
  ggplot2::layer(
    geom = if (identical(geom, "polygon")) outline_geom() else geom,
    stat = peel_stat(sys.call(), is_path = identical(geom, "path")),
    mapping = mapping, data = data, position = position, show.legend = show.legend,
    inherit.aes = inherit.aes, params = c(amount, list(na.rm = na.rm, ...))
  )
}

# Both are made on demand, since ggplot2 may be absent when the package loads.
peel_stat <- function(call, is_path) {
  ggplot2::ggproto("StatAwpeel", ggplot2::Stat,
    required_aes = c("x", "y"),
    setup_data = function(data, params) {
      if (any(grepl("mapped_discrete", c(class(data$x), class(data$y))))) {
        fail("`x` and `y` must be numbers, but one is text or a factor.", call = call)
      }
      data
    },
    compute_group = function(data, scales, k, prop) {
      points <- list(xy = list(as.double(data$x), as.double(data$y)), size = nrow(data))
      result <- .Call(C_awpeel, points$xy, min(k, points$size), prop, "area")
      hull <- checked(result, points)$hull
      data[if (length(hull) >= 3) c(hull, if (is_path) hull[1]), , drop = FALSE]
    }
  )
}

outline_geom <- function() {
  defaults <- ggplot2::GeomPolygon$default_aes
  defaults[c("colour", "fill")] <- list(part_colours[["last"]], NA)
  ggplot2::ggproto(NULL, ggplot2::GeomPolygon, default_aes = defaults)
}
