# autoplot() for the scenes of plot-views.R, with a facet for each.

autoplot_views <- function(fit, k, zoom) {
  scenes <- view_scenes(fit, k, zoom)
  # Facets that show the same columns can share their axes' titles.
  is_alike <- length(unique(lapply(scenes, `[[`, "axes"))) == 1
  strips <- vapply(scenes, function(scene) {
    columns <- if (!is_alike) paste(rev(scene$titles), collapse = " against ")
    paste(c(scene$title, columns), collapse = ": ")
  }, "")
  strips <- factor(make.unique(strips), make.unique(strips))
  parts <- c(kept = "kept", removed = scenes[[1]]$name, elsewhere = scenes[[1]]$elsewhere_name)
  rows_table <- function(part) {
    rows <- lapply(scenes, function(scene) {
      own <- if (part == "labels") marked_rows(scene) else scene[[part]]
      at <- Map(share_of, list(scene$x[own], scene$y[own]), scene$limits)
      if (part == "kept") own else own[in_square(at[[1]], at[[2]])]
    })
    along <- function(axis) {
      values <- as.double(unlist(Map(function(scene, own) scene[[axis]][own], scenes, rows)))
      if (is_alike) on_view_axis(values, fit$points, scenes[[1]]$axes[axis]) else values
    }
    table <- list(x = along(1), y = along(2), panel = rep(strips, lengths(rows)))
    table$part <- factor(rep(unname(parts[part]), length(table$x)), parts)
    if (part == "labels") table$text <- unlist(Map(mark_labels, list(fit$points), scenes, rows))
    new_table(table)
  }
  tables <- lapply(stats::setNames(nm = names(parts)), rows_table)
  mapping <- ggplot2::aes(colour = part, shape = part)
  # ggplot2 4.0 warns of a scale that no row uses. A track's kept rows are a line.
  marks <- vapply(tables[if (is.null(scenes[[1]]$path)) 1:3 else 2:3], nrow, 0L)
  part_scale <- function(aesthetic, values) {
    values <- stats::setNames(values, parts)
    if (any(marks > 0)) ggplot2::scale_discrete_manual(aesthetic, name = NULL, values = values)
  }
  titles <- if (is_alike) scenes[[1]]$titles
  ggplot2::ggplot(mapping = ggplot2::aes(x, y)) + list(
    if (is.null(scenes[[1]]$path)) {
      points_layer(mapping, tables$kept, FALSE, size = 2 * kept_size(length(scenes[[1]]$kept)))
    } else {
      track_layers(scenes, strips)
    },
    points_layer(mapping, tables$elsewhere, TRUE, size = 2),
    points_layer(mapping, tables$removed, TRUE, size = 2), labels_layer(rows_table("labels")),
    part_scale("colour", part_colours[c("kept", "removed", "removed")]),
    part_scale("shape", c(16, 4, 1)),
    if (any(nzchar(levels(strips))) && nrow(tables$kept) > 0) {
      ggplot2::facet_wrap("panel", scales = if (length(scenes) > 1) "free" else "fixed")
    },
    # Facets share the kind of their scales.
    log_scales(Reduce(`&`, lapply(scenes, `[[`, "is_log"))),
    ggplot2::labs(x = titles[1], y = titles[2]), ggplot2::theme(legend.position = "top")
  )
}

track_layers <- function(scenes, strips) {
  line <- function(name, ...) {
    along <- function(axis) lapply(scenes, function(scene) as.double(scene[[name]][[axis]]))
    table <- list(
      x = unlist(along("x")), y = unlist(along("y")), panel = rep(strips, lengths(along("x")))
    )
    ggplot2::geom_path(data = new_table(table), na.rm = TRUE, ...)
  }
  list(
    line("spurs", colour = part_colours[["removed"]], linetype = 3),
    if (length(scenes[[1]]$kept) > 1) line("path", colour = part_colours[["kept"]]),
    # Facets with free scales cannot keep a map's shape.
    if (length(scenes) == 1 && !is.na(scenes[[1]]$aspect)) ggplot2::coord_fixed(scenes[[1]]$aspect)
  )
}
