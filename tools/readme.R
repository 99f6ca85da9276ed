# Runs the README's R code with the installed package, and writes what it prints under each call.
# Usage: Rscript tools/readme.R
options(width = 100)

with_output <- function(code, scope) {
  calls <- parse(text = code, keep.source = TRUE)
  ends <- vapply(attr(calls, "srcref"), `[`, 0L, 3)
  lines <- as.list(code)
  for (i in seq_along(calls)) {
    printed <- capture.output(withCallingHandlers(
      {
        result <- withVisible(eval(calls[[i]], scope))
        if (result$visible) print(result$value)
      },
      awpeel_message = function(message) {
        cat(conditionMessage(message))
        invokeRestart("muffleMessage")
      },
      warning = stop
    ))
    lines[[ends[i]]] <- c(code[ends[i]], trimws(sprintf("#> %s", printed), "right"))
  }
  unlist(lines)
}

text <- grep("^#>", readLines("README.md"), invert = TRUE, value = TRUE)
fences <- cumsum(startsWith(text, "```"))
is_code <- fences %in% fences[text == "```r"] & !startsWith(text, "```")
scope <- new.env()
parts <- lapply(split(seq_along(text), cumsum(c(TRUE, diff(is_code) != 0))), function(at) {
  if (is_code[at[1]]) with_output(text[at], scope) else text[at]
})
writeLines(unlist(parts), "README.md")
