# The arguments that the functions share. input-50-pipeline.R says how the files after it fit.

# What a function takes: from `least` to `most` columns, for its `job`.
in_plane <- list(least = 2, most = 2, job = "peel")
for_volumes <- list(least = 2, most = 6, job = "peel")
for_ranges <- list(least = 2, most = 6, job = "range")
for_outliers <- list(least = 1, most = 100, job = "outliers")

has_by <- function(takes) takes$job != "peel"

# A formula's table may come second, as in lm(), or first, from a pipe. Then R has matched
# the first three arguments to the wrong names. `amount` is `k`, or `percent`.
sort_arguments <- function(x, amount, data) {
  if (missing(x)) fail("`x` is missing: give the points to use.")
  if (inherits(x, "formula")) {
    if (is_table(amount)) {
      return(list(x = x, amount = data, data = amount))
    }
  } else if (inherits(amount, "formula")) {
    return(list(x = amount, amount = data, data = x))
  } else if (inherits(data, "formula")) {
    return(list(x = data, amount = amount, data = x))
  }
  list(x = x, amount = amount, data = data)
}

is_table <- function(x) is.list(x) || is.matrix(x) || is.environment(x) || isS4(x)

is_number <- function(value) {
  is.numeric(value) && length(value) == 1 && !is.na(value) && !inherits(value, "units")
}

is_count <- function(value) is_number(value) && value >= 0 && value == floor(value)

# How many rows to remove, as the engine takes it: one of the two is 0.
read_amount <- function(k, prop) {
  if (is.null(k)) {
    if (!is.null(prop) && !(is_number(prop) && prop >= 0 && prop <= 1)) {
      fail("`prop` must be one number from 0 to 1, such as 0.05 for 5%, not ", describe(prop), ".")
    }
    return(list(k = 0, prop = as.double(prop %||% 1)))
  }
  if (!is.null(prop)) {
    fail("give `k` or `prop`, not both (`k` is ", describe(k), ", `prop` is ", describe(prop), ").")
  }
  if (!is_count(k)) {
    fail(
      "`k` must be one whole number from 0 to the number of rows, not ", describe(k), ".",
      k_advice(k)
    )
  }
  list(k = as.double(k), prop = 0)
}

k_advice <- function(k) {
  if (is_number(k) && k > 0 && k < 1) {
    paste0("\nTo remove a share of the rows, use `prop = ", describe(k), "`.")
  } else if (is.numeric(k) && length(k) > 1) {
    "\nIf these are the y coordinates, pass `cbind(x, y)` as the points."
  }
}

# The one of `choices` that `value` names. match.arg() takes longer than a
# small peel, and its error has neither our class nor the argument's name.
read_choice <- function(value, choices, name) {
  if (identical(value, choices)) {
    return(choices[1])
  }
  position <- if (is.character(value) && length(value) == 1) pmatch(value, choices) else NA
  if (is.na(position)) {
    allowed <- toString(dQuote(choices, FALSE))
    fail("`", name, "` must be one of ", allowed, ", not ", describe(value), ".")
  }
  choices[position]
}

check_flag <- function(value, name) {
  if (!(is.logical(value) && length(value) == 1 && !is.na(value))) {
    fail("`", name, "` must be TRUE or FALSE, not ", describe(value), ".")
  }
}

# A misspelt `k` or `newdata` would otherwise give a plausible, wrong answer.
check_no_extras <- function(..., advice = NULL) {
  if (...length() > 0) {
    given <- names(substitute(list(...)))[-1]
    given <- given[nzchar(given)]
    fail("unused argument", if (length(given) > 0) paste0(" ", backquote(given)), ".", advice)
  }
}

# For an argument that got what looks like a value of `by`.
misplaced_by_advice <- function(value) {
  is_name <- is.character(value) || is.factor(value)
  if (is_name) "\nIf that is meant for another argument, such as `by`, name it."
}
