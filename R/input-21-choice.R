# Step 2: which columns a function takes, when no formula says. A "choice" is a list of:
#   used     their positions among the `columns`
#   aside    for a wide table, the positions of its identifiers and categories, by those names
#   damaged  those of the text columns that hold mostly numbers, and were passed over

choose_columns <- function(columns, takes) {
  check_no_wkt(columns)
  numeric <- count_as_numeric(columns, takes)
  count <- sum(numeric)
  # Of two columns both are meant, so a column that is no number gets its own error.
  if (length(columns) == 2 && (count != 1 || takes$least == 2)) {
    return(list(used = 1:2))
  }
  if (count != 2 && (takes$most == 2 || count < takes$least)) {
    if (count < 2) find_damaged(columns, count, takes)
    finding <- paste0("has ", count_text(length(columns), "column"), " (", count, " numeric)")
    fail_columns(finding, names(columns), takes, one_column_advice(columns))
  }
  damaged <- find_damaged(columns, count, takes)
  used <- which(numeric)
  if (count == 2) list(used = used) else choose_many(columns, used, damaged, takes)
}

# Among few numbers, the loss of one would change the question. A wide table can still be searched.
find_damaged <- function(columns, count, takes) {
  damaged <- if (length(columns) > 1) which(vapply(columns, holds_numbers_as_text, NA))
  if (length(damaged) > 0 && (takes$job != "outliers" || count < 3)) {
    fail(
      "column ", backquote(names(columns)[damaged[1]]), " may be a damaged coordinate: it is ",
      not_numbers(columns[[damaged[1]]]),
      "\nIf it is no coordinate, ", formula_advice(columns[-damaged[1]])
    )
  }
  damaged
}

# The positions of the numbers that measure nothing. Categories stay if too few others would.
find_labels <- function(columns, numeric, takes) {
  is_id <- function(i) is_identifier(columns[[i]], names(columns)[i], takes$job != "outliers")
  ids <- Filter(is_id, numeric)
  categories <- Filter(function(i) is_category(columns[[i]]), setdiff(numeric, ids))
  if (length(numeric) - length(c(ids, categories)) < takes$least) categories <- NULL
  list(`an identifier` = ids, `a category` = categories)
}

# Among one numeric column, or more than two.
choose_many <- function(columns, numeric, damaged, takes) {
  names <- names(columns)[numeric]
  is_peel <- takes$job != "outliers"
  kinds <- coordinate_words
  if (!is_peel || (length(names) == 3 && any(matches("(?i)^z$", names)))) kinds$plain <- NULL
  pair <- named_pair(names, kinds)
  if (!is.null(pair)) {
    finding <- paste(backquote(names[pair]), "give a position, but the table has other numbers too")
    fail_ambiguous(finding, "the position alone", names[pair], names)
  }
  aside <- find_labels(columns, numeric, takes)
  is_id <- numeric %in% aside$`an identifier`
  if (any(is_id) && (is_peel || all(is_id))) {
    finding <- paste("column", backquote(names[is_id][1]), "looks like an identifier")
    fail_ambiguous(finding, "the others", names[!is_id], names)
  }
  used <- setdiff(numeric, unlist(aside))
  check_width(length(used), takes)
  list(used = used, aside = aside, damaged = damaged)
}

# Unless its other columns are plainly coordinates, a table's points are in its WKT column.
check_no_wkt <- function(columns) {
  is_wkt <- function(column) {
    shape <- "(?i)^\\s*(SRID=\\d+;)?(MULTI)?(POINT|LINESTRING|POLYGON)[ ZM]*([(]|EMPTY)"
    is_text(column) && isTRUE(mean(matches(shape, filled_cells(column, 20))) > 0.5)
  }
  wkt <- Position(is_wkt, columns)
  if (!is.na(wkt) && is.null(named_pair(names(Filter(is.numeric, columns))))) {
    fail(
      "column ", backquote(names(columns)[wkt]), " holds geometries as WKT text.\n",
      "Convert the table with `sf::st_as_sf(x, wkt = ", describe(names(columns)[wkt]),
      ")`, and give it the `crs` too, such as 4326 for longitude and latitude."
    )
  }
}

# Which columns count as numbers. Times do where there are too few others.
count_as_numeric <- function(columns, takes) {
  numeric <- vapply(columns, is.numeric, NA)
  timed <- numeric | vapply(columns, is_time, NA)
  if (sum(numeric) < 2 && (sum(timed) == 2 || takes$least == 2)) timed else numeric
}

fail_ambiguous <- function(finding, part, some, all) {
  others <- paste("~ . -", paste(vapply(setdiff(all, some), as_code, ""), collapse = " - "))
  fail(
    finding, ".\nSay which columns you mean with a formula, and the table as `data`:\n",
    if (length(some) > 0) {
      paste0("  `", if (length(some) > 12) others else formula_text(some), "` for ", part, ", or\n")
    },
    "  `", formula_text(all), "` for all of them."
  )
}

# `finding` finishes "the input ...".
check_width <- function(width, takes, names = NULL,
                        finding = paste("has", count_text(width, "column"))) {
  if (width > takes$most && takes$most > 2) {
    fail(
      "there are ", count_text(width, "column"), ", and the limit is ", takes$most, ".\n",
      "Choose some with a formula such as `~ a + b + c`, or reduce them with `prcomp()` first."
    )
  }
  if (width < takes$least || width > takes$most) fail_columns(finding, names, takes)
}

fail_columns <- function(finding, names, takes, advice = NULL) {
  needed <- if (takes$least == 1) "a numeric column is" else "two coordinates are"
  fail(
    needed, " needed, but the input ", finding,
    if (length(names) > 0) paste0(": ", backquote(names)), ".\n", advice,
    if (takes$least == 2) paste("To choose two,", pair_advice(names))
  )
}
