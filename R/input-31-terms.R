# Step 3: the values of a formula's terms. model.frame() is not used: it would drop or copy rows,
# and keep the caller's whole environment alive in a stored fit. To compute the terms on new
# data, a fit keeps a "model":
#   terms      the expressions
#   columns    the variables that new data must supply, and their `kinds`
#   constants  the other variables and the functions, as they were
#   pooled     the first term that depends on more than its own row, if any

# The table of a source, as a formula can look things up in it.
formula_data <- function(source) {
  if (is.matrix(source$table)) as.data.frame(by_value(source$table)) else source$table
}

formula_points <- function(formula, source, aside, takes) {
  data <- formula_data(source)
  terms <- formula_terms(formula, data, aside, takes)
  row_names <- if (is.matrix(source$table)) table_row_names(data) else source$row_names
  # Most formulas just name columns, which leaves nothing to evaluate or capture.
  at <- integer(length(terms))
  for (i in seq_along(terms)) {
    if (is.name(terms[[i]])) at[i] <- match(as.character(terms[[i]]), names(data), 0L)
  }
  if (any(at == 0 | match(at, at) != seq_along(at)) || !is.data.frame(data)) {
    return(evaluated_points(terms, data, formula, row_names, isTRUE(source$is_loose), takes))
  }
  columns <- .subset(data, at)
  points <- column_points(columns, row_names %||% names(columns[[1]]), has_by(takes))
  kinds <- `names<-`(points$kinds, names(columns))
  points$model <- list(terms = terms, columns = names(columns), kinds = kinds, constants = list())
  c(points, is_loose = source$is_loose)
}

evaluated_points <- function(terms, data, formula, row_names, is_loose, takes) {
  scope <- if (is.environment(data)) data else environment(formula) %||% globalenv()
  values <- lapply(terms, evaluate_term, data, scope)
  names(values) <- vapply(terms, deparse1, "")
  points <- column_points(values, row_names %||% names(values[[1]]), has_by(takes))
  if (is.data.frame(data) && points$size != nrow(data)) {
    fail(
      "the formula gives ", count_text(points$size, "row"), ", but `data` has ",
      count_text(nrow(data)), "."
    )
  }
  points$model <- capture_model(terms, values, data, scope, points)
  are_columns <- is.data.frame(data) && all(names(values) %in% names(data))
  c(points, is_loose = !are_columns || is_loose)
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

is_variable <- function(name, scope) exists(name, scope) && !is.function(get(name, scope))

# The values of those `names` that exist, from the data or else from the scope.
look_up <- function(names, data, scope) {
  value <- function(name) if (name %in% names(data)) data[[name]] else get0(name, scope)
  Filter(Negate(is.null), sapply(names, value, simplify = FALSE))
}

capture_model <- function(terms, values, data, scope, points) {
  # As in lm(), a term such as scale(x) keeps the centre and scale that it found.
  terms <- unname(Map(stats::makepredictcall, values, terms))
  variables <- look_up(unique(unlist(lapply(terms, all.vars))), data, scope)
  per_row <- !vapply(variables, is.function, NA) & vapply(variables, NROW, 0) == points$size
  functions <- setdiff(unlist(lapply(terms, all.names)), unlist(lapply(terms, all.vars)))
  functions <- mget(functions, scope, "function", ifnotfound = list(NULL), inherits = TRUE)
  in_base <- function(name) identical(functions[[name]], baseenv()[[name]])
  model <- list(
    terms = terms, columns = names(variables)[per_row],
    kinds = lapply(variables[per_row], column_kind),
    constants = c(functions[!vapply(names(functions), in_base, NA)], variables[!per_row])
  )
  is_axis_pooled <- function(axis) is_pooled(model, axis, variables[per_row], points)
  pooled <- Position(is_axis_pooled, seq_along(terms))
  if (!is.na(pooled)) model$pooled <- names(values)[pooled]
  model
}

# A term such as I(x - mean(x)) gives another value for a row on its own.
is_pooled <- function(model, axis, columns, points) {
  term <- model$terms[[axis]]
  if (is.name(term)) {
    return(FALSE)
  }
  values <- points$xy[[axis]]
  agrees <- function(row) {
    one <- lapply(columns, function(column) {
      if (length(dim(column)) == 2) column[row, , drop = FALSE] else column[row]
    })
    alone <- as.double(suppressWarnings(evaluate_term(term, one, model_scope(model))))
    length(alone) == 1 && abs(alone - values[row]) <= 1e-9 * abs(values[row])
  }
  rows <- c(which.min(values), which.max(values))
  !isTRUE(on_bad_data(all(vapply(rows, agrees, NA)), function(error) FALSE))
}

model_scope <- function(model) list2env(model$constants, parent = baseenv())
