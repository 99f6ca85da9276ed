#' Reduce the data to the rows that can matter
#'
#' Finds a small subset of the rows that gives the same first `k` steps as all of
#' them do, for each objective of [awpeel()], and the same least areas in
#' [kpeel()]. It does not serve [distpeel()], whose mean needs every row.
#'
#' Subsets merge, so the data need not fit on one machine: reduce each chunk
#' apart with the same `k`, bind the survivors in their original order, and peel
#' them once. Give that peel `k`, not `prop`, as it sees only the survivors.
#'
#' A chunk of `k` rows or fewer comes back whole, less its skipped rows. Points
#' that are all on their hull, as on a circle, cannot be reduced.
#'
#' Every chunk must be in the same plane. So longitude and latitude are refused,
#' since each chunk would get its own projection: use `sf::st_transform()` first.
#' For the same reason, avoid terms such as `scale(x)` in a formula.
#'
#' @inheritParams awpeel
#' @param k The most rows that the later peel will remove. It may exceed the
#'   number of rows.
#' @return Increasing row numbers of the input.
#' @examples
#' length(peel_candidates(quakes[2:1], 5))
#'
#' @examplesIf requireNamespace("future.apply", quietly = TRUE)
#' files <- replicate(4, tempfile(fileext = ".csv"))
#' for (file in files) write.csv(data.frame(x = rnorm(5000), y = rnorm(5000)), file)
#'
#' reduce_file <- function(file, k) {
#'   chunk <- read.csv(file)
#'   rows <- awpeel::peel_candidates(y ~ x, chunk, k)
#'   cbind(chunk[rows, ], file = rep(file, length(rows)), row = rows)
#' }
#'
#' # The plan decides where this runs, and nothing else changes. For example:
#' # future::plan("multisession", workers = 2)
#' # future::plan("cluster", workers = c("node1", "node2"))
#' survivors <- do.call(rbind, future.apply::future_lapply(files, reduce_file, k = 10))
#' fit <- awpeel(y ~ x, survivors, 10)
#' survivors[fit$index, c("file", "row")]
#'
#' unlink(files)
#' @export
peel_candidates <- function(x, k, data = NULL, na.rm = FALSE) {
  input <- read_peel(x, if (!missing(k)) k, data, NULL, na.rm)
  if (input$ranks_all) fail("say how many rows the peel will remove, with `k`.")
  if (!is.null(input$points$map$plane)) {
    fail(
      "the points are in longitude and latitude, so each chunk would get its own projection.\n",
      "Project all the chunks to one equal-area CRS first, with `sf::st_transform()`."
    )
  }
  sort(checked(.Call(C_candidates, input$points$xy, input$k), input$points, na.rm)$candidates)
}
