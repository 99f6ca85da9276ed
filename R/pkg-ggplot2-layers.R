# Layers for autoplot() that wait until the plot is drawn to decide what to show, so that they
# follow a zoom or a scale that the user adds. ggplot2 may be absent when the package loads, so
# they are made on demand.

new_layer <- function(geom, mapping, data, ..., stat = "identity") {
  ggplot2::layer(geom, stat, data, mapping, "identity", params = list(...))
}

in_panel <- function(data, panel_params, coord) coord$transform(data[c("x", "y")], panel_params)

points_layer <- function(mapping, data, by_order, ...) {
  geom <- ggplot2::ggproto(NULL, ggplot2::GeomPoint,
    draw_panel = function(data, panel_params, coord, ...) {
      at <- in_panel(data, panel_params, coord)
      shown <- arrange_points(at$x, at$y, data$colour, by_order)
      if (length(shown$rows) == 0) {
        return(grid::nullGrob())
      }
      data <- data[shown$rows, ]
      data$colour <- shown$colours
      data$size <- data$size * shown$sizes^2
      ggplot2::GeomPoint$draw_panel(data, panel_params, coord)
    }
  )
  new_layer(geom, mapping, data, ...)
}

labels_layer <- function(data) {
  geom <- ggplot2::ggproto(NULL, ggplot2::GeomText,
    draw_panel = function(data, panel_params, coord, ...) {
      at <- in_panel(data, panel_params, coord)
      # Only when it is drawn does the panel have a size in which to fit the texts.
      draw <- function() labels_grob(at, data$label)
      grid::delayGrob(draw(), list(draw = draw), gp = grid::gpar(fontsize = 8.5))
    }
  )
  new_layer(geom, ggplot2::aes(label = text), data)
}

labels_grob <- function(at, texts) {
  across <- function(size) grid::convertWidth(size, "inches", TRUE)
  up <- function(size) grid::convertHeight(size, "inches", TRUE)
  panel <- pmax(c(across(grid::unit(1, "npc")), up(grid::unit(1, "npc"))), 0.01)
  text_width <- function(text) vapply(lapply(text, grid::stringWidth), across, 0)
  measure <- label_measure(text_width, up(grid::stringHeight("0")), panel)
  labels <- place_labels(at$x, at$y, function(marks) texts[marks], measure)
  if (nrow(labels) == 0) {
    return(grid::nullGrob())
  }
  grid::textGrob(labels$text, labels$x, labels$y, hjust = labels$hjust)
}

# On a transformed scale, a hull's straight edges are drawn as the curves that they become.
hull_layer <- function(mapping, data, ...) {
  stat <- ggplot2::ggproto(NULL, ggplot2::Stat,
    compute_group = function(data, scales) {
      transforms <- lapply(scales[c("x", "y")], function(scale) scale$trans)
      names <- unlist(lapply(transforms, `[[`, "name"))
      if (all(names %in% c("identity", "reverse", "date", "time"))) {
        return(data)
      }
      backwards <- function(trans, values) as.double(trans$inverse(values))
      path <- bent_path(Map(backwards, transforms, data[c("x", "y")]))
      bent <- data[rep(1, length(path$x)), ]
      bent[c("x", "y")] <- Map(forwards, transforms, path)
      bent
    }
  )
  new_layer("path", mapping, data, ..., na.rm = TRUE, stat = stat)
}

# A date scale takes only dates, but its numbers are already their own place.
forwards <- function(trans, values) {
  if (trans$name %in% c("date", "time")) values else trans$transform(values)
}
