#' @rdname is_peeled
#' @export
peel_hull <- function(fit, k = NULL) {
  k <- read_fit(fit, k)
  rows <- hull_rows(fit, k)
  xy <- user_xy(fit$points)
  values <- c(coordinate(xy, 1, rows), coordinate(xy, 2, rows))
  matrix(values, ncol = 2, dimnames = list(NULL, column_names(fit$points)))
}
