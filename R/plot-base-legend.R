# The legend of a base plot of the points.

legend_entry <- function(legend, col, pch = NA, lty = "blank", lwd = 1.5) {
  if (is.character(pch)) pch <- utf8ToInt(substr(pch, 1, 1))
  names <- c("blank", "solid", "dashed", "dotted", "dotdash", "longdash", "twodash")
  if (is.numeric(lty)) lty <- names[if (lty == 0) 1 else (lty - 1) %% 6 + 2]
  data.frame(legend, col = grDevices::adjustcolor(col), pch, lty, lwd)
}

sole <- function(values, otherwise) if (length(unique(values)) == 1) values[1] else otherwise

mark_entry <- function(name, style) legend_entry(name, sole(style$col, 1), sole(style$pch, 16))

legend_entries <- function(scene, styles, line, has_own_colours) {
  entry <- legend_entry
  ranks <- rank_breaks(length(scene$removed))
  rbind(
    if (!scene$is_ranking) {
      first <- entry("hull of all rows", part_colours[["first"]], NA, 2, 1)
      removal <- rbind(mark_entry(scene$removed_name, styles$removed), first)
      rbind(mark_entry("kept", styles$kept), if (length(scene$removed) > 0) removal)
    } else if (!has_own_colours) {
      names <- paste0(ifelse(ranks == 1, "rank ", ""), count_text(ranks))
      entry(names, rank_colours(ranks, length(scene$removed)), sole(styles$removed$pch, 16))
    },
    entry(scene$inner_name, line$col, NA, line$lty[1], line$lwd[1])
  )
}

# In one line just above the frame, where it covers no point. legend() would give every
# entry the width of the longest.
draw_legend <- function(entries, key_size = 1) {
  is_line <- entries$lty != "blank"
  keys <- ifelse(is_line, 0.3, 0.12)
  widths <- keys + graphics::strwidth(entries$legend, "inches", cex = 0.8) + 0.2
  scale <- min(1, graphics::par("pin")[1] / sum(widths))
  offsets <- cumsum(widths) - widths - sum(widths) / 2 + 0.1
  middle <- graphics::grconvertX(0.5, "npc", "inches")
  x <- function(inches) graphics::grconvertX(middle + scale * (offsets + inches), "inches")
  above <- graphics::grconvertY(1, "npc", "inches") + 0.12
  y <- rep(graphics::grconvertY(above, "inches"), nrow(entries))
  graphics::points(
    x(0.04), y,
    pch = entries$pch, col = entries$col, cex = scale * key_size, xpd = NA
  )
  graphics::segments(x(0), y, x(0.25), y, entries$col, entries$lty, entries$lwd, xpd = NA)
  graphics::text(x(keys), y, entries$legend, adj = c(0, 0.5), cex = 0.8 * scale, xpd = NA)
}
