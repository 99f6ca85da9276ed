# Step 2: which columns a formula names. terms() is not used: it would expand `.` to text columns
# too, and drop a term that is misspelt after a minus.

is_call_to <- function(term, names) {
  is.call(term) && is.name(term[[1]]) && as.character(term[[1]]) %in% names
}

check_column <- function(name, data) {
  if (!name %in% names(data)) {
    fail("there is no column ", backquote(name), " among ", backquote(names(data)), ".")
  }
}

# The expressions for the coordinates, the left side last. `.` leaves out the columns set `aside`.
formula_terms <- function(formula, data, aside, takes) {
  if (is_plain_pair(formula)) {
    return(list(formula[[3]], formula[[2]]))
  }
  scope <- if (is.environment(data)) data else environment(formula) %||% globalenv()
  sides <- lapply(as.list(formula)[-1], without_pronoun, scope)
  left <- sides[-length(sides)]
  has_dot <- is.list(data) && "." %in% all.names(formula)
  named <- c(aside, unlist(lapply(left, all.vars)))
  columns <- if (has_dot) unclass(data)[!names(data) %in% named]
  right_with <- function(is_used) {
    sum_terms(sides[[length(sides)]], if (has_dot) dot_terms(columns, is_used, takes), data)
  }
  # `.` takes in a date too where that makes a pair.
  right <- right_with(function(column) is.numeric(column) || is_time(column))
  if (has_dot && length(right) + length(left) != 2) right <- right_with(is.numeric)
  check_formula_terms(right, left, formula, takes)
  c(right, left)
}

dot_terms <- function(columns, is_used, takes) {
  used <- which(vapply(columns, is_used, NA))
  labels <- find_labels(columns, Filter(function(i) is.numeric(columns[[i]]), used), takes)
  if (takes$job != "outliers") labels$`an identifier` <- NULL
  lapply(names(columns)[setdiff(used, unlist(labels))], as.name)
}

# The terms of a sum, read from left to right. A minus that follows no `.` may be arithmetic, and
# is left as it is, to be refused.
sum_terms <- function(sum, dot, data) {
  steps <- list()
  while (is_call_to(sum, c("+", "-")) && length(sum) == 3) {
    steps <- c(list(sum), steps)
    sum <- sum[[2]]
  }
  terms <- if (is_call_to(sum, "(")) sum_terms(sum[[2]], dot, data) else list(sum)
  if (identical(sum, quote(.)) && !is.null(dot)) terms <- dot
  for (step in steps) {
    others <- sum_terms(step[[3]], dot, data)
    has_dot <- "." %in% all.names(step)
    is_plus <- is_call_to(step, "+")
    terms <- if (is_plus) c(terms, others) else if (has_dot) take_terms(terms, others, data)
    terms <- if (has_dot) unique(terms) else terms %||% list(step)
  }
  terms
}

# What is taken must be there, or a misspelt column would stay in. `- 1` only drops an intercept.
take_terms <- function(terms, taken, data) {
  without <- function(all, some) Filter(function(x) !any(vapply(some, identical, NA, x)), all)
  for (term in without(taken, c(terms, 0, 1))) {
    if (!is.name(term)) {
      fail(
        "cannot take `", deparse1(term), "` from the formula.\n",
        "Name each column without quotes, as in `~ . - a - b` or `~ . - (a + b)`."
      )
    }
    check_column(as.character(term), data)
  }
  without(terms, taken)
}

check_formula_terms <- function(right, left, formula, takes) {
  terms <- c(right, left)
  operators <- c("+", "-", "*", "/", ":", "^", "|", "%in%")
  is_valid <- !any(vapply(right, is_call_to, NA, operators)) &&
    all(vapply(terms, is.language, NA)) && length(terms) >= takes$least
  if (!is_valid || (takes$most == 2 && length(terms) > 2)) {
    wanted <- if (takes$least == 2) "two coordinates" else "columns"
    fail(
      "the formula must name ", wanted, if (takes$most == 6) " or more",
      ", as `y ~ x` or `~ x + y`, not `", deparse1(formula),
      "`.\nWrap arithmetic in `I()`, as in `y ~ I(x / 1000)`."
    )
  }
  if (length(terms) > 2) check_width(length(terms), takes)
}

# `y ~ x` is the commonest formula, and reading it in full would slow a small peel.
is_plain_pair <- function(formula) {
  parts <- unclass(formula)
  length(parts) == 3 && is.name(parts[[2]]) && is.name(parts[[3]]) && parts[[3]] != quote(.)
}

# The tidyverse writes a column as `.data$name` or `.data[[text]]`.
without_pronoun <- function(term, scope) {
  if (is_call_to(term, c("$", "[[")) && identical(term[[2]], quote(.data))) {
    name <- term[[3]]
    name <- if (is_call_to(term, "$")) paste(name) else on_bad_data(eval(name, scope), identity)
    if (!(is.character(name) && length(name) == 1)) {
      fail("`.data[[...]]` needs the name of one column, not `", deparse1(term[[3]]), "`.")
    }
    return(as.name(name))
  }
  for (i in which(vapply(if (".data" %in% all.names(term)) as.list(term), is.call, NA))) {
    term[[i]] <- without_pronoun(term[[i]], scope)
  }
  term
}
