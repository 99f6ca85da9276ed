#' Remove the k rows that leave the least area
#'
#' Finds the `k` rows whose removal leaves the smallest convex hull. Where
#' [awpeel()] takes the best single row again and again, this takes the best
#' set, so outliers that lie close together cannot hide each other.
#'
#' `index` first lists the best set of whole locations, in the order in which the
#' rule of [awpeel()] takes them when it may take only those. If repeated rows
#' leave that set short of `k`, the same rule picks the rest. Among tied sets,
#' the choice depends on the coordinates alone, not on the row order. The area is
#' the true least, to a relative error of 1e-9.
#'
#' **Best sets do not nest.** The first j rows of `index` are not the best peel
#' of j rows, and neither is what a method gives for `k = j`. The least area for
#' j rows is `best[j + 1]`; call `kpeel(x, j)` for the rows themselves.
#'
#' @section Method and limits:
#' Each edge of the best hull has at most `k` rows outside its line, and such
#' edges are few. A dynamic program joins them in order of direction, after the
#' greedy peel's areas have ruled most of them out.
#'
#' The work grows with `k` and with the number m of locations among the
#' [peel_candidates()]. The search is refused at once if `m * (k + 1)` exceeds
#' 5e7, or if that times `min(m, k + 1)^2` exceeds 2e12. So `k = 500` of 1e4
#' normal points is within the limit, and so is `k = 100` of 1e6.
#'
#' With `step`, the limit applies to each step and `k` may be any size. A step
#' costs what the outer layers cost, however many rows lie inside.
#'
#' A long run shows its progress when R is interactive, and can be interrupted.
#'
#' @inheritParams awpeel
#' @param k How many rows to remove, from 0 to the number of usable rows. Give
#'   either `k` or `prop`.
#' @param step If given, remove the best `step` rows, then the best `step` of the
#'   rest, and so on up to `k`. The last step may be short, and `index` is in
#'   order within each step.
#' @return A list of class `c("kpeel", "peel")` with the fields of [awpeel()],
#'   and:
#'
#'   * `best`: the least possible area for each budget from 0 to `k` rows, or
#'     `NULL` with `step`.
#'   * `step`: the step, or `NULL`.
#' @inherit awpeel references
#' @seealso `vignette("comparison")`
#' @examples
#' exact <- kpeel(faithful, 13)
#' plot(exact)
#'
#' # What the greedy peel loses at each step.
#' awpeel(faithful, 13)$area / exact$best
#'
#' kpeel(lat ~ long, quakes, prop = 0.2, step = 10)
#' @export
kpeel <- function(x, k = NULL, data = NULL, prop = NULL, step = NULL, na.rm = FALSE) {
  input <- read_input(x, k, data, prop, na.rm)
  if (input$ranks_all) fail("say how many rows to remove, with `k` or `prop`.")
  if (!is.null(step) && !(is_count(step) && step >= 1)) {
    fail("`step` must be one whole number, 1 or more, not ", describe(step), ".")
  }
  rows_per_step <- min(as.double(step %||% 0), 1e9)
  result <- .Call(C_kpeel, input$points$xy, input$k, input$prop, rows_per_step, quiet_seconds())
  result <- checked(result, input$points, na.rm, input$k)
  new_peel("kpeel", result, input$points, extra = list(best = result$best, step = step))
}
