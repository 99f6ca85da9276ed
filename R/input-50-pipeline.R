# The one way in. Each input file uses only those before it, and the `layout` check holds that:
#   01 to 06  what the steps share: arguments, text, names, columns, CRSs and degrees
#   10, 11    step 1: an adapter for each class gives a source
#   20 to 23  step 2: the groups, the times, and the choice of columns, by name or by formula
#   30 to 32  step 3: the values and the map
#   40, 41    step 4: the warnings, which can never stop a call

# A list of:
#   points    see input-30-points.R
#   position  the points, or for a range's volume the two of their columns that lie on the map
#   amount    `k` or `percent`, which may have changed places with `data`
#   picked    with no formula: the columns set `aside`, and which of the rest are `used`, if not all
#   keys, rows  for the functions with `by`: its columns, with one value for each group in sorted
#             order, and the usable rows of each group
read_input <- function(x, amount, data, takes, na_rm, by = NULL, crs = NULL, pools = FALSE,
                       time = NULL) {
  given <- sort_arguments(x, amount, data)
  check_flag(na_rm, "na.rm")
  is_formula <- inherits(given$x, "formula")
  source <- as_source(if (is_formula) given$data else given$x)
  check_source(source, given, is_formula, takes)

  has_by <- has_by(takes)
  time <- if (takes$job == "outliers") read_time(time, source)
  by <- if (has_by) read_by(by, source, pools, is_track = !is.null(time))
  aside <- c(by$names, time$name)
  points <- read_points(if (is_formula) given$x, source, aside, takes, crs, time)
  input <- list(
    amount = given$amount, takes = takes, source = source, by = by, choice = points$choice,
    dropped_crs = points$dropped_crs,
    picked = if (!is_formula) list(used = points$choice$used, aside = aside)
  )
  points$choice <- points$dropped_crs <- NULL
  # A peel finds its infinite and missing values itself, in its one pass over the rows.
  if (has_by) {
    if (takes$job == "outliers" && table_width(points$xy) > 2) points$is_partial <- TRUE
    check_finite(points$xy, points$columns)
    for (key in by$keys) check_key(key, points$size, names_of(source$table))
    input <- c(input, split_rows(by$keys, !is_skipped(points)))
  }
  input <- c(input, read_map(points, crs, takes, is.null(by$keys) && is.null(time)))

  if (has_by) {
    tell_choice(input$choice)
    tell_of_time(input)
    check_computed(input$points)
    check_skipped(sum(lengths(input$rows)), points$size, na_rm, has_time = !is.null(time))
  }
  warn_of_doubts(input)
  input
}

read_points <- function(formula, source, aside, takes, crs, time) {
  if (is.null(formula)) {
    points <- source_points(source, aside, takes)
  } else {
    points <- formula_points(formula, source, aside, takes)
    if (!is.null(source$locate) && is.null(crs)) {
      points <- with_formula_crs(points, source, takes, is_track = !is.null(time))
    }
  }
  if (is.null(time)) points else with_time(points, time)
}

check_source <- function(source, given, is_formula, takes) {
  data <- given$data
  if (!is_formula) check_is_points(source, given$x, takes)
  if (!is_formula && !is.null(data)) {
    fail(
      "`data` goes only with a formula, such as `y ~ x`, but it is ", describe(data), ".",
      if (isTRUE(source$is_vector) && is.numeric(data)) "\nFor two vectors, use `cbind(x, y)`.",
      misplaced_by_advice(data)
    )
  }
  if (!is.null(data) && !(is.null(source$is_vector) && is_table(source$table))) {
    fail(
      "`data` must be a data frame or a list, not ", describe(data), ".", misplaced_by_advice(data)
    )
  }
}

warn_of_doubts <- function(input) {
  # One look at the names spares a small call most of the checks.
  names <- c(names(input$source$table), input$points$columns)
  is_telling <- !is.null(names) && any(matches("^X|(?i)lat|visible|outlier|zone", names))
  doubts <- c(
    if (!is.null(input$source$groups)) doubt_groups,
    if (length(input$choice$columns) > 2) c(doubt_counter, doubt_damage),
    if (!is.null(input$position$map) || !is.null(input$dropped_crs)) doubt_crs,
    if (is_telling) c(doubt_header, doubt_movebank, doubt_zones, doubt_degrees)
  )
  # A check that fails has no doubt to offer.
  for (doubt in doubts) for (text in on_bad_data(doubt(input), function(error) NULL)) warn(text)
}

# For the peels: the `points`, and how many rows to remove as `k` and `prop`.
read_peel <- function(x, k, data, prop, na_rm, takes = in_plane) {
  input <- read_input(x, k, data, takes, na_rm)
  k <- input$amount
  c(list(points = input$points, ranks_all = is.null(k) && is.null(prop)), read_amount(k, prop))
}
