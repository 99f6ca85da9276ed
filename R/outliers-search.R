# The search for outliers in one cloud: a frame, its tails, and the gaps in those.

fewest_to_search <- 10

# Returns the `rows` of `xy` that are outliers, most outlying first, every row's `score`, and
# whether the search `is_capped` by `most`, the number of rows that may be flagged.
find_outliers <- function(xy, alpha, most) {
  size <- length(xy[[1]])
  if (size < 3) {
    return(list(rows = integer(), score = numeric(size), is_capped = FALSE))
  }
  sorted <- order(xy[[1]], xy[[2]])
  xy <- lapply(xy, `[`, sorted)
  heap <- find_heap(xy, most)
  stand_in <- replace(seq_len(size), heap$spare, heap$row)
  used <- which(stand_in == seq_len(size))
  if (length(used) < size) xy <- lapply(xy, `[`, used)

  # Gaps are sought past `most` too, so that a lot of outliers cannot hide each other.
  count <- length(used)
  usual <- max(floor(most * (count / size)), default_most(count))
  depth <- max(usual, count %/% 5)
  frame <- core_frame(xy, min(max(0.25, depth / count + 0.05), 0.5), usual)
  found <- integer()
  if (size >= fewest_to_search) {
    found <- cut_at_gaps(list_tails(frame, depth), alpha, count, usual, depth, heap$row)
  }

  score <- frame$score
  is_capped <- length(found) > 0 && length(found) >= most
  found <- found[order(-score[found], found)]
  if (length(found) > most) found <- outside_the_rest(xy, found[seq_len(most)])
  score <- rank_first(score, found)
  by_row <- numeric(size)
  by_row[sorted] <- replace(by_row, used, score)[stand_in]
  list(rows = sorted[used[found]], score = by_row, is_capped = is_capped)
}

default_most <- function(size) max(size %/% 10, min(5, size %/% 5))

# A "heap" is a place with too many rows to be outliers, such as the zeros in zero-inflated data.
# It would shrink the core round itself, so it keeps only twice the rows of the next fullest place.
# Returns its first `row` in the sorted `xy`, and the `spare` ones. NULL if there is no heap.
find_heap <- function(xy, most) {
  size <- length(xy[[1]])
  starts <- which(c(TRUE, diff(xy[[1]]) != 0 | diff(xy[[2]]) != 0))
  counts <- diff(c(starts, size + 1))
  fullest <- which.max(counts)
  if (counts[fullest] <= max(most, size / 5) || size - counts[fullest] < 10) {
    return(NULL)
  }
  rows <- starts[fullest] - 1 + seq_len(counts[fullest])
  list(row = rows[1], spare = rows[-seq_len(2 * max(counts[-fullest]))])
}

# Those of `rows` that lie outside the hull of all the other rows.
outside_the_rest <- function(xy, rows) {
  points <- list(size = length(xy[[1]]))
  corners <- lapply(xy, `[`, checked(.Call(C_hull, xy, rows), points)$hull)
  rows[checked(.Call(C_outside, lapply(xy, `[`, rows), corners), points)$outside]
}

# A row just past a sharp edge can be an outlier with a modest score. This lifts it over the rest.
rank_first <- function(score, rows) {
  if (length(rows) > 0) {
    score[rows] <- score[rows] + max(max(score[-rows]) * (1 + 1e-6) - min(score[rows]), 0)
  }
  score
}
