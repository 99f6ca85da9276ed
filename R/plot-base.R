# Draws a scene with base graphics. `settings` are the user's graphical arguments.

style_names <- c("col", "pch", "cex", "bg", "lwd", "lty", "type")

# The user's `settings` win over the defaults in `...`.
open_frame <- function(x, y, settings, ...) {
  settings <- utils::modifyList(list(type = "n", ...), settings[!names(settings) %in% style_names])
  frame <- function(...) graphics::plot(x, y, ...)
  do.call(frame, settings, quote = TRUE)
}

read_log <- function(log) {
  if (!(is.character(log) && length(log) == 1 && grepl("^[xy]*$", log))) {
    fail("`log` must be \"x\", \"y\", \"xy\" or \"\", not ", describe(log), ".")
  }
  c(grepl("x", log), grepl("y", log))
}

plot_area <- function(fit, k, settings) {
  is_free <- !any(c("log", "xlim", "ylim") %in% names(settings))
  if (is_free) settings$log <- log_text(default_log_axes(fit, k))
  is_log <- read_log(settings[["log"]] %||% "")
  scene <- area_scene(fit, k, is_log, settings[["xlim"]])
  # A log axis has no place for 0 rows removed, so that step stands at a half.
  place <- function(steps) if (is_log[1]) pmax(steps, 0.5) else steps
  settings$xlim <- place(scene$limits$x)
  is_own <- is_log & !any(c("xaxt", "yaxt", "axes") %in% names(settings))
  open_frame(
    settings$xlim, scene$limits$y, settings,
    xlab = "Rows removed", ylab = area_label(fit$points),
    lab = c(min(max(k %||% fit$n, 1), 5), 5, 7),
    xaxt = if (is_own[1]) "n" else "s", yaxt = if (is_own[2]) "n" else "s"
  )
  axis <- function(side, at, labels) {
    look <- settings[names(settings) %in% c("las", "cex.axis")]
    do.call(graphics::axis, c(list(side, at, labels), look))
  }
  breaks <- step_breaks(max(scene$limits$x))
  if (is_own[1]) axis(1, place(breaks), count_text(breaks))
  if (is_own[2]) axis(2, graphics::axTicks(2), plain_numbers(graphics::axTicks(2)))
  style <- list(col = part_colours[["last"]], pch = 16, cex = 0.8, lwd = 2)
  style <- utils::modifyList(style, settings[names(settings) %in% style_names])
  draw <- function(how, steps) do.call(how, c(list(place(steps$x), steps$y), style))
  draw(graphics::lines, scene$curve)
  if (is.null(style$type)) draw(graphics::points, scene$marked)
}

log_text <- function(is_log) paste(c("x", "y")[is_log], collapse = "")

plot_points <- function(fit, k, zoom, settings) {
  if (any(log_axes(fit))) settings$log <- settings[["log"]] %||% log_text(log_axes(fit))
  is_log <- read_log(settings[["log"]] %||% "")
  scene <- points_scene(fit, k, zoom, is_log)
  if (any(is_log)) scene <- on_log_axes(scene, is_log)
  if (!(settings[["type"]] %||% "p") %in% "p") {
    warn("`type` is for the area curve. The points of a peel have no order in which to join them.")
  }
  open_frame(
    on_axis(scene$limits$x, fit$points, 1, scene$limits$x),
    on_axis(scene$limits$y, fit$points, 2, scene$limits$y), settings,
    xlab = scene$titles[1], ylab = scene$titles[2], asp = scene$aspect
  )
  styles <- lapply(c(kept = "kept", removed = "removed"), point_style, scene, settings)
  line <- list(col = part_colours[["last"]], lwd = if (scene$is_ranking) 1 else 2, lty = 1)
  line <- utils::modifyList(line, settings[names(settings) %in% c("lwd", "lty")])
  draw_rows(scene, "kept", styles$kept)
  graphics::lines(scene$first, col = part_colours[["first"]], lty = 2)
  draw_rows(scene, "removed", styles$removed)
  for (path in scene$inner) do.call(graphics::lines, c(list(path), line))
  draw_labels(fit$points, scene)
  draw_legend(legend_entries(scene, styles, line, has_own_colours = !is.null(settings[["col"]])))
}

on_log_axes <- function(scene, is_log) {
  is_off <- function(at) (is_log[1] & at$x <= 0) | (is_log[2] & at$y <= 0)
  off <- sum(is_off(scene)[c(scene$kept, scene$removed)])
  if (off > 0) {
    warn("left out ", count_text(off, "row"), " at or below 0: a log axis has no place there.")
  }
  drop_off <- function(at) lapply(at[c("x", "y")], replace, which(is_off(at)), NA)
  scene[c("x", "y")] <- drop_off(scene)
  scene$first <- drop_off(bent_path(scene$first))
  scene$inner <- lapply(scene$inner, function(path) drop_off(bent_path(path)))
  scene$aspect <- NA
  scene
}

# For the rows of one `part`, each of col, pch, cex and bg as one value or one per row.
point_style <- function(part, scene, settings) {
  rows <- scene[[part]]
  is_cross <- part == "removed" && !scene$is_ranking
  chosen <- function(name, default) {
    value <- settings[[name]]
    if (is.factor(value)) value <- as.integer(value)
    if (length(value) == 2) {
      value[1 + (part == "removed")]
    } else if (length(value) == 0 || (name == "pch" && is_cross)) {
      default
    } else {
      if (length(value) == 1) value else rep_len(value, length(scene$x))[rows]
    }
  }
  colour <- part_colours[[part]]
  if (scene$is_ranking) colour <- rank_colours(seq_along(rows), length(rows))
  list(
    col = chosen("col", colour), pch = chosen("pch", if (is_cross) 4 else 16),
    cex = chosen("cex", 1) * if (part == "removed") 1 else kept_size(length(rows)),
    bg = chosen("bg", NA)
  )
}

in_frame <- function(x, y) {
  list(x = graphics::grconvertX(x, "user", "npc"), y = graphics::grconvertY(y, "user", "npc"))
}

draw_rows <- function(scene, part, style) {
  rows <- scene[[part]]
  at <- in_frame(scene$x[rows], scene$y[rows])
  shown <- arrange_points(at$x, at$y, style$col, is_by_order(scene, part))
  style <- lapply(style, function(values) if (length(values) > 1) values[shown$rows] else values)
  graphics::points(
    scene$x[rows[shown$rows]], scene$y[rows[shown$rows]],
    col = shown$colours, pch = style$pch, cex = style$cex * shown$sizes, bg = style$bg, lwd = 1.5
  )
}

draw_labels <- function(points, scene) {
  text_width <- function(text) graphics::strwidth(text, "inches", cex = 0.75)
  digit <- graphics::strheight("0", "inches", cex = 0.75)
  measure <- label_measure(text_width, digit, graphics::par("pin"))
  rows <- marked_rows(scene)
  at <- in_frame(scene$x[rows], scene$y[rows])
  text_of <- function(marks) mark_labels(points, scene, rows[marks])
  hull <- scene$inner[[1]]
  labels <- place_labels(at$x, at$y, text_of, measure, in_frame(hull$x, hull$y))
  x <- graphics::grconvertX(labels$x, "npc")
  y <- graphics::grconvertY(labels$y, "npc")
  for (i in seq_along(x)) {
    graphics::text(x[i], y[i], labels$text[i], adj = c(labels$hjust[i], 0.5), cex = 0.75)
  }
}
