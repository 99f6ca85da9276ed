# The arguments that all the peels share.
read_input <- function(x, k, data, prop, na_rm, takes = in_plane) {
  given <- sort_arguments(x, k, data)
  check_flag(na_rm, "na.rm")
  check_ungrouped(given$data %||% given$x)
  check_animal_column(given$data %||% given$x)
  points <- read_points(given$x, given$data, takes = takes)
  if (!is.null(points$formula_crs)) points <- onto_own_map(with_formula_crs(points))
  check_table(given$data %||% given$x, points)
  check_date_line(points)
  k <- given$amount
  c(list(points = points, ranks_all = is.null(k) && is.null(prop)), read_amount(k, prop))
}

# A formula's table may come second, as in lm(), or first, from a pipe. Then R has matched
# the first three arguments to the wrong names. `amount` is `k`, or `percent`.
sort_arguments <- function(x, amount, data) {
  if (missing(x)) fail("`x` is missing: give the points to use.")
  if (is.list(x) || is.list(amount) || is.list(data)) {
    x <- ltraj_as_table(x)
    amount <- ltraj_as_table(amount)
    data <- ltraj_as_table(data)
  }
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

is_table <- function(value) {
  is.list(value) || is.matrix(value) || is.environment(value) || is_foreign(value)
}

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
