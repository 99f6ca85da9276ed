#' Convex layers
#'
#' Numbers the layers that come off when the whole convex hull is removed again
#' and again, like the skins of an onion. The layer is a measure of depth.
#'
#' It takes O(n log n) time and O(n) memory on every shape, and is exact for all
#' finite coordinates.
#'
#' @inheritParams awpeel
#' @param boundary Whether points inside an edge of a layer belong to that
#'   layer. With `FALSE`, only its strict vertices do.
#' @return One integer per input row: 1 for the outermost layer, and `NA` for a
#'   skipped row. Equal rows share a layer.
#' @seealso `vignette("comparison")` for how depth differs from [awpeel()].
#' @examples
#' layer <- convex_layers(faithful)
#' table(layer)
#' plot(faithful, pch = 19, col = hcl.colors(max(layer))[layer])
#' for (i in c(1, 5, 10)) polygon(peel_hull(awpeel(faithful[layer == i, ], 0)))
#' @export
convex_layers <- function(x, data = NULL, boundary = TRUE, na.rm = FALSE) {
  points <- read_peel(x, NULL, data, NULL, na.rm)$points
  check_flag(boundary, "boundary")
  checked(.Call(C_layers, points$xy, boundary), points, na.rm)$layers
}
