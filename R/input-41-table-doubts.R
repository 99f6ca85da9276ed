# Step 4: tables that can be used, but perhaps not as the user meant.

# Groups of the table's own, which a function without `by` pools, and so may another `by`.
doubt_groups <- function(input) {
  own <- input$source$groups
  keys <- input$by$keys
  count <- function(keys) length(split_rows(keys, logical(input$points$size))$rows)
  is_pooled <- count(c(keys, pick_columns(input$source$table, own$names))) > count(keys)
  pool <- if (!is.null(own$pooled)) paste0(" To pool them, use `", own$pooled, "` first.")
  if (is_pooled && is.null(keys)) {
    apart <- sprintf(own$apart %||% "lapply(split(x, ...), %s, ...)", deparse1(user_call()[[1]]))
    if (has_by(input$takes)) apart <- paste("by =", deparse1(own$names))
    paste0(
      own$finding, ", but all the rows are taken as one cloud.\nTo take them one by one, use `",
      apart, if (has_by(input$takes) && isTRUE(own$is_default)) "` or `flag_outliers()", "`.", pool
    )
  } else if (is_pooled && isTRUE(own$is_default) && !isTRUE(own$is_firm)) {
    paste0(
      own$finding, ", but `by` replaces those groups, and pools them.\nTo keep them, use `by = ",
      deparse1(union(own$names, input$by$names %||% "...")), "`.", pool
    )
  }
}

# Movebank keeps bad fixes in its tables, and marks them. A user's mark of "valid" overrules that.
doubt_movebank <- function(input) {
  columns <- if (is.data.frame(input$source$table)) unclass(input$source$table)
  words <- name_words(names(columns))
  is_mark <- has_word(words, "marked outlier")
  is_movebank <- any(is_mark, has_word(words, "location long?|event id|local identifier|timestamp"))
  say <- function(is_column, pattern) {
    lapply(columns[is_column], function(column) matches(pattern, as_text(column)))
  }
  is_valid <- Reduce(`|`, say(has_word(words, "marked valid"), "(?i)^(true|t|1)$"), FALSE)
  marks <- c(
    say(words == " visible ", "(?i)^(false|f|0)$"),
    lapply(say(is_mark, "(?i)^(true|t|1)$"), `&`, !is_valid)
  )
  marks <- Filter(any, lapply(marks, `&`, !is_skipped(input$points)))
  if (is_movebank && length(marks) > 0) {
    paste0(
      "Movebank marks ", count_text(sum(Reduce(`|`, marks)), "row"), " as not visible or as ",
      "outliers, in ", backquote(names(marks)), ", but they are counted.\nDrop those rows first."
    )
  }
}

# read.csv() takes the first row of a file with no header as names, such as X3.6.
doubt_header <- function(input) {
  names <- if (!is.null(input$choice)) input$points$columns
  if (!is.null(names) && all(startsWith(names, "X")) &&
    all(matches("^X[.]?\\d+([.]\\d+)?$", names)) && any(matches("[.]", names))) {
    paste0(
      "the column names ", backquote(names), " look like numbers.\n",
      "If the file has no header, its first row is lost: read it with `header = FALSE`."
    )
  }
}

# With `id,x,y` and nothing in x, the two numeric columns are the wrong ones.
doubt_counter <- function(input) {
  columns <- input$choice$columns
  used <- if (is.null(input$choice$aside)) names(columns)[input$choice$used]
  counter <- Find(function(name) is_identifier(columns[[name]], name, TRUE), used)
  is_empty <- function(name) !matches("^X([.]\\d+)?$", name) && holds_nothing(columns[[name]])
  empty <- if (!is.null(counter)) Find(is_empty, setdiff(names(columns), used))
  if (!is.null(empty)) {
    paste0(
      "column ", backquote(empty), " is empty, so ", backquote(counter), " is used as a ",
      "coordinate.\nIf that is right, say so with a formula: `", formula_text(used), "`."
    )
  }
}

doubt_damage <- function(input) {
  is_clean <- function(column) all(is_plain_number(as_text(column)) | is_blank(as_text(column)))
  damaged <- Filter(Negate(is_clean), input$choice$columns[input$choice$damaged])
  if (length(damaged) > 0) {
    paste0(
      "column ", backquote(names(damaged)[1]), " is not searched: it is ",
      not_numbers(damaged[[1]]),
      if (length(damaged) > 1) paste0("\nNor is ", backquote(names(damaged)[-1]), ".")
    )
  }
}

# A row that keeps its other values is not skipped, so no other warning names the row that has the
# log of a negative number.
check_computed <- function(points) {
  computed <- if (isTRUE(points$is_partial)) computed_axes(points)
  axis <- Find(function(axis) any(is.nan(points$xy[[axis]])), computed)
  if (!is.null(axis)) {
    rows <- which(is.nan(points$xy[[axis]]))
    warn(
      backquote(points$columns[axis]), " has no value in ", count_text(length(rows), "row"),
      ", such as row ", rows[1], ", so it is not judged there.\n",
      "Look at those, or leave out the transform: skewed columns need none."
    )
  }
}

# Which columns of a wide table are used, and why the others are not.
tell_choice <- function(choice) {
  if (!is.null(choice$aside) && length(choice$columns) > 1) {
    names <- names(choice$columns) %||% as.character(seq_along(choice$columns))
    others <- seq_along(names)[-c(choice$used, unlist(choice$aside))]
    aside <- Filter(length, c(choice$aside, list(`not numeric` = others)))
    kinds <- sprintf("%s (%s)", vapply(aside, function(at) backquote(names[at]), ""), names(aside))
    tell(
      "Using ", backquote(names[choice$used]), ".",
      if (length(kinds) > 0) paste0("\nSetting aside ", paste(kinds, collapse = " and "), ".")
    )
  }
}

tell_of_time <- function(input) {
  name <- time_name(input$source)
  is_cloud <- is.null(input$points[["time"]]) && table_width(input$points$xy) == 2
  if (input$takes$job == "outliers" && is_cloud && !is.null(name)) {
    tell(
      "This track's times are not used. To find the fixes that leap away and back, give `time = ",
      describe(name), "`."
    )
  }
}

check_skipped <- function(usable, size, na_rm, has_time = FALSE) {
  if (!na_rm && usable < size) {
    warn(
      "skipped ", count_text(size - usable, "row"), " with missing coordinates",
      if (has_time) " or times", ". Use `na.rm = TRUE` to do so silently."
    )
  }
}

# For the methods that use distance, which adds one coordinate's square to the other's.
check_same_units <- function(points) {
  units <- lapply(points$kinds, function(kind) {
    kind_unit(kind) %||% if ("Date" %in% kind$class) "days" else if (!is.null(kind)) "secs"
  })
  pair <- which(!duplicated(units) & lengths(units) > 0)[1:2]
  if (anyNA(pair)) {
    return()
  }
  units <- units[pair]
  is_time <- vapply(points$kinds[pair], function(kind) !"units" %in% kind$class, NA)
  if (all(is_time) || isTRUE(abs(conversion_factor(units[[1]], units[[2]]) - 1) > 1e-12)) {
    names <- column_names(points)[pair]
    warn(
      "column ", backquote(names[1]), " is in ", units[[1]], " and ", backquote(names[2]),
      " is in ", units[[2]], ", but distances take their numbers as alike.\n",
      "Convert one of them to the other's unit first."
    )
  }
}
