# What the names of columns say about coordinates.

# Each pair is the words for an x and for its y. The first pair that a table has wins.
coordinate_words <- list(
  degrees = c("lon|long|lng|longitude|longitud", "lat|latitude|latitud"),
  grid = c("easting|east|utme|utmx", "northing|north|utmn|utmy"),
  plain = c("x|xcoord|coordx", "y|ycoord|coordy")
)

# Each name with its coordinate word replaced by "*", so that the two names of a pair are
# equal: `location.long` and `location.lat` both give "location *". NA if it has no such word.
name_stems <- function(names, words) {
  spaced <- gsub("([a-z])([A-Z])", "\\1 \\2", names, perl = TRUE, useBytes = TRUE)
  spaced <- gsub(
    "(?i)(longitude|latitude)|[^a-z0-9]+", " \\1 ", spaced, perl = TRUE, useBytes = TRUE
  )
  pattern <- paste0("(?i)(?<![a-z])(?:", words, ")(?![a-z])")
  stems <- sub(pattern, "*", spaced, perl = TRUE, useBytes = TRUE)
  replace(stems, !matches(pattern, spaced) | matches("[(]", names), NA)
}

# The positions of the x and the y among `names`, or NULL if the names do not say.
named_pair <- function(names, kinds = coordinate_words) {
  for (words in kinds) {
    stems <- lapply(words, name_stems, names = names)
    xs <- which(!is.na(stems[[1]]))
    x <- Find(function(x) stems[[1]][x] %in% stems[[2]], xs)
    if (!is.null(x)) {
      # read.csv() calls a column of row numbers `X`, so of `X` and `x` the later is meant.
      return(c(max(which(stems[[1]] == stems[[1]][x])), match(stems[[1]][x], stems[[2]])))
    }
  }
}

# The axis that holds longitude, if both the names and the values of plain columns say
# longitude and latitude. Otherwise NULL.
longitude_axis <- function(points) {
  names <- points$columns
  if (!is.null(points$map) || length(names) != 2 || !any(matches("(?i)lat", names))) {
    return(NULL)
  }
  axes <- lapply(coordinate_words$degrees, function(words) which(!is.na(name_stems(names, words))))
  is_within <- function(axis, limit) {
    # A few impossible values are just the outliers that the user is after.
    isTRUE(mean(abs(coordinate(points$xy, axis)) <= limit, na.rm = TRUE) >= 0.9)
  }
  is_pair <- all(lengths(axes) == 1) && axes[[1]] != axes[[2]]
  if (is_pair && is_within(axes[[1]], 360) && is_within(axes[[2]], 90)) axes[[1]]
}

is_named_like_id <- function(name) {
  words <- gsub("([a-z])([A-Z])", "\\1 \\2", name %||% "", perl = TRUE, useBytes = TRUE)
  matches("(?i)(?<![a-z])(id|key|[fgou]id|uuid|objectid)(?![a-z])", words) ||
    matches("(?i)^(index|serial|row[ ._]?(names?|no|num|number)?)$", words)
}

# For a table's `columns`, of which the user must choose.
formula_advice <- function(columns) {
  numeric <- names(Filter(is.numeric, columns))
  if (length(numeric) <= 2 || !is.null(named_pair(numeric, coordinate_words[1:2]))) {
    return(pair_advice(names(columns)))
  }
  "use a formula such as `~ .` for the numeric columns, with the table as `data`."
}

pair_advice <- function(names) {
  pair <- named_pair(names)
  if (is.null(pair)) {
    "use a formula of the form `y ~ x` with your own two names, and the table as `data`."
  } else {
    paste0("use a formula such as `", formula_text(names[pair]), "`, with the table as `data`.")
  }
}

formula_text <- function(names) {
  codes <- vapply(names, as_code, "")
  if (length(names) == 2) {
    paste(codes[2], "~", codes[1])
  } else {
    paste("~", if (length(names) > 12) "." else paste(codes, collapse = " + "))
  }
}

as_code <- function(name) if (matches("^[A-Za-z][A-Za-z0-9._]*$", name)) name else backquote(name)
