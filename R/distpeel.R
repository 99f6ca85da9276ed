#' Peel the rows farthest from the mean
#'
#' Removes the row farthest from the mean of the remaining rows, and repeats.
#' The mean and the covariance follow each removal. They come from exact sums,
#' so a huge value leaves no trace once it has gone.
#'
#' Distances within a relative 1e-9 of the greatest count as tied. A tie goes to
#' the least x, then the least y, then the first row.
#'
#' The farthest row is always a hull vertex, and the mean moves little in one step.
#' So a step measures only a few vertices, and a cloud takes about O(n log n) time.
#' The worst case is O(n log n + k h log h), for h rows on the hull or tied with one. A
#' long run shows its progress when R is interactive, and can be interrupted.
#'
#' @section A singular covariance:
#' An axis with no spread adds nothing to any distance. When the remaining rows
#' lie on a line, or so near one that 1 minus their squared correlation is below
#' 1e-12, `"mahalanobis"` uses the standardized distance for that step. On a
#' line, that ranks the rows as a generalised inverse would.
#'
#' @inheritParams awpeel
#' @param metric The distance: `"euclidean"`, `"standardized"` (each axis
#'   divided by its standard deviation) or `"mahalanobis"`.
#' @return A list of class `c("distpeel", "peel")` with the fields of [awpeel()],
#'   and `metric`. `sensitivity` is the fall in the hull's area at each row, so
#'   a repeated location's whole fall comes with its last row.
#' @references The method is that of Harsh and others (2016), as described in
#'   Sridhar, V. and Svenning, R. (2024). Fast area-weighted peeling of convex
#'   hulls for outlier detection. \doi{10.48550/arXiv.2410.04544}
#' @seealso `vignette("comparison")`
#' @examples
#' fit <- distpeel(faithful, 13, metric = "mahalanobis")
#' fit
#' plot(fit)
#' @export
distpeel <- function(x, k = NULL, data = NULL, prop = NULL,
                     metric = c("euclidean", "standardized", "mahalanobis"), na.rm = FALSE) {
  input <- read_peel(x, k, data, prop, na.rm)
  metric <- read_choice(metric, c("euclidean", "standardized", "mahalanobis"), "metric")
  if (metric == "euclidean") check_same_units(input$points)
  result <- .Call(C_distpeel, input$points$xy, input$k, input$prop, metric, quiet_seconds())
  result <- checked(result, input$points, na.rm, input$k)
  new_peel("distpeel", result, input$points, extra = list(metric = metric))
}
