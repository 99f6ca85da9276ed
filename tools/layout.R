# Holds the order of the input pipeline, which R/input-50-pipeline.R describes.

definitions <- function(file) {
  place <- new.env()
  sys.source(file, place)
  as.list(place)
}

own_names <- function(file) {
  assignments <- Filter(function(code) is.call(code) && code[[1]] == "<-", as.list(parse(file)))
  vapply(assignments, function(code) as.character(code[[2]]), "")
}

problems <- character()
note <- function(file, what, names) {
  if (length(names) > 0) problems <<- c(problems, paste(file, what, toString(unique(names))))
}

ordered <- c("R/conditions.R", "R/points.R", sort(Sys.glob("R/input-*.R"), method = "radix"))
everything <- unlist(lapply(Sys.glob("R/*.R"), own_names))
known <- character()
for (file in ordered) {
  known <- c(known, own_names(file))
  used <- unlist(lapply(Filter(is.function, definitions(file)), codetools::findGlobals))
  note(file, "uses what comes after it:", intersect(used, setdiff(everything, known)))
  if (grepl("input-4", file)) note(file, "may only warn, but calls", used[startsWith(used, "fail")])
}

classes <- "sf|sfc|sfg|Spatial\\w*|SpatVector|ltraj|move2|ppp|grouped_df"
for (file in c(ordered[grepl("input-[^1]", ordered)], "R/result-newdata.R", "R/pkg-generics.R")) {
  asks <- grep(paste0("inherits\\(.*\"(", classes, ")\""), readLines(file), value = TRUE)
  note(file, "asks for a class, which is an adapter's job:", trimws(asks))
}

writeLines(problems)
quit(status = as.integer(length(problems) > 0))
