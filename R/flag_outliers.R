#' @rdname peel_outliers
#' @export
flag_outliers <- function(x, data = NULL, by = NULL, alpha = 0.05, max_prop = NULL, na.rm = FALSE,
                          crs = NULL, time = NULL, reference = NULL) {
  outlier_flags(search_outliers(x, data, by, crs, alpha, max_prop, na.rm, time, reference))
}
