fail <- function(..., call = user_call(), class = NULL) {
  stop(errorCondition(paste0(...), class = c(class, "awpeel_error"), call = call))
}

warn <- function(...) {
  warning(warningCondition(paste0(...), class = "awpeel_warning", call = user_call()))
}

# R would hold the warning back until a long call was over.
warn_at_once <- function(...) {
  old <- options(warn = if (getOption("warn") == 0) 1 else getOption("warn"))
  on.exit(options(old))
  warn(...)
}

tell <- function(...) {
  condition <- simpleMessage(paste0(..., "\n"), user_call())
  message(structure(condition, class = c("awpeel_message", class(condition))))
}

# For handlers that blame the data. R gives a time limit's error no class.
pass_on_time_limit <- function(condition) {
  limits <- paste("reached", c("CPU", "elapsed", "session CPU", "session elapsed"), "time limit")
  if (any(conditionMessage(condition) %in% gettext(limits, domain = "R"))) stop(condition)
}

# The value of `code`, or else that of `fallback`, given the error.
on_bad_data <- function(code, fallback) {
  tryCatch(code, error = function(error) {
    pass_on_time_limit(error)
    fallback(error)
  })
}

# The innermost call to an export or a method, under its public name: lapply()
# and do.call() hide that name. So no public function may call another.
user_call <- function() {
  package <- environment(user_call)
  public <- c(getNamespaceExports(package), ls(package, pattern = "^plot[.]peel_range$|[.]peel$"))
  for (frame in rev(seq_len(sys.nframe()))) {
    running <- sys.function(frame)
    name <- Find(function(name) identical(package[[name]], running), public)
    if (!is.null(name)) {
      return(as.call(c(as.name(sub("[.]peel(_range)?$", "", name)), as.list(sys.call(frame))[-1])))
    }
  }
}

# A value as an error message shows it.
describe <- function(value) {
  if (is.null(value)) {
    return("NULL")
  }
  if (!is.atomic(value) || is.object(value) || is.array(value)) {
    return(paste0("an object of class `", class(value)[1], "`"))
  }
  if (length(value) != 1) {
    return(paste("a", mode(value), "vector of length", count_text(length(value))))
  }
  if (is.character(value)) encodeString(value, quote = "\"") else describe_number(value)
}

# 0.07 * 100 is not 7, and must not be shown as 7.
describe_number <- function(value) {
  nearly_whole <- is.double(value) && isTRUE(value != round(value) && signif(value, 15) %% 1 == 0)
  format(value, digits = if (nearly_whole) 17 else 15, scientific = 10, decimal.mark = ".")
}

count_text <- function(count, noun = NULL) {
  number <- formatC(count, format = "f", digits = 0, big.mark = ",", decimal.mark = ".")
  if (is.null(noun)) number else paste0(number, " ", noun, if (count != 1) "s")
}

backquote <- function(names, most = 12) {
  shown <- paste0("`", encodeString(utils::head(names, most)), "`", collapse = ", ")
  if (length(names) > most) paste0(shown, ", ...") else shown
}

need_package <- function(package, purpose) {
  if (!requireNamespace(package, quietly = TRUE)) {
    fail(purpose, " needs the ", package, " package: run `install.packages(\"", package, "\")`.")
  }
}

`%||%` <- function(value, otherwise) if (is.null(value)) otherwise else value
