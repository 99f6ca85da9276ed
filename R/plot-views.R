# Plots in several panels. For outliers they are the few columns, or groups, with the most bad
# cells, and for a peel by volume all the pairs of columns.

is_one_plane <- function(fit) has_hull(fit) && !is_solid(fit$points)

most_panels <- 4

# A list of scenes, as in plot-contents.R but with no hulls. Each adds a `title`, the `axes` of
# the table that it shows, the `name` of its marked rows, those that are flagged `elsewhere`, and
# for each axis whether it `is_log`.
view_scenes <- function(fit, k, zoom) {
  if (is_outlier_search(fit)) {
    return((if (is_track(fit$points)) track_scenes else outlier_scenes)(fit, k, zoom))
  }
  removed <- fit$index[seq_len(k %||% ceiling(fit$n / 10))]
  groups <- list(which(!is_skipped(fit$points)))
  name <- if (is.null(k)) paste("first", count_text(length(removed)), "ranked") else "removed"
  lapply(utils::combn(table_width(fit$points$xy), 2, simplify = FALSE), function(axes) {
    utils::modifyList(view_scene(fit, groups, 1, axes, removed, removed, zoom), list(name = name))
  })
}

# A panel shows one column of one group, and marks the rows with a bad cell on either axis.
outlier_scenes <- function(fit, k, zoom) {
  fit <- with_reference_rows(with_cells(fit))
  flagged <- fit$index[seq_len(k)]
  groups <- group_rows(fit)
  if (k == 0) {
    axes <- if (table_width(fit$points$xy) == 1) 0:1 else 1:2
    return(lapply(seq_len(min(max(length(groups), 1), most_panels)), function(group) {
      view_scene(fit, groups, group, axes, integer(), flagged, zoom)
    }))
  }
  cells <- fit$cells[fit$cells$row %in% flagged, ]
  cells$axis <- cell_axes(cells, fit$points)
  cells$group <- fit$blame$group[match(cells$row, fit$index)]
  lapply(choose_panels(fit, cells), function(panel) {
    own <- cells[cells$group == panel$group & cells$axis %in% panel$axes, ]
    scene <- view_scene(fit, groups, panel$group, panel$axes, unique(own$row), flagged, zoom)
    # The labels of many rows at one value would say nothing, and hide their marks.
    replace(scene, "labelled", list(rows_left_untold(own, find_findings(own, fit$points))))
  })
}

# The worst row's panel comes first, and then those with the most cells.
choose_panels <- function(fit, cells) {
  keys <- (cells$group - 1) * table_width(fit$points$xy) + cells$axis
  firsts <- which(!duplicated(keys))
  firsts <- unique(c(1, firsts[order(-tabulate(match(keys, keys[firsts])))]))
  panels <- lapply(utils::head(firsts, 3 * most_panels), function(i) {
    list(group = cells$group[i], axes = panel_axes(fit, cells$group[i], cells$axis[i]))
  })
  is_new <- !duplicated(lapply(panels, function(panel) c(panel$group, sort(panel$axes))))
  utils::head(panels[is_new], most_panels)
}

# The column is drawn against what its cells are most often compared with. 0 stands for the row
# number, and -1 for the prediction from the other columns.
panel_axes <- function(fit, group, axis) {
  position <- which(measures_of(fit$points) == 2)
  if (table_width(fit$points$xy) == 2 || axis %in% position) {
    return(if (axis %in% position) position else 1:2)
  }
  blame <- fit$blame[fit$blame$group == group & fit$blame$first == axis, ]
  across <- ifelse(blame$kind == "residual", -1, ifelse(is.na(blame$second), 0, blame$second))
  c(if (length(across) > 0) commonest(across) else 0, axis)
}

# As the user gave them, but with longitudes in one piece across the date line.
shown_values <- function(points, axis, rows) {
  values <- coordinate(user_xy(points), axis, rows)
  circle <- points$map$circle
  is_longitude <- !is.null(circle) && axis == 1 + is_lat_first(points$map) && length(rows) > 0
  if (is_longitude) seamless_cloud(values, circle) else values
}

