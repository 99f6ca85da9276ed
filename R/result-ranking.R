# A fit that removed every row is a ranking: its order is the answer, not its removal.

# Whether a method that was given this `k` is looking at a whole ranking.
is_ranking <- function(fit, k = NULL) {
  is.null(k) && fit$n > 0 && length(fit$index) == fit$n && !is_outlier_search(fit)
}

# As read_fit(), for the methods whose answer is of no use on a whole ranking.
read_removal <- function(fit, k, outcome, several = FALSE) {
  removed <- read_fit(fit, k, several)
  if (is_ranking(fit, k)) {
    warn(
      "this fit ranks all its rows, so with no `k` ", outcome, ".\n",
      "Say how many rows to remove, as in `k = ", example_k(fit), "`, ",
      "or let `peel_outliers()` choose."
    )
  }
  removed
}

example_k <- function(fit) min(5, ceiling(fit$n / 10))

k_hint <- function(fit) {
  c(
    paste0(
      "To choose k, see `plot(fit, \"", size_name(fit), "\")`, ",
      "then give it as in `is_peeled(fit, k = ", example_k(fit), ")`."
    ),
    "Or let `peel_outliers()` choose."
  )
}
