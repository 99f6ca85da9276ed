#' @rdname peel_outliers
#' @export
flag_outliers <- function(x, data = NULL, by = NULL, alpha = 0.05, max_prop = NULL, na.rm = FALSE) {
  check_outlier_settings(alpha, max_prop)
  given <- sort_arguments(x, NULL, data)
  groups <- read_groups(given$x, given$data, by, na.rm)
  points <- groups$points
  map <- map_of_groups(points)
  if (is.null(map)) check_date_line(points)
  found <- lapply_with_progress(groups$rows, function(rows, quiet) {
    outliers_among(onto_new_map(some_points(points, rows), map)$xy, alpha, max_prop)
  })
  capped <- which(vapply(found, `[[`, NA, "is_capped"))
  if (length(capped) > 0) warn_capped(group_names(groups$keys, capped))
  flagged <- unlist(Map(function(rows, among) rows[among$rows], groups$rows, found))
  replace(logical(points$size), flagged, TRUE)
}
