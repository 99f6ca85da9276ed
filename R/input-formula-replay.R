# What a fit keeps of its formula, to compute the terms on new data. A model has:
#   terms      the expressions
#   columns    the variables that new data must supply, and their `kinds`
#   constants  the other variables and the functions, as they were
#   pooled     the first term that depends on more than its own row, if any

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

model_points <- function(model, columns) {
  for (name in model$columns) {
    from <- column_kind(columns[[name]])
    to <- model$kinds[[name]]
    if (!is.null(from) && !is.null(to)) {
      columns[[name]] <- with_kind(convert_kind(as.double(columns[[name]]), from, to, name), to)
    }
  }
  values <- lapply(model$terms, evaluate_term, columns, model_scope(model))
  column_points(stats::setNames(values, vapply(model$terms, deparse1, "")))
}
