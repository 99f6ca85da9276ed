# Points from a formula. model.frame() is not used: it would drop or copy rows,
# and keep the caller's whole environment alive in a stored fit.

# A `.` in the formula does not stand for the columns set `aside`.
formula_points <- function(formula, data, aside = NULL) {
  data <- formula_data(data)
  terms <- formula_terms(formula, data, aside)
  if (names_two_columns(terms, data)) {
    return(named_column_points(terms, data))
  }
  scope <- if (is.environment(data)) data else environment(formula) %||% globalenv()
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

# Most formulas just name two columns, which leaves nothing to evaluate or capture.
names_two_columns <- function(terms, data) {
  is.data.frame(data) && is.name(terms[[1]]) && is.name(terms[[2]]) &&
    sum(unique(names(data)) %in% vapply(terms, as.character, "")) == 2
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
    return(as.data.frame(without_integer64(data)))
  }
  if (is_foreign(data)) {
    return(foreign_as_table(data))
  }
  if (inherits(data, "ppp")) {
    return(as.data.frame(data))
  }
  if (!(is.null(data) || is_table(data))) {
    fail("`data` must be a data frame or a list, not ", describe(data), ".")
  }
  data
}

# The expressions for x and y.
formula_terms <- function(formula, data, aside) {
  if ("." %in% all.vars(formula) && is.data.frame(data)) {
    expanded <- stats::terms(formula, data = drop_columns(data, aside), simplify = TRUE)
    formula <- stats::formula(expanded)
  }
  right <- formula[[length(formula)]]
  predictors <- if (is_call_to(right, "+")) as.list(right)[-1] else list(right)
  terms <- c(predictors, if (length(formula) == 3) list(formula[[2]]))
  operators <- c("+", "-", "*", "/", ":", "^", "|", "(", "%in%")
  if (length(terms) != 2 || any(vapply(predictors, is_call_to, NA, operators)) ||
    !all(vapply(terms, is.language, NA))) {
    fail(
      "the formula must name two coordinates, as `y ~ x` or `~ x + y`, not `", deparse1(formula),
      "`.\nWrap arithmetic in `I()`, as in `y ~ I(x / 1000)`."
    )
  }
  terms
}

is_call_to <- function(term, names) {
  is.call(term) && is.name(term[[1]]) && as.character(term[[1]]) %in% names
}

evaluate_term <- function(term, data, scope) {
  used <- intersect(all.vars(term), names(data))
  label <- deparse1(term)
  if (is.name(term) && length(used) == 0 && !is.null(data) && !is_variable(label, scope)) {
    fail("there is no column ", backquote(label), " among ", backquote(names(data)), ".")
  }
  # Arithmetic on a factor only warns, and gives NA.
  refuse <- function(condition) {
    pass_on_time_limit(condition)
    text <- Find(function(name) is_text(data[[name]]), used)
    if (!is.null(text)) fail("column ", backquote(text), " is ", not_numbers(data[[text]]))
    if (inherits(condition, "error")) {
      fail("cannot compute `", label, "`: ", conditionMessage(condition))
    }
  }
  variables <- lapply(look_up(all.vars(term), data, scope), without_integer64)
  withCallingHandlers(eval(term, variables, scope), error = refuse, warning = refuse)
}

is_variable <- function(name, scope) exists(name, scope) && !is.function(get(name, scope))

# The values of those `names` that exist, from the data or else from the scope.
look_up <- function(names, data, scope) {
  value <- function(name) if (name %in% names(data)) data[[name]] else get0(name, scope)
  Filter(Negate(is.null), sapply(names, value, simplify = FALSE))
}
