#' @rdname peel_outliers
#' @export
flag_outliers <- function(x, data = NULL, by = NULL, alpha = 0.05, max_prop = NULL, na.rm = FALSE) {
  check_outlier_settings(alpha, max_prop)
  given <- sort_arguments(x, NULL, data)
  groups <- read_groups(given$x, given$data, by, na.rm)
  points <- groups$points
  map <- map_of_groups(points)
  if (is.null(map)) check_date_line(points)
  if (!is.null(map$circle)) points$xy <- onto_group_planes(points, groups$rows, map)
  check_testable(groups)
  replace(logical(points$size), search_groups(points, groups, alpha, max_prop)$index, TRUE)
}
