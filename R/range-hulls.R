# The `hull` column of a plain peel_range() table: a list of matrices, which acts as one in I()
# does, but can be written to a CSV file.

new_hulls <- function(hulls) structure(hulls, class = c("peel_hulls", "list"))

# write.csv() does not quote a list column, so this text has no comma.
#' @export
as.character.peel_hulls <- function(x, ...) {
  vapply(unclass(x), function(hull) {
    # A join leaves NULL or NA in a row that has no range.
    if (!is.matrix(hull)) {
      return(NA_character_)
    }
    numbers <- array(sprintf("%.15g", hull), dim(hull))
    paste(do.call(paste, as.data.frame(numbers)), collapse = "|")
  }, "")
}

#' @export
`[.peel_hulls` <- function(x, ...) structure(NextMethod(), class = oldClass(x))

#' @export
format.peel_hulls <- function(x, ...) format(I(unclass(x)), ...)

#' @export
print.peel_hulls <- function(x, ...) {
  print(unclass(x), ...)
  invisible(x)
}

#' @export
as.data.frame.peel_hulls <- function(x, ...) as.data.frame.vector(x, ..., nm = "hull")

# So that dplyr can bind such a column to a plain list, as in a table from an earlier version.
#' @rawNamespace S3method(vctrs::vec_ptype2, peel_hulls.list, hulls_common_type)
#' @rawNamespace S3method(vctrs::vec_ptype2, list.peel_hulls, hulls_common_type)
hulls_common_type <- function(x, y, ...) list()

#' @rawNamespace S3method(vctrs::vec_cast, list.peel_hulls, hulls_as_list)
hulls_as_list <- function(x, to, ...) unclass(x)

#' @rawNamespace S3method(vctrs::vec_ptype2, peel_hulls.peel_hulls, hulls_own_type)
hulls_own_type <- function(x, y, ...) new_hulls(list())

#' @rawNamespace S3method(vctrs::vec_cast, peel_hulls.list, list_as_hulls)
#' @rawNamespace S3method(vctrs::vec_cast, peel_hulls.peel_hulls, list_as_hulls)
list_as_hulls <- function(x, to, ...) new_hulls(x)