view_scene <- function(fit, groups, group, axes, marked, flagged, zoom) {
  points <- fit$points
  rows <- as.integer(unlist(groups[group]))
  kept <- rows[!rows %in% flagged]
  names <- vapply(seq_len(table_width(points$xy)), axis_title, "", points = points)
  spread <- function(values) replace(rep(NA_real_, points$size), rows, values)
  numbers <- rows - points$size * (rows > (fit$new_rows %||% Inf))
  row_title <- if (is.null(fit$new_rows)) "row" else "row (the reference's are up to 0)"
  across <- switch(sign(axes[1]) + 2,
    predicted_values(points, axes[2], rows, kept), numbers, shown_values(points, axes[1], rows)
  )
  scene <- list(
    x = spread(across), y = spread(shown_values(points, axes[2], rows)), aspect = NA, axes = axes,
    titles = c(c("predicted by the other columns", row_title, names)[axes[1] + 2], names[axes[2]]),
    title = if (!is.null(fit[["groups"]])) group_labels(fit$groups$keys, group),
    name = "flagged", is_ranking = FALSE, removed = marked, labelled = marked, inner = list(NULL),
    elsewhere_name = "flagged for another column", is_log = log_axes(fit, axes, group, rows)
  )
  shown <- function(rows) rows[!is.na(scene$x[rows]) & !is.na(scene$y[rows])]
  scene$kept <- shown(kept)
  # A bad cell in another column would spoil the prediction.
  scene$elsewhere <- shown(setdiff(intersect(flagged, rows[axes[1] >= 0]), marked))
  c(scene, list(limits = view_limits(scene, c(scene$kept, if (!zoom) marked), c(FALSE, FALSE))))
}

# For `rows`, by least squares on the `kept` ones. A missing value counts as the median.
predicted_values <- function(points, axis, rows, kept) {
  filled <- function(other) {
    values <- coordinate(points$xy, other, rows)
    values <- values - middle_values(values)
    replace(values, is.na(values), 0)
  }
  others <- cbind(1, vapply(seq_len(table_width(points$xy))[-axis], filled, as.double(rows)))
  y <- coordinate(points$xy, axis, rows)
  used <- which(rows %in% kept & !is.na(y))
  complete <- used[missing_counts(rows_xy(points, rows[used])) == 0]
  if (length(complete) > 2 * ncol(others)) used <- complete
  slopes <- stats::lm.fit(others[used, , drop = FALSE], y[used])$coefficients
  drop(others %*% replace(slopes, is.na(slopes), 0))
}

plot_views <- function(fit, k, zoom, settings) {
  scenes <- view_scenes(fit, k, zoom)
  main <- settings[["main"]]
  if (length(scenes) > 1) {
    # Setting `mfrow` resets `cex`, so that is put back last.
    old <- graphics::par(c("mfrow", "mar", "mgp", "oma", "cex"))
    on.exit(graphics::par(old))
    graphics::par(
      mfrow = if (length(scenes) == 3) c(2, 2) else rev(grDevices::n2mfrow(length(scenes))),
      mar = c(3.4, 3.4, 2, 0.8), mgp = c(2.1, 0.7, 0),
      oma = c(0, 0, if (is.null(main)) 0 else 1.5, 0)
    )
    settings$main <- NULL
  }
  for (scene in scenes) plot_view(fit$points, scene, zoom, settings)
  if (length(scenes) > 1) graphics::title(main, outer = TRUE)
}

plot_view <- function(points, scene, zoom, settings) {
  settings$log <- settings[["log"]] %||% log_text(scene$is_log)
  is_log <- read_log(settings$log)
  if (any(is_log)) {
    scene$limits <- view_limits(scene, c(scene$kept, if (!zoom) scene$removed), is_log)
    scene <- on_log_axes(scene, is_log)
  }
  limits <- Map(on_view_axis, scene$limits, list(points), scene$axes, scene$limits)
  open_frame(
    limits$x, limits$y, settings, xlab = scene$titles[1], ylab = scene$titles[2], asp = scene$aspect
  )
  styles <- lapply(c(kept = "kept", removed = "removed"), point_style, scene, settings)
  if (is.null(scene$path)) {
    draw_rows(scene, "kept", styles$kept)
  } else {
    graphics::lines(scene$spurs, col = part_colours[["removed"]], lty = 3)
    graphics::lines(scene$path, col = styles$kept$col[1], lwd = settings[["lwd"]] %||% 1)
  }
  graphics::points(
    scene$x[scene$elsewhere], scene$y[scene$elsewhere],
    col = part_colours[["removed"]]
  )
  draw_rows(scene, "removed", styles$removed)
  draw_labels(points, scene)
  entries <- rbind(
    if (!is.null(scene$title)) legend_entry(paste0(scene$title, ":"), NA),
    if (length(scene$removed) > 0) mark_entry(scene$name, styles$removed),
    if (length(c(scene$removed, scene$labelled)) == 0) legend_entry(paste("none", scene$name), NA),
    if (length(scene$elsewhere) > 0) {
      legend_entry(scene$elsewhere_name, part_colours[["removed"]], 1)
    }
  )
  draw_legend(entries)
}

on_view_axis <- function(values, points, axis, ...) {
  if (axis > 0) on_axis(values, points, axis, ...) else values
}
