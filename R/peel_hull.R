#' @rdname is_peeled
#' @export
peel_hull <- function(fit, k = NULL) {
  k <- read_fit(fit, k)
  corner_matrix(fit$points, hull_rows(fit, k))
}
