# The cells that are to blame, from src/cells. Inside the package they are a list of:
#   row, axis, value, low, high, fix  as in the result's `cells`, but with the column's number
#   kind                  what `low` and `high` are
#   first, second, third  the columns that bear on the cell, or NA

# In the order of ClueKind in src/outliers/clues.h, and of RangeKind in src/cells/cells.h.
blame_kinds <- c("distance", "residual", "column", "pair")
range_kinds <- c("whole", "near", "predicted", "middle", "none", "other half")

# `ordinary` and `flagged` list the rows of each group. The cells come in the order of `index`.
find_cells <- function(points, ordinary, flagged, clues, index = unlist(flagged), quiet = Inf) {
  shown <- seamless_groups(points, ordinary, flagged)
  groups <- Map(c, ordinary, flagged)
  found <- .Call(C_cells, shown, groups, lengths(flagged), measures_of(points), clues, quiet)
  found <- checked(found, points)
  found$problem <- NULL
  cells <- lapply(found, `[`, order(match(found$row, index)))
  cells$kind <- range_kinds[cells$kind]
  cells$value <- cell_values(user_xy(points), cells$row, cells$axis)
  if (!is.null(points$map$circle)) {
    laps <- cells$value - cell_values(shown, cells$row, cells$axis)
    cells[c("low", "high", "fix")] <- lapply(cells[c("low", "high", "fix")], `+`, laps)
  }
  # Nobody typed a term such as log(x), so no slip was made in it.
  is_computed <- cells$axis %in% computed_axes(points)
  cells$fix <- as_typed(replace(cells$fix, is_computed, NA))
  cells
}

# 31.8 / 10 is not quite the 3.18 that was meant.
as_typed <- function(values) {
  short <- which(values != round(values) & abs(signif(values, 12) - values) < 1e-15 * abs(values))
  distinct <- unique(values[short])
  replace(values, short, as.double(sprintf("%.12g", distinct))[match(values[short], distinct)])
}

cell_values <- function(xy, rows, axes) {
  values <- rep(NA_real_, length(rows))
  for (at in split(seq_along(rows), axes)) values[at] <- coordinate(xy, axes[at[1]], rows[at])
  values
}

# The user's coordinates, but with each group's ordinary rows in one piece across the date line.
seamless_groups <- function(points, ordinary, flagged) {
  xy <- user_xy(points)
  circle <- points$map$circle
  if (!is.null(circle)) {
    xy <- lapply(1:2, coordinate, xy = xy)
    axis <- 1 + is_lat_first(points$map)
    for (group in seq_along(ordinary)) {
      rows <- c(ordinary[[group]], flagged[[group]])
      xy[[axis]][rows] <- seamless_cloud(xy[[axis]][rows], circle, seq_along(ordinary[[group]]))
    }
  }
  xy
}

# The cells of a search, against the reference's rows or else its own ordinary ones. Those that
# `max_prop` held back are not ordinary, unless they are in a pile: that may be most rows.
search_cells <- function(search) {
  found <- search$found
  group <- factor(rep(seq_along(found$wanted), found$wanted)[found$is_flagged])
  flagged <- unname(split(found$rows[found$is_flagged], group))
  groups <- as.integer(levels(group))
  ordinary <- found$sorted[groups]
  if (is.null(search$hosts)) {
    is_ordinary <- rep(TRUE, search$points$size)
    is_ordinary[found$rows[found$is_flagged | !found$is_piled]] <- FALSE
    ordinary <- lapply(ordinary, function(rows) rows[is_ordinary[rows]])
    # Each view cuts off under half of the rows, but many views together may not.
    for (i in which(lengths(ordinary) < 3)) {
      ordinary[[i]] <- setdiff(found$sorted[[groups[i]]], flagged[[i]])
    }
  }
  points <- search$joined %||% search$points
  find_cells(points, ordinary, flagged, found$clues, found$index, quiet_seconds())
}

# As the result has them.
cell_table <- function(cells, points) {
  names <- points$columns %||% as.character(axes_of(points$xy))
  new_table(c(
    list(row = cells$row, column = names[cells$axis]), cells[c("value", "low", "high", "fix")]
  ))
}

cell_axes <- function(cells, points) match(cells$column, points$columns %||% axes_of(points$xy))

# The rows that no column or pair shows to be out: by their `distance` alone, or else by a
# `residual`.
hidden_rows <- function(clues) {
  clues <- matrix(clues, 4)
  rows_with <- function(kinds) unique(clues[1, blame_kinds[clues[2, ]] %in% kinds])
  list(
    distance = setdiff(rows_with("distance"), rows_with(blame_kinds[-1])),
    residual = setdiff(rows_with("residual"), rows_with(c("column", "pair")))
  )
}

# For the plots: the view that shows each row's first cell.
blame_table <- function(cells, groups, hidden) {
  first <- lapply(cells, `[`, !duplicated(cells$row))
  kind <- c("pair", "column")[1 + is.na(first$first)]
  kind[first$row %in% hidden$residual] <- "residual"
  kind[first$row %in% hidden$distance] <- "distance"
  new_table(list(
    group = groups, kind = kind, first = first$axis, second = first$first, third = first$second
  ))
}
