# What `by` means: the names of columns, or a vector with one value per row.

# A list of the `keys`, one vector for each grouping, and the `names` of the columns among them.
# With `pools`, a grouped table does not supply `by`.
read_by <- function(by, table, pools) {
  names <- names_for_by(table)
  by <- on_bad_data(by, function(error) fail_by(error, names))
  own <- group_columns(table)
  if (is.null(by) && pools && !is_ltraj(table)) check_ungrouped(table) else by <- by %||% own
  if (is.null(by)) {
    return(list())
  }
  used <- columns_named_by(by, table, names)
  keys <- lapply(if (is.null(used)) list(group = by) else pick_columns(table, used), plain_key)
  # Before the coordinates are chosen, or a column that `by` missed would get the blame.
  check_table_keys(keys, table, names)
  if (!all(own %in% used) && !is_ltraj(table)) check_own_groups(table, keys, used)
  list(keys = keys, names = used, columns = names)
}

names_for_by <- function(table) {
  if (is.matrix(table)) colnames(table) else if (is.list(table)) names(table)
}

# The columns that `by` names, or NULL if it holds values.
columns_named_by <- function(by, table, names) {
  # Nobody names a column twice, so repeats in one value per row are labels.
  is_labels <- length(by) == NROW(table) && is.character(by) && anyDuplicated(by) > 0
  if (is.character(by) && length(by) > 0 && all(by %in% names) && !is_labels) unique(by)
}

check_table_keys <- function(keys, table, names) {
  if (is.data.frame(table)) for (key in keys) check_key(key, nrow(table), names)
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

# For an argument that got what looks like a value of `by`.
misplaced_by_advice <- function(value) {
  if (is_text(value)) "\nIf that is meant for another argument, such as `by`, name it."
}

plain_key <- function(key) {
  if (inherits(key, "POSIXlt")) key <- as.POSIXct(key)
  if (is.array(key) && NROW(key) == length(key)) dim(key) <- NULL
  key
}

# `by` replaces a grouped table's own groups, which matters if it pools any of them.
check_own_groups <- function(table, keys, used) {
  own <- group_columns(table)
  count <- function(keys) length(split_rows(keys, logical(nrow(table)))$rows)
  if (count(c(keys, pick_columns(table, own))) > count(keys)) {
    warn(
      "the table is grouped by ", backquote(own), ", but `by` replaces those groups, and pools ",
      "them.\nTo keep them, use `by = ", deparse1(union(own, used %||% "...")),
      "`. To pool them, use `dplyr::ungroup()` first."
    )
  }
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
