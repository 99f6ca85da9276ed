# What the names of columns say. Every guess from a name goes through name_words().

# Each name as lower-case words with a space on both sides: `decimalLatitude (deg)` gives
# " decimal latitude ". What is in brackets is a unit, or the argument of a function.
name_words <- function(names) {
  rewrite <- function(text, from, to) gsub(from, to, text, perl = TRUE, useBytes = TRUE)
  words <- rewrite(rewrite(names, "[([].*", ""), "([a-z])([A-Z])", "\\1 \\2")
  breaks <- "(?i)(longitude?|latitude?|easting|northing|^utm|\\d+)|[^a-z0-9]+"
  words <- rewrite(words, breaks, " \\1 ")
  rewrite(sprintf(" %s ", tolower(words)), " +", " ")
}

has_word <- function(words, pattern) matches(paste0(" (?:", pattern, ") "), words)

# Each pair is the words for an x and for its y. The first pair that a table has wins.
coordinate_words <- local({
  affixed <- function(word) {
    paste0("(?:dd|d|dec|decimal|deg|gps|wgs|geo|loc)?(?:", word, ")(?:dd|d|dec|deg|gps|wgs)?")
  }
  list(
    degrees = affixed(c("lon|long|lng|longitude?", "lat|latitude?")),
    grid = c(
      "easting|east|utm (?:\\d+ )?[ex]|[ex] ?utm",
      "northing|north|utm (?:\\d+ )?[ny]|[ny] ?utm"
    ),
    plain = c("x|xcoord|coordx", "y|ycoord|coordy")
  )
})

# The positions of the x and the y among `names`, or NULL if the names do not say. Two that are
# spelt alike, as `location.long` and `location.lat` are, come before two that are not.
named_pair <- function(names, kinds = coordinate_words) {
  words <- name_words(names)
  for (kind in names(kinds)) {
    found <- lapply(kinds[[kind]], function(pattern) which(has_word(words, pattern)))
    stems <- Map(kinds[[kind]], found, f = function(pattern, at) {
      sub(paste0(" (?:", pattern, ") "), "*", words[at], perl = TRUE, useBytes = TRUE)
    })
    stem <- intersect(stems[[1]], stems[[2]])[1]
    if (!is.na(stem)) {
      # read.csv() calls a column of row numbers `X`, so of `X` and `x` the later is meant.
      return(c(max(found[[1]][stems[[1]] == stem]), found[[2]][match(stem, stems[[2]])]))
    }
    if (kind != "plain" && all(lengths(found) == 1) && found[[1]] != found[[2]]) {
      return(unlist(found))
    }
  }
}

# Of two columns on a map, which is x and which is y. One telling name is enough here.
map_order <- function(names) {
  words <- name_words(names)
  says <- function(axis) {
    has_word(words, paste0(coordinate_words$degrees[axis], "|", coordinate_words$grid[axis])) |
      words == c(" e ", " n ")[axis] | matches(c("lo?ng? $", "lat $")[axis], words)
  }
  lead <- diff(says(1)) - diff(says(2))
  named_pair(names) %||% if (lead > 0) 2:1 else 1:2
}

# Whether the names leave no doubt, as `lat` does and `ddlat` does not.
are_plainly_degrees <- function(names) {
  all(has_word(name_words(names), "lon|long|lng|lat|longitude?|latitude?") & !matches("[(]", names))
}

# Many words end in "id", such as `lipid` and `carabid`, so only some stems may be joined to it.
is_named_like_id <- function(name) {
  stems <- paste0(
    "u?subj(?:ect)?|pat(?:ient)?|person|user|member|resp(?:ondent)?|cust(?:omer)?|student|hh|",
    "household|case|study|site|clinic|sample|rec(?:ord)?|event|order|item|tag|animal|obj(?:ect)?"
  )
  words <- name_words(name %||% "")
  has_word(words, paste0("key|(?:[^ abklm]|[gu]u|", stems, ")?id|(?:", stems, ") ?n[or]")) ||
    matches("^ (index|serial|row ?(names?|no|num|number)?) $", words)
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
