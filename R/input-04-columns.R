# What a column's values are.

is_time <- function(column) inherits(column, c("Date", "POSIXt", "difftime"))

# `name` is the column's name, or its position if it has none.
column_values <- function(column, name, may_be_by = FALSE) {
  if (is.double(column) && is.null(attributes(column))) {
    return(column)
  }
  what <- paste("column", if (is.character(name)) backquote(name) else name)
  if (prod(dim(column)[-1]) != 1) {
    fail(what, " holds several columns itself, but a coordinate needs one.")
  }
  column <- by_value(column)
  # read.csv() makes the columns of a file with no rows logical.
  if (!(is.numeric(column) || is_time(column) || identical(column, logical()))) {
    fail(what, " is ", not_numbers(column, if (may_be_by) name))
  }
  as.double(column)
}

# Some columns do not hold their values as they stand. An integer64 is stored in a double's bits,
# and haven's columns may say which of their numbers are missing. They need no haven here.
by_value <- function(value) {
  labelled <- c("haven_labelled", "haven_labelled_spss")
  if (is.list(value) && any(vapply(value, inherits, NA, c("integer64", labelled)))) {
    value[] <- lapply(value, by_value)
  } else if (inherits(value, labelled) && is.numeric(unclass(value))) {
    numbers <- as.double(unclass(value))
    ends <- attr(value, "na_range") %||% c(Inf, -Inf)
    is_missing <- numbers %in% attr(value, "na_values") | (numbers >= ends[1] & numbers <= ends[2])
    value <- replace(numbers, which(is_missing), NA)
  } else if (inherits(value, "integer64")) {
    need_package("bit64", "an integer64 column")
    value <- structure(as.double(value), dim = dim(value), dimnames = dimnames(value))
  }
  value
}

# A haven column that has a label for each of its values.
is_category <- function(column) {
  inherits(column, "haven_labelled") && all(by_value(column) %in% c(attr(column, "labels"), NA))
}

# A row counter, or whole numbers named like an id. Any order of 1 to n is a shuffled counter,
# though in under 10 rows it may be chance.
is_identifier <- function(column, name, must_be_in_order = FALSE) {
  values <- as.double(unclass(by_value(column)))
  if (length(values) == 0 || isTRUE(values[1] != round(values[1]))) {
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
    (!is.unsorted(values) || (!must_be_in_order && length(values) >= 10))
}

# The attributes that give a column's numbers their meaning.
column_kind <- function(column) {
  if (is.object(column) && (is_time(column) || inherits(column, "units"))) {
    if (inherits(column, "POSIXlt")) column <- as.POSIXct(column)
    kind <- attributes(column)
    kind$class <- setdiff(kind$class, "AsIs")
    kind[intersect(c("class", "units", "tzone"), names(kind))]
  }
}

is_calendar <- function(kind) any(c("Date", "POSIXct") %in% kind$class)

# Within 8,000 years of 1970.
is_in_calendar <- function(values, kind) {
  abs(values) < 8000 * 365 * if ("Date" %in% kind$class) 1 else 86400
}

with_kind <- function(values, kind) {
  # data.table's dates must be stored as integers.
  if ("IDate" %in% kind$class) {
    is_whole <- all(values == round(values), na.rm = TRUE)
    if (is_whole) values <- as.integer(values) else kind$class <- "Date"
  }
  attributes(values) <- kind
  values
}

kind_unit <- function(kind) {
  if (is.character(kind$units)) {
    kind$units
  } else if (!is.null(kind$units) && requireNamespace("units", quietly = TRUE)) {
    as.character(kind$units)
  }
}

# NA unless both are units of the same thing.
conversion_factor <- function(from, to) {
  converted <- function() units::set_units(units::as_units(1, from), to, mode = "standard")
  on_bad_data(as.double(converted()), function(error) NA)
}

check_finite <- function(xy, names = NULL) {
  if (all(vapply(if (is.list(xy)) xy else list(xy), reach, 0) < Inf)) {
    return()
  }
  firsts <- vapply(axes_of(xy), function(axis) match(TRUE, is.infinite(coordinate(xy, axis))), 0L)
  axis <- which.min(firsts)
  fail(
    "row ", firsts[axis], " is infinite in column ",
    if (is.null(names)) axis else backquote(names[axis]), ".\n",
    if (isTRUE(matches("^log(2|10)?[(]", names[axis]))) "For zeros, `log1p()` may suit. ",
    "Only finite values can be used. Set the others to NA to skip them."
  )
}
