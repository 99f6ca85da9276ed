# What a column's values are.

is_time <- function(column) inherits(column, c("Date", "POSIXt", "difftime"))

is_text <- function(column) is.character(column) || is.factor(column)

# `name` is the column's name, or its position if it has none.
column_values <- function(column, name) {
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
    fail(what, " is ", not_numbers(column))
  }
  as.double(column)
}

# Some columns do not hold their values as they stand. An integer64 is stored in a double's bits,
# and haven's SPSS columns say which of their numbers are missing.
by_value <- function(value) {
  is_coded <- function(column) inherits(column, c("integer64", "haven_labelled_spss"))
  if (is.list(value) && any(vapply(value, is_coded, NA))) {
    value[] <- lapply(value, by_value)
  } else if (inherits(value, "haven_labelled_spss") && is.numeric(unclass(value))) {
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

# The attributes that give a column's numbers their meaning.
column_kind <- function(column) {
  if (is.object(column) && (is_time(column) || inherits(column, "units"))) {
    if (inherits(column, "POSIXlt")) column <- as.POSIXct(column)
    kind <- attributes(column)
    kind$class <- setdiff(kind$class, "AsIs")
    kind[intersect(c("class", "units", "tzone"), names(kind))]
  }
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

# New values in the units of the fitted ones. Plain numbers are taken as they are.
convert_kind <- function(values, from, to, name) {
  if (is.null(from) || is.null(to)) {
    return(values)
  }
  refuse <- function(...) {
    shown <- function(kind) kind_unit(kind) %||% kind$class[1]
    fail(
      "column ", backquote(name), " is in ", shown(from), ", but the fit's is in ", shown(to), "."
    )
  }
  family <- function(kind) intersect(c("Date", "POSIXct", "difftime", "units"), kind$class)
  if (!identical(family(from), family(to))) refuse()
  if (identical(from$units, to$units)) {
    return(values)
  }
  convert <- function(values) as.double(`units<-`(with_kind(values, from), to$units))
  # A trial on one value, so that a lack of memory is not blamed on the units.
  on_bad_data(convert(1), refuse)
  convert(values)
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
