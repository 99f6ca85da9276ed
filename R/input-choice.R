# Which columns of a table a function takes, when no formula says.

# What each kind of function takes: from `least` to `most` columns.
in_plane <- list(least = 2, most = 2)
for_volumes <- list(least = 2, most = 6)
for_outliers <- list(least = 1, most = 100)

is_in_plane <- function(takes) takes$most == 2

# The positions of the coordinates among a table's `columns`.
choose_columns <- function(columns, takes) {
  numeric <- count_as_numeric(columns, takes)
  count <- sum(numeric)
  # Of two columns both are meant, so a column that is no number gets its own error.
  if (length(columns) == 2 && (count != 1 || takes$least == 2)) {
    return(1:2)
  }
  is_taken <- is_taken_count(count, takes)
  if (length(columns) > 1 && (count <= 2 || is_taken)) check_undamaged(columns)
  if (!is_taken) fail_numeric_count(columns, count, takes)
  if (count != 2) {
    return(choose_many(columns, which(numeric), takes))
  }
  check_counter(columns, numeric)
  which(numeric)
}

# Which columns count as numbers. Times do where there are too few others.
count_as_numeric <- function(columns, takes) {
  numeric <- vapply(columns, is.numeric, NA)
  timed <- numeric | vapply(columns, is_time, NA)
  if (sum(numeric) < 2 && (sum(timed) == 2 || takes$least == 2)) timed else numeric
}

is_taken_count <- function(count, takes) count == 2 || (!is_in_plane(takes) && count >= takes$least)

fail_numeric_count <- function(columns, count, takes) {
  finding <- paste0("has ", count_text(length(columns), "column"), " (", count, " numeric)")
  advice <- if (length(columns) == 1) one_column_advice(columns)
  fail_columns(finding, names(columns), takes, advice)
}

check_undamaged <- function(columns) {
  damaged <- Position(holds_numbers_as_text, columns)
  if (!is.na(damaged)) {
    fail(
      "column ", backquote(names(columns)[damaged]), " may be a damaged coordinate: it is ",
      not_numbers(columns[[damaged]]),
      "\nIf it is no coordinate, ", formula_advice(columns[-damaged])
    )
  }
}

# Among one numeric column, or more than two.
choose_many <- function(columns, numeric, takes) {
  names <- names(columns)[numeric]
  is_peel <- takes$least == 2
  is_id <- vapply(numeric, function(i) is_identifier(columns[[i]], names(columns)[i], is_peel), NA)
  kinds <- coordinate_words
  if (!is_peel || (length(names) == 3 && any(matches("(?i)^z$", names)))) kinds$plain <- NULL
  pair <- named_pair(names, kinds)
  if (!is.null(pair)) {
    finding <- paste(backquote(names[pair]), "give a position, but the table has other numbers too")
    fail_ambiguous(finding, "the position alone", names[pair], names)
  }
  if (any(is_id) && (is_peel || all(is_id))) {
    finding <- paste("column", backquote(names[is_id][1]), "looks like an identifier")
    fail_ambiguous(finding, "the others", names[!is_id], names)
  }
  check_width(sum(!is_id), takes)
  if (!is_peel && length(columns) > 1) tell_choice(columns, numeric[!is_id], numeric[is_id])
  numeric[!is_id]
}

# A row counter, or whole numbers named like an id. Any order of 1 to n is a shuffled counter,
# though in a few rows it may be chance.
is_identifier <- function(column, name, must_be_in_order = FALSE) {
  values <- as.double(unclass(by_value(column)))
  if (length(values) == 0 || !isTRUE(all(values[1] == round(values[1]), na.rm = TRUE))) {
    return(FALSE)
  }
  if (is_named_like_id(name)) {
    return(all(values == round(values), na.rm = TRUE))
  }
  is_row_counter(values, must_be_in_order)
}

is_row_counter <- function(values, must_be_in_order) {
  first <- min(values)
  is_run <- first %in% 0:1 && max(values) - first == length(values) - 1 && length(values) > 2
  is_run && all(values == round(values)) && !anyDuplicated(values) &&
    (!is.unsorted(values) || (!must_be_in_order && length(values) >= fewest_to_search))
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

tell_choice <- function(columns, used, ids) {
  names <- names(columns) %||% as.character(seq_along(columns))
  others <- names[-c(used, ids)]
  aside <- c(
    if (length(ids) > 0) paste(backquote(names[ids]), "(an identifier)"),
    if (length(others) > 0) paste(backquote(others), "(not numeric)")
  )
  tell(
    "Using ", backquote(names[used]), ".",
    if (length(aside) > 0) paste0("\nSetting aside ", paste(aside, collapse = " and "), ".")
  )
}

# With `id,x,y` and nothing in x, the two numeric columns are the wrong ones.
check_counter <- function(columns, numeric) {
  is_counter <- function(name) is_identifier(columns[[name]], name, TRUE)
  counter <- Find(is_counter, names(columns)[numeric])
  others <- names(columns)[!numeric & !matches("^X([.]\\d+)?$", names(columns))]
  empty <- if (!is.null(counter)) Find(function(name) holds_nothing(columns[[name]]), others)
  if (!is.null(empty)) {
    warn(
      "column ", backquote(empty), " is empty, so ", backquote(counter),
      " is used as a coordinate.\nIf that is right, say so with a formula: `",
      formula_text(names(columns)[numeric]), "`."
    )
  }
}

# `finding` finishes "the input ...".
check_width <- function(width, takes, names = NULL,
                        finding = paste("has", count_text(width, "column"))) {
  if (width > takes$most && !is_in_plane(takes)) {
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
