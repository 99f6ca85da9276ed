# Step 2: the times of a track. `time` is the name of a column, or a vector with one value per row.

# NULL, or a list of the `values`, their `kind`, and the `name` of their column if they have one.
read_time <- function(time, source) {
  names <- names_of(source$table)
  time <- on_bad_data(time, function(error) {
    fail("cannot compute `time`: ", conditionMessage(error), ".", time_advice(source))
  })
  if (is.null(time)) {
    return(NULL)
  }
  name <- if (is.character(time) && length(time) == 1) time
  if (!is.null(name) && !name %in% names) {
    where <- if (is.null(names)) ", since there is no table" else paste(" among", backquote(names))
    fail("`time` names no column: there is no ", backquote(name), where, ".")
  }
  values <- by_value(if (is.null(name)) time else pick_columns(source$table, name)[[1]])
  check_times(values, name, source)
  list(values = as.double(values) + 0, kind = column_kind(values), name = name)
}

time_advice <- function(source) {
  paste0(
    "\nA column's name goes in quotes, as in `time = ", describe(time_name(source) %||% "date"),
    "`."
  )
}

time_name <- function(source) if (length(source[["time"]]) == 1) source[["time"]]

fail_text_times <- function(values, what, code) {
  fail(
    what, " is text, such as ", describe(filled_cells(values, 1)[1]), ", but times are needed.\n",
    "Convert it first, and give the format that it has, as in\n`", code, " <- as.POSIXct(", code,
    ", format = \"%Y-%m-%d %H:%M:%S\", tz = \"UTC\")`."
  )
}

check_times <- function(values, name, source) {
  what <- if (is.null(name)) "`time`" else paste("column", backquote(name))
  if (is_text(values)) {
    fail_text_times(values, what, if (is.null(name)) "time" else paste0("x$", as_code(name)))
  }
  is_usable <- any(is.numeric(values), is_time(values), is.logical(values) && all(is.na(values)))
  if (!is_usable || prod(dim(values)[-1]) != 1) {
    fail(
      what, " must be dates, times or numbers, not ", describe(values), ".",
      if (is.null(name)) time_advice(source)
    )
  }
  row <- match(TRUE, is.infinite(as.double(values)))
  if (!is.na(row)) fail("row ", row, " is infinite in ", what, ". Set it to NA to skip it.")
}

# Points gain `time` and `time_kind`.
with_time <- function(points, time) {
  width <- table_width(points$xy)
  if (width != 2) {
    fail(
      "`time` goes with the two coordinates of a track, not with ", count_text(width, "column"),
      if (!is.null(points$columns)) paste0(": ", backquote(points$columns)), ".\n",
      "Name the two with a formula, such as `y ~ x`."
    )
  }
  if (length(time$values) != points$size) {
    fail(
      "`time` must name a column, or have one value for each of the ",
      count_text(points$size, "row"), ", but it has ", count_text(length(time$values)), "."
    )
  }
  c(points, list(time = time$values), if (!is.null(time$kind)) list(time_kind = time$kind))
}
