# Why a file's numbers came out as text, and what to do about it. Patterns match
# bytes, since text in the wrong encoding is one of the causes.

matches <- function(pattern, text) grepl(pattern, text, perl = TRUE, useBytes = TRUE)

is_text <- function(column) is.character(column) || is.factor(column)

# as.character() needs haven for haven's columns.
as_text <- function(column) as.character(if (is.character(column)) unclass(column) else column)

is_blank <- function(text) is.na(text) | !matches("\\S", text)

is_plain_number <- function(text) {
  matches("^\\s*[-+]?(\\d+[.]?\\d*|[.]\\d+)([eE][-+]?\\d+)?\\s*$", text)
}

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

# Of a long column, a sample tells as much as all of it.
filled_cells <- function(column, most = 2000) {
  text <- as_text(column[spread_rows(length(column), most)])
  text[!is_blank(text) & !marks_gap(text)]
}

marks_gap <- function(text) {
  words <- "#?n[/.]?[ad][.]?|nan|null|none|missing|unknown|no data|[-?.*]+"
  spreadsheet_errors <- "#[a-z_/0]+[!?]|#+|err:\\d+"
  matches(paste0("^\\s*(?i:", words, "|", spreadsheet_errors, ")\\s*$"), text)
}

holds_nothing <- function(column) {
  length(column) > 0 && if (is_text(column)) !length(filled_cells(column)) else all(is.na(column))
}

# Somebody made a factor of clean numbers on purpose, so that is a label.
holds_numbers_as_text <- function(column) {
  is_label <- is.factor(column) && all(is_plain_number(levels(column)) | is_blank(levels(column)))
  is_text(column) && !is_label && isTRUE(mean(is_number_like(filled_cells(column))) >= 0.5)
}

# Finishes the sentence "column `x` is ...". `by` is its name, if it could be given as `by`.
not_numbers <- function(column, by = NULL) {
  as_groups <- if (is.character(by)) paste0("If it holds groups, use `by = ", describe(by), "`.")
  if (is.logical(column)) {
    row <- match(FALSE, is.na(column))
    found <- if (is.na(row)) "every value is NA" else paste("row", row, "is", column[row])
    advice <- if (!is.na(row)) as_groups
    return(paste(c(paste0("logical, not numbers (", found, ")."), advice), collapse = "\n"))
  }
  if (!is_text(column)) {
    return(paste0("of class `", class(column)[1], "`, not numbers."))
  }
  text <- as_text(column)
  plain <- is_plain_number(text)
  row <- match(FALSE, plain | is_blank(text), nomatch = match(TRUE, plain, nomatch = 1))
  advice <- if (isTRUE(plain[row])) {
    c("Convert it with `as.numeric(as.character(...))`.", if (is.factor(column)) as_groups)
  } else {
    title_advice(text) %||% text_advice(row, text, as_groups)
  }
  paste0(
    if (is.factor(column)) "a factor" else "text", ", not numbers (row ", row, " is ",
    describe(text[row]), ").", if (length(advice) > 0) "\n", paste(advice, collapse = "\n")
  )
}

# Under a title, the true header is read as a row, and only numbers follow it.
title_advice <- function(text) {
  top <- utils::head(text, 30)
  words <- which(!is_blank(top) & !marks_gap(top) & !is_number_like(top) & !matches("[;\t|]", top))
  header <- max(words, 0)
  is_number <- is_number_like(top)
  if (header > 0 && any(is_number) && header < match(TRUE, is_number)) {
    paste0(
      "The file seems to have a title above its header: read it with `skip = ", header,
      "`, plus one for each blank line there."
    )
  }
}

# For the first `row` that is no plain number.
text_advice <- function(row, text, as_groups) {
  value <- text[row]
  is_number <- is_number_like(text)
  if (matches("[;\t|]", value)) {
    separator_advice(value)
  } else if (matches("^\\s*[-+]?[\\d.,]*\\d\\s*$", value)) {
    mark_advice(trimws(text[matches("^\\s*[-+]?[\\d.,]*\\d\\s*$", text)]))
  } else if (is_number[row]) {
    "Remove the units, separators and symbols from its numbers."
  } else {
    word_advice(row, text, is_number, as_groups)
  }
}

word_advice <- function(row, text, is_number, as_groups) {
  is_word <- !is_number & !is_blank(text) & !marks_gap(text)
  if (matches("^\\d{1,4}[-/.]\\d\\d?[-/.]\\d", text[row])) {
    "If it holds dates, convert it with `as.Date()` or `as.POSIXct()`."
  } else if (sum(is_word) > sum(is_number)) {
    c("It holds labels, which cannot be measured.", as_groups)
  } else if (is_word[row] && row > max(which(is_number))) {
    paste0("The file seems to end with totals or notes: read it with `nrows = ", row - 1, "`.")
  } else {
    marks <- unique(c(text[row], text[marks_gap(text)], if (anyNA(text)) "NA"))
    paste0("If that marks a gap, read the file with `na.strings = ", deparse1(marks), "`.")
  }
}

# "11,700" may be 11700 or 11.7. The rest of the column often settles which.
mark_advice <- function(numbers) {
  marked <- numbers[matches(",", numbers)]
  as_thousands <- length(marked) > 0 &&
    all(matches("^[-+]?[1-9]\\d{0,2}(,\\d{3})+([.]\\d+)?$", marked))
  as_decimals <- all(matches("^[-+]?\\d*,?\\d+$", numbers))
  if (as_thousands) {
    is_sure <- !as_decimals || length(marked) < length(numbers)
    c(
      "If the commas mark thousands, convert the column with `as.numeric(gsub(\",\", \"\", ...))`.",
      if (!is_sure) "Only if they are decimal commas, read the file with `dec = \",\"`."
    )
  } else if (as_decimals) {
    "If the file uses decimal commas, read it with `dec = \",\"`."
  } else if (all(matches("^[-+]?(\\d+|\\d{1,3}([.]\\d{3})+)(,\\d+)?$", numbers))) {
    paste(
      "If the points mark thousands, convert the column with",
      "`as.numeric(chartr(\",\", \".\", gsub(\"[.]\", \"\", ...)))`."
    )
  } else {
    "It mixes points and commas as marks. Make its numbers all alike."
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
  if (length(columns) == 1) {
    text <- as_text(columns[[1]])
    advice <- if (length(text) > 0) separator_advice(text[length(text)]) %||% title_advice(text)
    otherwise <- "If it comes from a file, check `sep`, `fileEncoding` and `skip` (for a title)."
    paste0(advice %||% otherwise, "\n")
  }
}
