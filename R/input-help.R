#' Forms of input
#'
#' What every function in awpeel accepts as points.
#'
#' @section Accepted forms:
#' * A two-column numeric matrix, `list(x =, y =)`, a list of two vectors, or a
#'   complex vector.
#' * A data frame, tibble or data.table of two columns, or a wider one with
#'   exactly two numeric columns. Dates and times count among those only if
#'   there are fewer than two without them.
#' * A formula `y ~ x` or `~ x + y`, with or without `data`. Terms may be
#'   transformed, as in `log(brain) ~ log(body)`; arithmetic goes in [I()].
#' * `sf` or `sfc` points. The CRS is kept, and Z and M are ignored.
#'
#' Columns of class Date, POSIXct, difftime, units and integer64 are used by
#' value. Any number of rows from 0 to 1e9 is valid, and so are points that all
#' lie at one place or on one line: their area is 0.
#'
#' A result refers to the input's columns and does not copy them, unless they
#' must be converted or belong to a data.table, which can change in place.
#'
#' @section Longitude and latitude:
#' sf points in a geographic CRS are projected to a Lambert azimuthal equal-area
#' plane centred on the data. Areas are then in square metres, and the date line
#' does no harm. Hulls come back in the input's CRS; their edges are straight in
#' that plane, which matters only for ranges of continental size.
#'
#' Plain columns are always taken as planar, whatever their names. Convert
#' degrees with `sf::st_as_sf(d, coords = c("long", "lat"), crs = 4326)`.
#'
#' @section Gaps and errors:
#' Rows with `NA` or `NaN`, and empty points, are skipped with one warning, or
#' silently with `na.rm = TRUE`. Row numbers always refer to the input as given.
#'
#' A table gets a warning if it seems to have lost its first row to the header, or
#' if an id column is used as a coordinate while another column is empty.
#'
#' These are errors, of class `awpeel_error`:
#' * an infinite coordinate;
#' * a coordinate that is text, logical or a factor;
#' * a wide table in which another column holds mostly numbers as text, since it
#'   may be a damaged coordinate. A formula says which columns you mean;
#' * more than 1e9 rows, or more memory than the machine or the container has.
#'
#' @examples
#' awpeel(cars, 3)$index
#' awpeel(dist ~ speed, cars, 3)$index
#' awpeel(Ozone ~ Temp, airquality, 3, na.rm = TRUE)$index
#'
#' try(awpeel(read.csv(text = "id,x,y\n1,2.5,7\n2,n/a,4\n3,1.5,9")))
#' @name peel_input
NULL
