#' @rdname is_peeled
#' @export
peel_hull <- function(fit, k = NULL) {
  k <- read_removal(fit, k, "the hull is empty")
  check_has_hull(fit)
  corner_matrix(fit$points, hull_rows(fit, k))
}
