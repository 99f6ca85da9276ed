# Why a file's numbers came out as text, and what to do about it. Patterns match
# bytes, since text in the wrong encoding is one of the causes.

matches <- function(pattern, text) grepl(pattern, text, perl = TRUE, useBytes = TRUE)

is_blank <- function(text) is.na(text) | !matches("\\S", text)

# Numbers as people type them: 1,5  1 234.5  $3  4.5m  12%  and typographic minus.
is_number_like <- function(text) {
  space <- "(?:\\s|\\xc2?\\xa0|\\xe2\\x80\\xaf)"
  sign <- "(?:[-+<>~=$'(]|\\xe2\\x88\\x92|\\xe2\\x80\\x93|\\xe2\\x82\\xac|\\xc2?\\xa3)"
  thousands <- paste0("(?:(?:[,.']|", space, ")\\d{3})*")
  digits <- paste0("(?:\\d+", thousands, "(?:[.,]\\d*)?|[.,]\\d+)(?:[eE][-+]?\\d+)?")
  symbol <- "(?:[%*)]|\\xe2\\x82\\xac|\\xc2?\\xb0[NSEWCF]?)"
  # Straight after a whole number, most letters make a label such as 12b.
  measure <- "(?:[kcm]?[gm]|ft|lbs?|[NSEW])"
  unit <- paste0("(?:", space, "*", symbol, "|", space, "[A-Za-z]{1,3}|", measure, ")")
  number <- paste0("(?:", digits, unit, "?|\\d*[.,]\\d+[A-Za-z]{1,3}|\\d+\\xc2?\\xb0\\s*\\d.*)")
  matches(paste0("^(?:", space, "|", sign, ")*", number, space, "*$"), text)
}

# Of a long column, an even spread tells as much as all of it.
filled_cells <- function(column) {
  text <- as.character(column[seq(1, length(column), length.out = min(length(column), 2000))])
  text[!is_blank(text) & !matches("^\\s*(?i:n/?a|null|none|missing|[-?.]+)\\s*$", text)]
}

holds_nothing <- function(column) {
  is.atomic(column) && length(column) > 0 && length(filled_cells(column)) == 0
}

holds_numbers_as_text <- function(column) {
  is_text(column) && isTRUE(mean(is_number_like(filled_cells(column))) >= 0.5)
}

# Finishes the sentence "column `x` is ...".
not_numbers <- function(column) {
  if (is.logical(column)) {
    row <- match(FALSE, is.na(column))
    found <- if (is.na(row)) "every value is NA" else paste("row", row, "is", column[row])
    return(paste0("logical, not numbers (", found, ")."))
  }
  if (!is_text(column)) {
    return(paste0("of class `", class(column)[1], "`, not numbers."))
  }
  text <- as.character(column)
  plain <- matches("^\\s*[-+]?(\\d+[.]?\\d*|[.]\\d+)([eE][-+]?\\d+)?\\s*$", text)
  row <- match(FALSE, plain | is_blank(text), nomatch = match(TRUE, plain, nomatch = 1))
  advice <- if (isTRUE(plain[row])) {
    "Convert it with `as.numeric(as.character(...))`."
  } else {
    text_advice(text[row], row <= 5 && any(plain[-seq_len(row)]))
  }
  paste0(
    if (is.factor(column)) "a factor" else "text", ", not numbers (row ", row, " is ",
    describe(text[row]), ").", if (length(advice) > 0) "\n", paste(advice, collapse = "\n")
  )
}

text_advice <- function(value, near_top) {
  if (matches("[;\t|]", value)) {
    separator_advice(value)
  } else if (matches("^\\s*[-+]?[\\d.]*,\\d+\\s*$", value)) {
    "If the file uses decimal commas, read it with `dec = \",\"`."
  } else if (is_number_like(value)) {
    "Remove the units, separators and symbols from its numbers."
  } else {
    c(
      paste0("If that marks a gap, read the file with `na.strings = ", describe(value), "`."),
      if (near_top) "If the file has a title above its header, read it with `skip`."
    )
  }
}

separator_advice <- function(value) {
  is_used <- function(mark) grepl(mark, value, fixed = TRUE, useBytes = TRUE)
  separator <- Find(is_used, c(";", "\t", "|", ",", " "))
  if (!is.null(separator)) {
    paste0(
      "The file seems to have another separator: read it with `sep = ", describe(separator), "`",
      if (separator == ";") ", or with `read.csv2()`", "."
    )
  }
}

one_column_advice <- function(columns) {
  last <- utils::tail(as.character(columns[[1]]), 1)
  advice <- if (length(last) == 1) separator_advice(last)
  otherwise <- "If it comes from a file, check `sep`, `fileEncoding` and `skip` (for a title)."
  paste0(advice %||% otherwise, "\n")
}

# read.csv() takes the first row of a file with no header as names, such as X3.6.
check_header <- function(names) {
  if (!is.null(names) && isTRUE(all(startsWith(names, "X"))) &&
    all(matches("^X[.]?\\d+([.]\\d+)?$", names)) && any(matches("[.]", names))) {
    warn(
      "the column names ", backquote(names), " look like numbers.\n",
      "If the file has no header, its first row is lost: read it with `header = FALSE`."
    )
  }
}
