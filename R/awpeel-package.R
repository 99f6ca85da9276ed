#' awpeel: outliers, ranges and rankings by peeling the convex hull
#'
#' A stray row stretches the convex hull of a table. awpeel does three jobs with that. It finds
#' the outliers in 1 to 100 columns or in a track, and says which cells are to blame. It draws the
#' smallest range round most of the rows, as an area or as a volume in up to 6 columns. And it ranks
#' the rows by how much of the hull each takes with it.
#'
#' @section Which function:
#' | You want | Use |
#' | --- | --- |
#' | the outliers, with their reasons | [peel_outliers()] |
#' | the same as `TRUE` or `FALSE` per row | [flag_outliers()] |
#' | your table with `NA` in the bad cells | [blank_outliers()] |
#' | to check new rows against old ones | [peel_outliers()] with `reference` |
#' | the bad fixes of a track | [peel_outliers()] with `time` |
#' | home ranges or niche volumes, by group | [peel_range()] |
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
#' @seealso `vignette("awpeel")`, `vignette("home-ranges")`, `vignette("niches")` and
#'   `vignette("comparison")`.
#' @inherit awpeel references
#' @examples
#' peel_outliers(rbind(faithful, c(3.5, 790)))
#' plot(peel_range(Sepal.Width ~ Sepal.Length, iris, c(95, 50), by = "Species"))
#' plot(awpeel(faithful, 13))
#' @name awpeel-package
#' @useDynLib awpeel, .registration = TRUE, .fixes = "C_"
NULL
