#' awpeel: outliers and home ranges by peeling the convex hull
#'
#' A stray point stretches the convex hull of a scatter plot. awpeel finds such points,
#' ranks them, and draws the smallest polygon round the rest.
#'
#' @section Which function:
#' | You want | Use |
#' | --- | --- |
#' | the outliers, and do not know how many | [peel_outliers()] |
#' | the same as `TRUE` or `FALSE` per row, or by group | [flag_outliers()] |
#' | home ranges, as a table of polygons and areas | [peel_range()] |
#' | the `k` most outlying rows, or a ranking of them all | [awpeel()] |
#' | the smallest hull that any `k` rows can leave | [kpeel()] |
#' | the rows farthest from the mean | [distpeel()] |
#' | each row's depth | [convex_layers()] |
#' | to peel data that comes in chunks | [peel_candidates()] |
#'
#' Each takes a table, a formula or spatial points: see [peel_input].
#'
#' @section Using a peel:
#' | You want | Use |
#' | --- | --- |
#' | a flag for each row, or the hull that is left | [is_peeled()], [peel_hull()] |
#' | a picture, or the curve from which to choose `k` | [plot.peel()], [stat_awpeel()] |
#' | a table of the removed rows | [summary.peel()], [tidy.peel()] |
#' | which new points lie outside | [predict.peel()] |
#' | the hull as an sf polygon | [st_as_sf.peel()] |
#'
#' @seealso `vignette("awpeel")`, `vignette("home-ranges")` and `vignette("comparison")`.
#' @inherit awpeel references
#' @examples
#' peel_outliers(rbind(faithful, c(3.5, 790)))
#' peel_range(Sepal.Width ~ Sepal.Length, iris, 90, by = "Species")
#' plot(awpeel(faithful, 13))
#' @name awpeel-package
#' @useDynLib awpeel, .registration = TRUE, .fixes = "C_"
NULL
