# What a plot of the area shows, whether base graphics or ggplot2 draws it.

# Which axes are log by default. In a long ranking the first few steps are what matters, and
# they may take most of the area.
default_log_axes <- function(fit, k) {
  is_long <- is.null(k) && fit$n > 100
  later <- hull_sizes(fit)[fit$n %/% 20 + 1]
  c(is_long, is_long && is_sized(later) && hull_sizes(fit)[1] > 5 * later)
}

is_sized <- function(area) is.finite(area) & area > 0

# A list of the `curve`, its `marked` steps, and the `limits`. `k` is NULL for a ranking.
# `is_log` is per axis, and `shown` is a range of steps.
area_scene <- function(fit, k, is_log, shown = NULL) {
  last <- k %||% fit$n
  steps <- seq(0, last)
  areas <- hull_sizes(fit)[steps + 1]
  steps <- steps[if (is_log[2]) is_sized(areas) else is.finite(areas)]
  # The last rows take the area to 0, which would fill a log axis.
  framed <- if (is.null(shown)) c(0, if (is_log[2] && is.null(k)) last / 2 else last) else shown
  areas <- hull_sizes(fit)[steps[steps >= min(framed) & steps <= max(framed)] + 1]
  if (length(areas) == 0) areas <- if (is_log[2]) c(1, 10) else c(0, 1)
  steps <- distinct_steps(steps, hull_sizes(fit)[steps + 1])
  curve <- new_table(list(x = steps, y = hull_sizes(fit)[steps + 1]))
  shown <- shown %||% c(0, max(last, 1))
  list(
    curve = curve, marked = curve[abs(diff(shown)) <= 100 | (is_log[1] & steps <= 20), ],
    limits = list(x = shown, y = range(areas))
  )
}

# The first steps, and after them those that can be told apart on a linear or a log axis.
distinct_steps <- function(steps, areas, first = 10000) {
  if (length(steps) <= first) {
    return(steps)
  }
  moves <- function(values) diff(floor(2000 * share_of(values, range(values)))) != 0
  changes <- moves(steps) | moves(areas) | moves(log(pmax(areas, .Machine$double.xmin)))
  steps[seq_along(steps) <= first | c(TRUE, changes) | c(changes, TRUE)]
}

# For a log axis.
step_breaks <- function(last) {
  breaks <- c(0, outer(if (last <= 1000) c(1, 2, 5) else 1, 10^(0:9)))
  breaks[breaks <= last]
}

whole_breaks <- function(limits) unique(round(pretty(limits)))

# Each on its own, or one small number turns them all into powers of ten.
plain_numbers <- function(values) vapply(values, format, "", scientific = 2)
