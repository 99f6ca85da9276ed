# From what a C entry point returns (src/entry_points.h) to an error, or to a "peel".

# Raises the problem that C reported, if any, and warns of skipped rows.
checked <- function(result, points, na_rm = TRUE, k = NULL) {
  if (!is.null(result$problem)) {
    switch(result$problem,
      infinite = check_finite(points$xy, points$columns),
      k = fail(
        "`k` is ", describe(k), ", but it must be from 0 to ", count_text(result$n),
        ", the number of usable rows."
      ),
      memory = fail("there is not enough memory to peel ", count_text(points$size, "row"), "."),
      work = fail(
        "the exact search is past its limit of work and memory: `k` is too large for it.\n",
        "Use `exact = FALSE`, which takes any `k` and comes very near the least area.\n",
        "Or remove the best few rows at a time, with `step = 20` or less."
      )
    )
  }
  check_skipped(result$n, points$size, na_rm)
  result
}

objectives <- c("area", "perimeter", "count")

# See "Stored results" in CONTRIBUTING.md.
stored_version <- 4L

shown_fields <- c("index", "sensitivity", "area", "volume", "hull", "n")

new_peel <- function(class, result, points, objective = "area", extra = NULL) {
  if (!is.null(points$map) && !is.null(result$area)) points$map <- check_map_scale(points)
  own <- list(points = secure_points(points, result), version = stored_version)
  fields <- result[match(names(result), shown_fields, 0L) > 0]
  fit <- c(fields, list(objective = objective), extra, own)
  class(fit) <- c(class, "peel")
  fit
}

# data.table can sort and edit any vector in place, which would rewrite a result. Loose vectors
# are copied. A matrix or a data frame is not, so some of its rows are watched instead.
secure_points <- function(points, result) {
  if (isTRUE(points$is_loose)) points$xy <- lapply(points$xy, c)
  points$is_loose <- NULL
  first <- function(rows) if (length(rows) > 64) rows[1:64] else rows
  points$watched <- c(first(result$index), first(result$hull))
  points$fingerprint <- fingerprint(points)
  points
}

fingerprint <- function(points) .Call(C_fingerprint, user_xy(points), points$watched)$fingerprint
