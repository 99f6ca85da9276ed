#' Forms of input
#'
#' Every function takes a table, a formula with a table, or spatial points. The outlier
#' functions take 1 to 100 columns; [awpeel()], `kpeel(exact = FALSE)` and [peel_range()] take 2
#' to 6; and the others take two.
#'
#' @section Accepted forms:
#' * **A table** (data frame, tibble or data.table): its numeric columns. In a table with one
#'   numeric column and one date, the date is the other coordinate. Labels are set aside: factors,
#'   haven's columns with a label for each value, and for the outlier functions identifiers (row
#'   counters, and whole numbers named like `id` or `PID`). The outlier functions and
#'   [peel_range()] say in a message which columns of a wide table they use.
#' * **A formula**, to pick columns: `y ~ x`, `~ a + b + c`, or `~ . - (a + b)`, where `.` is
#'   the numeric columns less those labels. The table may follow it or be piped in. Terms may be
#'   transformed, as in `log(brain) ~ log(body)`; arithmetic goes in [I()].
#' * **Spatial points**: sf, sp, terra or spatstat points, the tracks of amt, move2 and
#'   adehabitatLT, or any table with a geometry column. A CRS needs the sf package. The CRS is
#'   kept, and Z and M are ignored.
#' * A matrix, a list of vectors, or a complex vector. The outlier functions also take one vector.
#'
#' Dates, times, durations, units and integer64 are used by value. Any number of
#' rows from 0 to 1e9 is valid, and so are points that all lie at one place or on
#' one line: their area is 0.
#'
#' @section Missing values:
#' Rows with `NA`, `NaN` or a value that an SPSS column declares missing, and empty points,
#' are skipped with one warning, or silently with `na.rm = TRUE`. Row numbers always refer to the
#' input as given. In three or more columns, the outlier functions skip only a row that has no
#' value. In a track, they skip a row with no time too.
#'
#' @section Longitude and latitude:
#' Spatial points in degrees are projected to an equal-area plane (Lambert's
#' azimuthal) centred on the bulk of the data. Areas are then in square metres, and
#' the date line does no harm. Hulls come back in the input's CRS.
#'
#' Plain columns are in degrees only if you give `crs = 4326`, which the outlier functions and
#' [peel_range()] take. Without it they are taken as flat, so a peel's areas are in square degrees.
#' But [peel_range()] stops with an error if their names and values say that they are degrees, as in
#' `lat ~ long`. For the peels, convert them with
#' `sf::st_as_sf(d, coords = c("long", "lat"), crs = 4326)`.
#'
#' @section Warnings:
#' These have the class `awpeel_warning`, and each says what to do:
#' * **groups that get pooled**: those of a grouped table, or the animals of a track or sp points;
#' * **a map that misleads**: points that the date line cuts in two, a CRS that distorts
#'   area by over 5%, degrees in a projected CRS, several UTM zones, or a CRS that a formula
#'   drops;
#' * **rows that may not belong**: fixes that Movebank marks as bad;
#' * **columns that may be wrong**: unlike units where distance is used, a first row lost
#'   to the header, an id beside an empty column, or numbers as text that are not searched.
#'
#' @section Errors:
#' These have the class `awpeel_error`:
#' * an infinite coordinate;
#' * a coordinate that is text, logical or a factor, and geometries as WKT text;
#' * a table in which another column holds mostly numbers as text, since it may be a damaged
#'   coordinate. With three numeric columns besides, the outlier functions pass over it;
#' * a table with longitude and latitude, or easting and northing, among other numbers,
#'   or in a peel with an identifier;
#' * more than 1e9 rows, or more memory than the machine or the container has.
#'
#' @section Tables that change in place:
#' A result holds its own copy of a data.table's columns and of bare vectors. It
#' only refers to a matrix or a data frame, which `data.table::setDT()` and
#' `setorder()` can still change under it. The methods then stop with an error.
#' They check every row of up to 4,096, and a spread of rows beyond that, so in a
#' larger table they notice a sort but may miss a single edit.
#'
#' @examples
#' awpeel(cars, 3)$index
#' awpeel(dist ~ speed, cars, 3)$index
#' awpeel(Ozone ~ Temp, airquality, 3, na.rm = TRUE)$index
#'
#' try(awpeel(read.csv(text = "id,x,y\n1,2.5,7\n2,n/a,4\n3,1.5,9")))
#' @name peel_input
NULL
