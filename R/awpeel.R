#' Peel the convex hull by area or volume
#'
#' Removes the hull point whose removal shrinks the convex hull most, and
#' repeats. The rows that go first are the most outlying. Give `k` to remove that
#' many, or leave it out to rank them all. To have the number chosen for you, use
#' [peel_outliers()].
#'
#' A smaller `k` gives the first rows of a larger one, and shuffling the rows does
#' not change which points go.
#'
#' @section The peeling rule:
#' On points in general position this is the rule of Sridhar and Svenning
#' (2024). For rounded, repeated and collinear data it is completed as follows.
#'
#' 1. Rows with equal coordinates form one *location*. A location inside an
#'    edge of the hull is not a vertex.
#' 2. A vertex's *fall* is what the objective loses when its location goes. Its
#'    *sensitivity* is the fall divided by its number of rows, so an outlier
#'    that was recorded twice is still found.
#' 3. The vertex of greatest sensitivity goes next. A tie goes to the least x,
#'    then the least y.
#' 4. Its rows go in row order, and the area drops with the last of them. If `k`
#'    ends among them, the rest stay.
#' 5. Once all the locations lie on one line, the end with the greater gap to
#'    its neighbour, per row, goes next.
#'
#' For `"perimeter"`, a segment counts twice its length. For `"count"`, the fall is one
#' plus the number of new vertices.
#'
#' @section Three to six columns:
#' The same rule holds with volume for area, and its order is as exact. A tie goes to the
#' least first column, then the second, and so on. Once the rows lie in a flat of fewer
#' dimensions, the peel goes on by volume within it, and reports a sensitivity of 0.
#'
#' Too few rows, repeats and flat data are all valid. Data that is flat from the start, or
#' flat but for rounding as shares of a whole are, gets a warning that names the columns.
#'
#' The time follows the hull's facets, which multiply with each column: see
#' `vignette("niches")`. A long peel shows its progress, and can be interrupted.
#'
#' @section Accuracy and cost:
#' For `"area"` and `"count"`, the order is the one that exact arithmetic gives,
#' for all finite coordinates. For `"perimeter"`, candidates closer than 1e-9 of
#' the perimeter may go either way, and distances should lie between 1e-300 and
#' 1e300. Areas have a relative error of at most 1e-9; one too large for a double
#' is `Inf`.
#'
#' In the plane it takes O(n log n) time and O(n) memory on every shape. With a small `k` it
#' costs little more than reading the points. The limit is 1e9 rows.
#'
#' @param x The points: a matrix or a data frame, a formula such as `y ~ x`, sf points, or
#'   another form in [peel_input], which says how many columns each function takes.
#' @param k How many rows to remove, from 0 to the number of usable rows. With
#'   neither `k` nor `prop`, every row is ranked.
#' @param data The table in which to look up a formula's variables. It may come
#'   second, as in [lm()], or first, from a pipe: `d |> awpeel(y ~ x, 5)`.
#' @param prop Instead of `k`, the share of the usable rows to remove, from 0
#'   to 1. It is rounded down to whole rows.
#' @param objective What each step shrinks most. `"area"` suits most data, and does not
#'   depend on the units. `"perimeter"` also sees a thin spike, but needs both axes in one
#'   unit. `"count"` takes the point that uncovers the most new hull points. In more than
#'   two columns it is always the volume.
#' @param na.rm Rows with a missing coordinate are always skipped. `TRUE` does
#'   so without a warning.
#' @return A list of class `c("awpeel", "peel")`, which [saveRDS()] can store.
#'   Row numbers refer to the input as given, skipped rows included.
#'
#'   * `index`: the `k` rows removed, in order.
#'   * `sensitivity`: the fall in the objective per row, for each of them.
#'   * `area`: the hull's area at the start and after each row (`k + 1` values).
#'   * `hull`: the first remaining row at each vertex of the final hull,
#'     counter-clockwise from the least (x, y).
#'   * `n`: the number of usable rows.
#'   * `objective`: the objective's name.
#'
#'   In more than two columns, `volume` takes the place of `area`, `objective` is
#'   `"volume"`, and `hull` is in rising order of row number.
#'
#'   The fields `points` and `version` are for the methods' own use.
#' @references Sridhar, V. and Svenning, R. (2024). Fast area-weighted peeling of
#'   convex hulls for outlier detection. *Canadian Conference on Computational
#'   Geometry*. \doi{10.48550/arXiv.2410.04544}
#' @seealso [plot.peel()], [is_peeled()], [predict.peel()] and [summary.peel()]
#'   to use the result; [kpeel()] for the least possible area;
#'   `vignette("awpeel")` for a whole analysis.
#' @examples
#' fit <- awpeel(faithful, 13)
#' fit
#' plot(fit)
#' cleaned <- faithful[!is_peeled(fit, skipped = FALSE), ]
#'
#' # Rank every row, then choose k from the fall in area: it is sudden for two rows.
#' with_typos <- rbind(faithful, c(3.5, 170), c(8.3, 60))
#' ranking <- awpeel(with_typos)
#' plot(ranking, which = "area", k = 20)
#' which(is_peeled(ranking, k = 2))
#'
#' awpeel(iris[1:4], 10)
#' @export
awpeel <- function(x, k = NULL, data = NULL, prop = NULL,
                   objective = c("area", "perimeter", "count"), na.rm = FALSE) {
  input <- read_peel(x, k, data, prop, na.rm, for_volumes)
  if (is_solid(input$points)) {
    is_by_volume <- identical(objective, "volume") ||
      read_choice(objective, objectives, "objective") == "area"
    if (!is_by_volume) {
      fail_in_plane("this `objective`", input$points, "Leave it out, to peel by volume.")
    }
    return(new_volume_peel("awpeel", input, na.rm, searches = FALSE))
  }
  objective <- read_choice(objective, objectives, "objective")
  if (objective == "perimeter") check_same_units(input$points)
  result <- .Call(C_awpeel, input$points$xy, input$k, input$prop, objective)
  result <- checked(result, input$points, na.rm, input$k)
  new_peel("awpeel", result, input$points, objective)
}
