# Points from a formula. model.frame() is not used: it would drop or copy rows,
# and keep the caller's whole environment alive in a stored fit.

# A `.` in the formula does not stand for the columns set `aside`.
formula_points <- function(formula, data, aside, takes) {
  table <- formula_data(data)
  terms <- formula_terms(formula, table, aside, takes)
  points <- if (names_columns(terms, table)) {
    named_column_points(terms, table)
  } else {
    evaluated_points(terms, table, formula)
  }
  if (length(class(data)) > 1 || isS4(data) || is_track(data)) {
    points$formula_crs <- formula_crs(data, points)
  }
  points
}

evaluated_points <- function(terms, data, formula) {
  scope <- if (is.environment(data)) data else environment(formula) %||% globalenv()
  terms <- lapply(terms, without_pronoun, scope)
  values <- lapply(terms, evaluate_term, data, scope)
  names(values) <- vapply(terms, deparse1, "")
  points <- column_points(values, table_row_names(data) %||% names(values[[1]]))
  if (is.data.frame(data) && points$size != nrow(data)) {
    fail(
      "the formula gives ", count_text(points$size, "row"), ", but `data` has ",
      count_text(nrow(data)), "."
    )
  }
  points$model <- capture_model(terms, values, data, scope, points)
  are_columns <- is.data.frame(data) && all(names(values) %in% names(data))
  c(points, is_loose = !are_columns || inherits(data, "data.table"))
}

# Most formulas just name columns, which leaves nothing to evaluate or capture.
names_columns <- function(terms, data) {
  is.data.frame(data) && all(vapply(terms, is.name, NA)) &&
    sum(unique(names(data)) %in% vapply(terms, as.character, "")) == length(terms)
}

named_column_points <- function(terms, data) {
  columns <- .subset(data, vapply(terms, as.character, ""))
  points <- column_points(columns, table_row_names(data) %||% names(columns[[1]]))
  kinds <- lapply(columns, column_kind)
  points$model <- list(terms = terms, columns = names(columns), kinds = kinds, constants = list())
  c(points, is_loose = inherits(data, "data.table"))
}

formula_data <- function(data) {
  if (is.matrix(data)) {
    return(as.data.frame(by_value(data)))
  }
  if (is_foreign(data)) {
    return(foreign_as_table(data))
  }
  if (inherits(data, "ppp")) {
    return(as.data.frame(data))
  }
  if (!(is.null(data) || is_table(data))) {
    fail(
      "`data` must be a data frame or a list, not ", describe(data), ".", misplaced_by_advice(data)
    )
  }
  data
}

# The expressions for the coordinates, the left side last.
formula_terms <- function(formula, data, aside, takes) {
  if (is_plain_pair(formula)) {
    return(list(formula[[3]], formula[[2]]))
  }
  left <- if (length(formula) == 3) list(formula[[2]])
  right <- signed_terms(formula[[length(formula)]])
  is_dot <- vapply(right, identical, NA, quote(.))
  if (any(is_dot) && is.list(data)) {
    # A misspelt column would otherwise stay in.
    for (name in unlist(lapply(right[names(right) == "-"], all.vars))) check_column(name, data)
    named <- c(aside, unlist(lapply(left, all.vars)))
    right <- expand_dot(right, is_dot, unclass(data)[!names(data) %in% named], length(left))
  }
  terms <- unname(c(right, left))
  check_formula_terms(terms, right, formula, takes)
  terms
}

# `right` holds the terms of the right side, each named by its sign.
check_formula_terms <- function(terms, right, formula, takes) {
  operators <- c("+", "-", "*", "/", ":", "^", "|", "(", "%in%")
  is_valid <- all(names(right) == "+") && !any(vapply(right, is_call_to, NA, operators)) &&
    all(vapply(terms, is.language, NA)) && length(terms) >= takes$least
  if (!is_valid || (is_in_plane(takes) && length(terms) > 2)) {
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

# The terms of a sum, each named by its sign.
signed_terms <- function(sum) {
  terms <- list()
  while (is_call_to(sum, c("+", "-")) && length(sum) == 3) {
    terms <- c(stats::setNames(list(sum[[3]]), as.character(sum[[1]])), terms)
    sum <- sum[[2]]
  }
  c(list(`+` = sum), terms)
}

# `.` is the numeric `columns`. It takes in a date too where that makes a pair.
expand_dot <- function(terms, is_dot, columns, on_left) {
  dropped <- terms[names(terms) == "-"]
  with_dot <- function(is_used) {
    parts <- lapply(terms, list)
    parts[is_dot] <- list(lapply(names(Filter(is_used, columns)), as.name))
    all <- unique(do.call(c, unname(parts[names(terms) == "+"])))
    Filter(function(term) !any(vapply(dropped, identical, NA, term)), all)
  }
  chosen <- with_dot(function(column) is.numeric(column) || is_time(column))
  if (length(chosen) + on_left != 2) chosen <- with_dot(is.numeric)
  stats::setNames(chosen, rep("+", length(chosen)))
}

# The tidyverse writes a column as `.data$name` or `.data[[text]]`.
without_pronoun <- function(term, scope) {
  if (is_call_to(term, c("$", "[[")) && identical(term[[2]], quote(.data))) {
    name <- if (is_call_to(term, "$")) paste(term[[3]]) else evaluate_term(term[[3]], NULL, scope)
    if (!(is.character(name) && length(name) == 1)) {
      fail("`.data[[...]]` needs the name of one column, not ", describe(name), ".")
    }
    return(as.name(name))
  }
  for (i in which(vapply(if (is.call(term)) as.list(term), is.call, NA))) {
    term[[i]] <- without_pronoun(term[[i]], scope)
  }
  term
}

is_call_to <- function(term, names) {
  is.call(term) && is.name(term[[1]]) && as.character(term[[1]]) %in% names
}

evaluate_term <- function(term, data, scope) {
  used <- intersect(all.vars(term), names(data))
  label <- if (is.name(term)) as.character(term) else deparse1(term)
  if (is.name(term) && !is.null(data) && !is_variable(label, scope)) check_column(label, data)
  # Arithmetic on a factor only warns, and gives NA.
  refuse <- function(condition) {
    pass_on_time_limit(condition)
    text <- Find(function(name) is_text(data[[name]]), used)
    if (!is.null(text)) fail("column ", backquote(text), " is ", not_numbers(data[[text]]))
    if (inherits(condition, "error")) {
      fail("cannot compute `", label, "`: ", conditionMessage(condition))
    }
  }
  variables <- lapply(look_up(all.vars(term), data, scope), by_value)
  withCallingHandlers(eval(term, variables, scope), error = refuse, warning = refuse)
}

check_column <- function(name, data) {
  if (!name %in% names(data)) {
    fail("there is no column ", backquote(name), " among ", backquote(names(data)), ".")
  }
}

is_variable <- function(name, scope) exists(name, scope) && !is.function(get(name, scope))

# The values of those `names` that exist, from the data or else from the scope.
look_up <- function(names, data, scope) {
  value <- function(name) if (name %in% names(data)) data[[name]] else get0(name, scope)
  Filter(Negate(is.null), sapply(names, value, simplify = FALSE))
}
