# What the plots show, whether base graphics or ggplot2 draws it.

# Colours from Okabe and Ito's set. Shape or dash tells the parts apart too.
part_colours <- c(kept = "#8C8C8C", removed = "#D55E00", first = "#4D4D4D", last = "#0072B2")

part_names <- function(k) {
  c(kept = "kept", removed = "removed", first = "first hull", last = paste("after", count_text(k)))
}

read_which <- function(which) read_choice(which, c("points", "area"), "which")

# The coordinates of all the rows, and which rows make up each part.
points_scene <- function(fit, k) {
  first <- hull_rows(fit, 0)
  view <- degree_view(fit$points, first) %||% plane_view(fit$points)
  limits <- lapply(view[c("x", "y")], function(at) {
    if (fit$n > 0) range(at[!is_skipped(fit$points)]) else c(0, 1)
  })
  c(view, list(
    limits = roomy(limits, view$aspect), first = first, last = hull_rows(fit, k),
    kept = which(!peeled_flags(fit, k)), removed = fit$index[seq_len(k)]
  ))
}

# NULL unless the points are longitudes and latitudes that a flat map can show.
degree_view <- function(points, hull) {
  circle <- points$map$circle
  degrees <- if (!is.null(circle)) swap_if(is_lat_first(points$map), points$map$source)
  ring <- degrees[[1]][c(hull, hull[1])]
  if (!is.null(circle) && length(hull) > 0 && !circles_pole(ring, circle)) {
    list(
      x = seamless_cloud(degrees[[1]], circle), y = degrees[[2]],
      titles = c("Longitude", "Latitude"),
      aspect = 1 / max(cospi(2 * mean(degrees[[2]][hull]) / circle), 0.1)
    )
  }
}

plane_view <- function(points) {
  titles <- vapply(1:2, function(axis) {
    unit <- points$map$unit %||% kind_unit(points$kinds[[axis]])
    paste0(column_names(points)[axis], if (!is.null(unit)) paste0(" (", unit, ")"))
  }, "")
  list(
    x = coordinate(points$xy, 1), y = coordinate(points$xy, 2), titles = titles,
    aspect = if (is.null(points$map)) NA else 1
  )
}

# A map keeps its shape, so a thin one gets room at its sides.
roomy <- function(limits, aspect) {
  if (is.na(aspect)) {
    return(limits)
  }
  sides <- c(diff(limits$x), diff(limits$y))
  extra <- pmax(rev(sides) * c(aspect, 1 / aspect) / 2 - sides, 0)
  Map(function(ends, more) ends + c(-more, more) / 2, limits, extra)
}

# Dates and times get their own kind of axis.
on_axis <- function(values, points, axis) {
  kind <- points$kinds[[axis]]
  kind$class <- setdiff(kind$class, "IDate")
  if (any(kind$class %in% c("Date", "POSIXct"))) with_kind(values, kind) else values
}

# The steps of the area curve that can be told apart, and the area after each.
area_scene <- function(fit, k) {
  curve <- new_table(list(x = 0:k, y = fit$area[0:k + 1]))
  curve <- curve[is.finite(curve$y), ]
  if (nrow(curve) < 2) {
    return(curve)
  }
  shown <- visible(share_of(curve$x, c(0, k)), share_of(curve$y, range(curve$y)), 2000)
  curve[union(shown, nrow(curve)), ]
}

whole_breaks <- function(limits) unique(round(pretty(limits)))

# Halves keep the differences finite.
share_of <- function(values, limits) {
  (values / 2 - limits[1] / 2) / max(limits[2] / 2 - limits[1] / 2, .Machine$double.xmin)
}

in_square <- function(x, y) which(x >= 0 & x <= 1 & y >= 0 & y <= 1)

# Of many points in the unit square, the first in each cell of a fine grid.
visible <- function(x, y, cells = 300) {
  inside <- in_square(x, y)
  if (length(inside) <= 5000) {
    return(inside)
  }
  inside[!duplicated(as.integer(x[inside] * cells) * (cells + 1L) + as.integer(y[inside] * cells))]
}
