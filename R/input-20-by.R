# Step 2: the groups. `by` is the names of columns, or a vector with one value per row.

# A list of the `keys`, one vector for each grouping, and the `names` of the columns among them.
# With `pools`, a grouped table does not supply `by`. The animals of a track always do.
read_by <- function(by, source, pools, is_track = FALSE) {
  table <- source$table
  names <- names_of(table)
  by <- on_bad_data(by, function(error) fail_by(error, names))
  own <- source$groups
  is_supplied <- if (pools) own$is_firm else own$is_default
  if (is.null(by) && (isTRUE(is_supplied) || (is_track && is.null(own$is_default)))) by <- own$names
  if (is.null(by)) {
    return(list())
  }
  used <- columns_named_by(by, table, names)
  keys <- lapply(if (is.null(used)) list(group = by) else pick_columns(table, used), plain_key)
  # Before the coordinates are chosen, or a column that `by` missed would get the blame.
  if (is.data.frame(table)) for (key in keys) check_key(key, nrow(table), names)
  list(keys = keys, names = used)
}

names_of <- function(table) {
  if (is.matrix(table)) colnames(table) else if (is.list(table)) names(table)
}

# The columns that `by` names, or NULL if it holds values.
columns_named_by <- function(by, table, names) {
  # Nobody names a column twice, so repeats in one value per row are labels.
  is_labels <- length(by) == NROW(table) && is.character(by) && anyDuplicated(by) > 0
  if (is.character(by) && length(by) > 0 && all(by %in% names) && !is_labels) unique(by)
}

fail_by <- function(error, names) {
  text <- conditionMessage(error)
  is_bare <- any(vapply(sprintf("'%s'", names), grepl, NA, text, fixed = TRUE, useBytes = TRUE))
  fail(
    "cannot compute `by`: ", text, ".",
    if (is_bare) {
      quotes_advice
    } else if (length(names) > 0) {
      paste0("\nThe columns are ", backquote(names), ".")
    }
  )
}

quotes_advice <- "\nA column's name goes in quotes, as in `by = \"site\"`."

plain_key <- function(key) {
  if (inherits(key, "POSIXlt")) key <- as.POSIXct(key)
  # vctrs cannot show haven's values without haven.
  if (inherits(key, "haven_labelled") && !requireNamespace("haven", quietly = TRUE)) {
    key <- as.vector(unclass(key))
  }
  if (is.array(key) && NROW(key) == length(key)) dim(key) <- NULL
  key
}

has_value_per_row <- function(key, size) is.atomic(key) && is.null(dim(key)) && length(key) == size

check_key <- function(key, size, names) {
  if (has_value_per_row(key, size)) {
    return()
  }
  if (is.character(key) && length(key) %in% seq_along(names)) {
    fail("there is no column ", backquote(setdiff(key, names)), " among ", backquote(names), ".")
  }
  if (is.character(key) && length(key) == 1) {
    fail(
      "`by` names a column, but there is no table in which to find it.\nGive the table as `data`. ",
      "Inside `mutate()` or `filter()`, write `by = ", as_code(key), "` without quotes."
    )
  }
  fail(
    "`by` must be the names of columns, or a vector with one value for each of the ",
    count_text(size, "row"), ", not ", describe(key), ".",
    # A bare `time` or `class` is found, but as a function.
    if (is.function(key) || is.language(key)) quotes_advice
  )
}

pick_columns <- function(table, names) {
  column <- function(name) if (is.matrix(table)) table[, name] else table[[name]]
  sapply(names, column, simplify = FALSE)
}

split_rows <- function(keys, usable) {
  if (length(keys) == 0) {
    return(list(keys = list(), rows = list(which(usable))))
  }
  group <- Reduce(function(a, b) sorted_codes((a - 1) * max(b, 0) + b), lapply(keys, sorted_codes))
  count <- max(group, 0)
  first <- match(seq_len(count), group)
  levels <- structure(group[usable], levels = as.character(seq_len(count)), class = "factor")
  list(
    keys = lapply(keys, function(key) unname(key[first])),
    rows = unname(split(which(usable), levels))
  )
}

# Numbers the distinct values in sorted order, with NA last.
sorted_codes <- function(values) {
  # As doubles, two long ids could become one.
  labels <- if (inherits(values, "integer64")) as.character(values) else unclass(values)
  first <- which(!duplicated(labels))
  match(labels, labels[first][order(by_value(values[first]))])
}

# For messages: which groups these are.
group_names <- function(keys, groups, most = 12) {
  if (length(keys) > 0) {
    labels <- backquote(group_labels(keys, groups), most)
    paste0(" in ", count_text(length(groups), "group"), " (", labels, ")")
  }
}

group_labels <- function(keys, groups) {
  do.call(paste, c(lapply(unname(keys), function(key) as.character(key[groups])), sep = ", "))
}
