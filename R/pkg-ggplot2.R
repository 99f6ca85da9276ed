# aes() finds these among the columns of a layer's data.
utils::globalVariables(c("x", "y", "part", "text", "ring"))

#' @rdname plot.peel
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' ggplot2::autoplot(awpeel(faithful, 13))
#' @method autoplot peel
#' @rawNamespace S3method(ggplot2::autoplot, peel)
autoplot.peel <- function(object, which = c("points", "area", "kept"), k = NULL, ...) {
  check_no_extras(..., advice = "\nTo change the look, add ggplot2's scales or themes.")
  k <- read_plot_k(object, k)
  which <- read_which(which)
  if (which == "area") {
    check_has_hull(object)
    return(autoplot_area(object, k))
  }
  (if (is_one_plane(object)) autoplot_points else autoplot_views)(object, k, which == "kept")
}

autoplot_area <- function(fit, k) {
  is_log <- default_log_axes(fit, k)
  scene <- area_scene(fit, k, is_log)
  colour <- part_colours[["last"]]
  steps <- ggplot2::scale_x_continuous(breaks = whole_breaks)
  if (is_log[1]) steps <- log_steps()
  keep <- function(values, range) values
  ggplot2::ggplot(scene$curve, ggplot2::aes(x, y)) +
    list(
      if (nrow(scene$curve) > 1) ggplot2::geom_line(colour = colour, linewidth = 0.8),
      ggplot2::geom_point(data = scene$marked, colour = colour),
      steps,
      if (is_log[2]) {
        ggplot2::scale_y_log10(labels = plain_numbers, limits = scene$limits$y, oob = keep)
      },
      ggplot2::labs(x = "Rows removed", y = area_label(fit$points))
    )
}

# log(1 + x) has a place for 0 rows removed. ggplot2 3.5 gave the argument a new name.
log_steps <- function() {
  scale <- ggplot2::scale_x_continuous
  breaks <- function(limits) step_breaks(limits[2])
  settings <- list(breaks = breaks, labels = count_text, minor_breaks = NULL)
  settings[[intersect(c("transform", "trans"), names(formals(scale)))[1]]] <- "log1p"
  do.call(scale, settings)
}

log_scales <- function(is_log) {
  list(
    if (is_log[1]) ggplot2::scale_x_log10(labels = plain_numbers),
    if (is_log[2]) ggplot2::scale_y_log10(labels = plain_numbers)
  )
}

autoplot_points <- function(fit, k, zoom) {
  is_log <- log_axes(fit)
  scene <- points_scene(fit, k, zoom, is_log)
  if (any(is_log)) scene <- on_log_axes(scene, is_log)
  table <- function(x, y, ...) {
    new_table(list(x = on_axis(x, fit$points, 1), y = on_axis(y, fit$points, 2), ...))
  }
  rows_table <- function(rows, ...) table(scene$x[rows], scene$y[rows], ...)
  hulls_table <- function(part, paths) {
    along <- function(axis) as.double(unlist(lapply(paths, `[[`, axis)))
    ring <- rep(seq_along(paths), lengths(lapply(paths, `[[`, "x")))
    table(along("x"), along("y"), ring = ring, part = rep(part, length(ring)))
  }
  hulls <- list(
    first = hulls_table("first", list(scene$first)), last = hulls_table("last", scene$inner)
  )
  layers <- if (scene$is_ranking) ranking_layers else removal_layers
  labelled <- utils::head(scene$labelled, 10000)
  limits <- Map(on_axis, scene$limits, list(fit$points), 1:2)
  ggplot2::ggplot(mapping = ggplot2::aes(x, y)) +
    c(layers(scene, rows_table, hulls), list(
      labels_layer(rows_table(labelled, text = row_labels(fit$points, labelled))),
      ggplot2::labs(x = scene$titles[1], y = scene$titles[2]), log_scales(is_log),
      if (!is.na(scene$aspect)) {
        ggplot2::coord_fixed(scene$aspect, limits$x, limits$y)
      } else if (zoom) {
        ggplot2::coord_cartesian(limits$x, limits$y)
      }
    ))
}

removal_layers <- function(scene, rows_table, hulls) {
  rows_layer <- function(name, size) {
    rows <- rows_table(scene[[name]], part = rep(name, length(scene[[name]])))
    mapping <- ggplot2::aes(colour = part, shape = part)
    points_layer(mapping, rows, is_by_order(scene, name), size = size)
  }
  styled <- ggplot2::aes(colour = part, linetype = part)
  labels <- c(
    kept = "kept", removed = scene$removed_name, first = "hull of all rows", last = scene$inner_name
  )
  if (length(scene$removed) == 0) labels <- labels[c("kept", "last")]
  # Scales with the same limits and labels share one legend.
  part_scale <- function(aesthetic, values) {
    ggplot2::scale_discrete_manual(
      aesthetic,
      name = NULL, values = unname(values), limits = names(part_colours),
      breaks = names(labels), labels = unname(labels)
    )
  }
  list(
    rows_layer("kept", 2 * kept_size(length(scene$kept))),
    hull_layer(styled, hulls$first, linewidth = 0.4),
    rows_layer("removed", 2.4), hull_layer(styled, hulls$last, linewidth = 0.8),
    part_scale("colour", part_colours), part_scale("shape", c(16, 4, NA, NA)),
    part_scale("linetype", c("blank", "blank", "dashed", "solid")),
    ggplot2::theme(legend.position = "top")
  )
}

ranking_layers <- function(scene, rows_table, hulls) {
  n <- length(scene$removed)
  rows <- rows_table(scene$removed, rank = seq_len(n))
  name <- paste(strwrap(scene$inner_name, 15), collapse = "\n")
  nested <- ggplot2::aes(group = ring, linetype = part)
  list(
    hull_layer(NULL, hulls$first, colour = part_colours[["first"]], linetype = 2, linewidth = 0.4),
    points_layer(ggplot2::aes(colour = log10(rank)), rows, TRUE, size = 1.6),
    hull_layer(nested, hulls$last, colour = part_colours[["last"]], linewidth = 0.4),
    ggplot2::scale_colour_gradientn(
      name = "rank", colours = rank_ramp, limits = c(0, log10(max(n, 2))),
      breaks = log10(rank_breaks(n)), labels = count_text(rank_breaks(n)),
      guide = ggplot2::guide_colourbar(reverse = TRUE, order = 1)
    ),
    ggplot2::scale_linetype_manual(name = NULL, values = "solid", labels = name)
  )
}
