# The class of a peel_range() table, which plot() needs and other packages must see through.

# S4 generics, such as terra's, look only at an object's first class, and must be told what that
# is a kind of. A spatial table starts with `peel_range`, so a plain one needs a class before that.
#' @importFrom methods setOldClass
setOldClass(c("peel_range", "sf"))
setOldClass(c("peel_range_plain", "data.frame"))

as_range <- function(table) {
  if (inherits(table, "sf")) attr(table, "awpeel") <- loads_package
  class(table) <- c(if (!inherits(table, "sf")) "peel_range_plain", "peel_range", class(table))
  table
}

# R loads a function's package when it reads the function back. So terra takes a stored table
# also in a session, or on a parallel worker, that never asked for awpeel.
loads_package <- function() NULL

is_mappable <- function(ranges) {
  shapes <- .subset2(ranges, c(if (inherits(ranges, "sf")) attr(ranges, "sf_column"), "hull")[1])
  all(c("percent", "n", "kept") %in% names(ranges)) && is.list(shapes) &&
    !matches("POINT|LINESTRING", class(shapes)[1])
}

without_range_class <- function(table) {
  attr(table, "awpeel") <- NULL
  class(table) <- setdiff(class(table), c("peel_range_plain", "peel_range"))
  table
}

# Some rows of a range are still one, and a few columns are not. sf would put its own class first,
# and leave ours on a table that has lost its polygons.
as_range_if_mappable <- function(part) {
  if (!is.data.frame(part)) {
    return(part)
  }
  part <- without_range_class(part)
  if (is_mappable(part)) as_range(part) else part
}

#' @export
`[.peel_range` <- function(x, ...) as_range_if_mappable(NextMethod())

#' @export
`[[<-.peel_range` <- function(x, i, j, value) as_range_if_mappable(NextMethod())

#' @rawNamespace S3method(dplyr::dplyr_reconstruct, peel_range, reconstruct_range)
reconstruct_range <- function(data, template) as_range_if_mappable(NextMethod())

#' @rawNamespace S3method(sf::`st_geometry<-`, peel_range, replace_range_geometry)
replace_range_geometry <- function(x, value) as_range_if_mappable(NextMethod())

# vctrs, under dplyr, also goes by the first class. It binds ranges as the tables that they are.
#' @rawNamespace S3method(vctrs::vec_ptype2, peel_range.peel_range, ranges_common_type)
ranges_common_type <- function(x, y, ...) {
  vctrs::vec_ptype2(without_range_class(x), without_range_class(y), ...)
}
