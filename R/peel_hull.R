#' @rdname is_peeled
#' @export
peel_hull <- function(fit, k = NULL) {
  k <- read_removal(fit, k, "the hull is empty")
  corner_matrix(fit$points, hull_rows(fit, k))
}
