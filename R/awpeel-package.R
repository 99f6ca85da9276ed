#' @useDynLib awpeel, .registration = TRUE, .fixes = "C_"
NULL
