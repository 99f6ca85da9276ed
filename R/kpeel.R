#' Remove the k rows that leave the least area or volume
#'
#' Finds the `k` rows whose removal leaves the smallest convex hull. Where
#' [awpeel()] takes the best single row again and again, this takes the best
#' set, so outliers that lie close together cannot hide each other.
#'
#' There are three ways to run it:
#'
#' * By default it proves that the area is the least, to a relative 1e-9. That
#'   reaches a `k` of some hundreds.
#' * `exact = FALSE` takes any `k`, such as half of the rows, and finds the least
#'   area or very nearly.
#' * `step = 20` removes the best 20 rows, then the best 20 of the rest, and so
#'   on. That ranks the rows roughly, but can leave several times the least area.
#'
#' `index` lists the best set, most outlying first. **Best sets do not nest:** the
#' first j rows of `index` are not the best j rows, and neither is what a method
#' gives for `k = j`. Call `kpeel(x, j)` for those.
#'
#' @section The near-least search:
#' With `exact = FALSE`, the exact search is used where it is quick. Otherwise
#' many polygons are tried, and each is improved by exchanging rows near its edge.
#'
#' This is a search with no proved bound, except that it never leaves more than
#' [awpeel()] does. `system.file("bench", "README.md", package = "awpeel")` says how near
#' it comes.
#'
#' In 3 to 6 columns it is the only search, and it seeks the least volume. It starts from the
#' greedy peel and from several ellipsoids, puts back the nearest rows, and peels again. It
#' never leaves more than a trim by Euclidean or Mahalanobis distance from the mean either.
#'
#' The answer depends on the coordinates alone: not on the row order, R's random
#' numbers or the clock.
#'
#' @section The exact search:
#' Each edge of the best hull has at most `k` rows outside its line, and such
#' edges are few. A dynamic program joins them in order of direction.
#'
#' `k = 500` of 1e4 normal points is within its limit, and so is `k = 100` of 1e6.
#' For m locations among the [peel_candidates()], it is refused at once if
#' `m * (k + 1)` exceeds 5e7, or if that times `min(m, k + 1)^2` exceeds 2e12. With
#' `step`, the limit applies to each step.
#'
#' A long run shows its progress when R is interactive, and can be interrupted.
#'
#' @section Repeats and ties:
#' Repeated rows go together. If that leaves the best set short of `k` rows, the
#' rule of [awpeel()] picks the rest, and they come last. The same rule puts the
#' set in order. Among tied sets, the choice does not depend on the row order.
#'
#' @inheritParams awpeel
#' @param k How many rows to remove, from 0 to the number of usable rows. Give
#'   either `k` or `prop`.
#' @param step If given, how many rows to remove at a time. The last step may be
#'   short, and `index` is in order within each step.
#' @param exact `FALSE` allows any `k`, but does not prove that the area is the
#'   least. It does not go with `step`.
#' @return A list of class `c("kpeel", "peel")` with the fields of [awpeel()],
#'   and:
#'
#'   * `exact`: whether the area is proved to be the least for `k` rows.
#'   * `best`: the least possible area for each budget from 0 to `k` rows, or
#'     `NULL` with `step` or `exact = FALSE`.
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
#' # The smallest polygon round half of the earthquakes.
#' core <- kpeel(lat ~ long, quakes, prop = 0.5, exact = FALSE)
#' core
#' plot(core)
#' @export
kpeel <- function(x, k = NULL, data = NULL, prop = NULL, step = NULL, na.rm = FALSE, exact = TRUE) {
  input <- read_peel(x, k, data, prop, na.rm, for_volumes)
  if (input$ranks_all) fail("say how many rows to remove, with `k` or `prop`.")
  check_flag(exact, "exact")
  check_step(step, exact)
  if (is_solid(input$points)) {
    advice <- "Use `exact = FALSE` alone, which comes near the least volume."
    if (exact) {
      fail_in_plane(if (is.null(step)) "the exact search" else "`step`", input$points, advice)
    }
    return(new_volume_peel("kpeel", input, na.rm, searches = TRUE))
  }
  xy <- input$points$xy
  result <- if (exact) {
    .Call(C_kpeel, xy, input$k, input$prop, min(as.double(step %||% 0), 1e9), quiet_seconds())
  } else {
    .Call(C_near_least, xy, input$k, input$prop, TRUE, quiet_seconds())
  }
  result <- checked(result, input$points, na.rm, input$k)
  extra <- list(best = result$best, step = step, exact = result$exact)
  new_peel("kpeel", result, input$points, extra = extra)
}

check_step <- function(step, exact) {
  if (is.null(step)) {
    return()
  }
  if (!exact) {
    fail("give `step` or `exact = FALSE`, not both: `exact = FALSE` takes any `k` at once.")
  }
  if (!(is_count(step) && step >= 1)) {
    fail("`step` must be one whole number, 1 or more, not ", describe(step), ".")
  }
}
