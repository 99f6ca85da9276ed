# aes() finds these among the columns of a layer's data.
utils::globalVariables(c("x", "y", "part", "text", "hjust"))

#' @rdname plot.peel
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' ggplot2::autoplot(awpeel(faithful, 13))
#' @method autoplot peel
#' @rawNamespace S3method(ggplot2::autoplot, peel)
autoplot.peel <- function(object, which = c("points", "area"), k = NULL, ...) {
  check_no_extras(...)
  k <- read_fit(object, k)
  if (read_which(which) == "area") autoplot_area(object, k) else autoplot_points(object, k)
}

autoplot_area <- function(fit, k) {
  curve <- area_scene(fit, k)
  ggplot2::ggplot(curve, ggplot2::aes(x, y)) +
    list(
      if (nrow(curve) > 1) ggplot2::geom_line(colour = part_colours[["last"]], linewidth = 0.8),
      if (k <= 100) ggplot2::geom_point(colour = part_colours[["last"]]),
      ggplot2::scale_x_continuous(breaks = whole_breaks),
      ggplot2::labs(x = "Rows removed", y = area_label(fit$points))
    )
}

autoplot_points <- function(fit, k) {
  scene <- points_scene(fit, k)
  # The panel reaches 5% past the data on each side.
  panel <- lapply(scene$limits, function(ends) ends + c(-0.1, 0.1) * diff(ends / 2))
  across <- share_of(scene$x, panel[[1]])
  up <- share_of(scene$y, panel[[2]])
  table <- function(x, y, ...) {
    new_table(list(x = on_axis(x, fit$points, 1), y = on_axis(y, fit$points, 2), ...))
  }
  part_table <- function(part, rows) {
    table(scene$x[rows], scene$y[rows], part = rep(part, length(rows)))
  }
  rows_layer <- function(part, size) {
    rows <- scene[[part]]
    rows <- rows[visible(across[rows], up[rows], 200)]
    size <- if (length(rows) > 2000) 0.6 else size
    mapping <- ggplot2::aes(colour = part, shape = part)
    ggplot2::geom_point(mapping, part_table(part, rows), size = size)
  }
  hull_layer <- function(part, width) {
    ring <- part_table(part, c(scene[[part]], utils::head(scene[[part]], 1)))
    ggplot2::geom_path(ggplot2::aes(colour = part, linetype = part), ring, linewidth = width)
  }
  # The panel's size is not known until it is drawn, so this takes a usual one.
  measure <- function(text) {
    list(widths = 0.016 * nchar(text, "width"), height = 0.04, mark = c(0.01, 0.013))
  }
  labels <- place_labels(fit$points, scene, across, up, measure)
  at <- function(share, ends) (1 - share) * ends[1] + share * ends[2]
  labels <- cbind(table(at(labels$x, panel[[1]]), at(labels$y, panel[[2]])), labels[-(1:2)])

  ggplot2::ggplot(mapping = ggplot2::aes(x, y)) +
    list(
      rows_layer("kept", 1.2), hull_layer("first", 0.4),
      rows_layer("removed", 2), hull_layer("last", 0.8),
      ggplot2::geom_text(
        ggplot2::aes(label = text, hjust = hjust), labels,
        size = 3, check_overlap = TRUE
      ),
      part_scale("colour", part_colours, k), part_scale("shape", c(16, 4, NA, NA), k),
      part_scale("linetype", c("blank", "blank", "dashed", "solid"), k),
      ggplot2::labs(x = scene$titles[1], y = scene$titles[2]),
      ggplot2::theme(legend.position = "top"),
      if (!is.na(scene$aspect)) ggplot2::coord_fixed(scene$aspect, scene$limits$x, scene$limits$y)
    )
}

# Scales with the same limits and labels share one legend.
part_scale <- function(aesthetic, values, k) {
  ggplot2::scale_discrete_manual(
    aesthetic,
    name = NULL, values = unname(values), limits = names(part_colours),
    labels = unname(part_names(k))
  )
}
