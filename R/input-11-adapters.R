# Step 1: an adapter turns each class into a "source". No later file asks what the class was.
# A source is a list of:
#   table      a data frame, or else a matrix, a list or an environment, or NULL
#   locate     if the object knows its own position, a function that gives those two `columns`
#              and any `crs`. A formula on the table may never need it, nor the sf package
#   groups     the `names` of the columns that group it, and what to say if they are pooled
#   time       the name of its column of times
#   row_names, is_loose  as in input-30-points.R
#   rows       for what is no data frame, a function that gives the one for augment() to add to
#   is_vector  for a single column; and `is_no_table` for what has none, such as a model
as_source <- function(x) {
  known <- if (is.object(x)) match(TRUE, inherits(x, names(adapters), which = TRUE) > 0) else NA
  if (is.na(known)) adapt_bare(x) else adapters[[known]](x)
}

adapt_bare <- function(x) {
  if (is.matrix(x)) {
    list(table = x)
  } else if (is.complex(x)) {
    list(table = list(Re = Re(x), Im = Im(x)), row_names = names(x))
  } else if (is.numeric(x) || is_time(x)) {
    list(table = list(x), is_loose = TRUE, is_vector = TRUE)
  } else {
    is_model <- is.object(x) && !all(c("x", "y") %in% names(x)) && length(unique(lengths(x))) > 1
    list(table = x, is_loose = TRUE, is_no_table = if (is_model || !is.list(x)) TRUE)
  }
}

adapt_table <- function(x) {
  source <- list(table = x, row_names = table_row_names(x), is_loose = inherits(x, "data.table"))
  if (inherits(x, "grouped_df")) {
    names <- setdiff(names(attr(x, "groups")), ".rows")
    source$groups <- list(
      names = names, finding = paste("the table is grouped by", backquote(names)),
      apart = "dplyr::group_map(table, ~ %s(y ~ x, .x, ...))", pooled = "dplyr::ungroup()",
      is_default = TRUE
    )
  }
  is_sf <- inherits(x, "sf")
  if (!is_sf && !is.null(attr(x, "crs_")) && all(c("x_", "y_") %in% names(x))) {
    source <- with_position(source, c("x_", "y_"), attr(x, "crs_"), time = "t_") # amt's tracks
    return(with_animals(source, "id", "x$id <- NULL"))
  }
  if (is_sf || has_geometry(x)) source$locate <- function(name) locate_geometry(x, name, is_sf)
  source
}

table_row_names <- function(table) if (.row_names_info(table) > 0) attr(table, "row.names")

with_position <- function(source, names, crs = NULL, time = NULL) {
  source$locate <- function(name) {
    if (!is.null(crs)) need_package("sf", "spatial input")
    list(columns = .subset(source$table, names), crs = if (!is.null(crs)) sf::st_crs(crs))
  }
  c(source, time = intersect(time, names(source$table)))
}

# These animals are pooled unless `by` names them. A column that is a guess must look like theirs.
with_animals <- function(source, name, pooled, is_guess = TRUE) {
  column <- if (length(name) == 1) .subset2(source$table, name)
  is_label <- is_text(column) || (is.numeric(column) && is_identifier(column, name))
  is_theirs <- if (is_guess) is_label && 5 * length(unique(column)) <= length(column) else TRUE
  if (is.null(source$groups) && !is.null(column) && is_theirs) {
    finding <- paste("column", backquote(name), "has several animals")
    source$groups <- list(names = name, finding = finding, pooled = pooled)
  }
  source
}

adapt_move2 <- function(x) {
  source <- c(adapt_table(x), time = attr(x, "time_column"))
  with_animals(source, attr(x, "track_id_column"), "sf::st_geometry(x)", is_guess = FALSE)
}

# An ltraj is a list of bursts. As a table it has their columns, and `id` and `burst`.
adapt_ltraj <- function(x) {
  bursts <- lapply(unname(unclass(x)), function(burst) {
    labels <- lapply(attributes(burst)[c("id", "burst")], rep, nrow(burst))
    new_table(c(as.list(burst), labels, as.list(attr(burst, "infolocs"))))
  })
  shared <- Reduce(intersect, lapply(bursts, names))
  table <- do.call(rbind, lapply(bursts, `[`, shared))
  crs <- attr(x, "proj4string")
  has_crs <- isS4(crs) && !is.na(attr(crs, "projargs"))
  groups <- list(
    names = "id", finding = "the ltraj has several animals", apart = "%s(x[id = ], ...)",
    is_default = TRUE, is_firm = TRUE
  )
  source <- list(table = table, groups = groups, rows = function() table)
  with_position(source, c("x", "y"), if (has_crs) crs, "date")
}

adapt_ppp <- function(x) {
  marks <- if (is.data.frame(x$marks)) x$marks else if (!is.null(x$marks)) list(marks = x$marks)
  table <- new_table(c(unclass(x)[c("x", "y")], unclass(marks)))
  with_position(list(table = table, is_loose = TRUE, rows = function() table), c("x", "y"))
}

adapt_geometry <- function(x) {
  locate <- function(name) locate_geometry(x, name, inherits(x, "sfc"))
  list(locate = locate, rows = function() sf::st_sf(geometry = find_geometry(x)))
}

adapt_sp <- function(x) {
  need_package("sp", "an sp object")
  as_sf <- function() {
    need_package("sf", "spatial input")
    sf::st_as_sf(x)
  }
  table <- if (inherits(x, "SpatialPoints")) as.data.frame(x) else attr(x, "data")
  source <- list(table = table, row_names = table_row_names(table), rows = as_sf)
  source$locate <- function(name) locate_geometry(as_sf(), name, FALSE)
  # adehabitatHR takes the one column of sp points for the animal.
  with_animals(source, names(attr(x, "data")), "sp::geometry(x)")
}

# Its table has the coordinates too, for a formula.
adapt_terra <- function(x) {
  need_package("sf", "spatial input")
  points <- sf::st_as_sf(x)
  found <- locate_geometry(points, "x", FALSE)
  table <- as.data.frame(points)
  is_new <- !c("x", "y") %in% names(table)
  table[c("x", "y")[is_new]] <- found$columns[is_new]
  list(table = table, locate = function(name) found, rows = function() points)
}

# The first class that fits wins.
adapters <- list(
  move2 = adapt_move2, data.frame = adapt_table, ltraj = adapt_ltraj, ppp = adapt_ppp,
  sfc = adapt_geometry, sfg = adapt_geometry, Spatial = adapt_sp, SpatVector = adapt_terra
)
