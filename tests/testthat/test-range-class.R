for (package in c("sf", "sp", "terra", "dplyr", "tibble", "vctrs", "data.table")) {
  skip_if_not_installed(package)
}

spatial <- peel_range(lat ~ long, quakes[quakes$long < 180, ], c(100, 90), crs = 4326)
plain <- peel_range(Sepal.Width ~ Sepal.Length, iris, by = "Species")

# The same table, with nothing of awpeel's about it.
as_ordinary <- function(table) {
  columns <- lapply(table, function(column) {
    if (inherits(column, "peel_hulls")) unclass(column) else column
  })
  if (inherits(table, "sf")) sf::st_sf(new_table(columns)) else new_table(columns)
}

# A result's values, to compare two of them whatever their classes.
contents <- function(value) {
  if (inherits(value, c("SpatVector", "Spatial"))) value <- sf::st_as_sf(value)
  if (inherits(value, "SpatRaster")) value <- c(terra::ext(value)[1:4], terra::values(value, TRUE))
  if (is.list(value)) lapply(unclass(value), contents) else as.vector(unclass(value))
}

expect_taken_alike <- function(table, uses) {
  for (use in uses) {
    result <- function(x) contents(suppressWarnings(eval(use, list(x = x), parent.frame(2))))
    testthat::expect_identical(result(table), result(as_ordinary(table)), label = deparse1(use))
  }
}

other <- data.frame(percent = 1)
table_uses <- alist(
  rbind(x, x), merge(x, other, all = TRUE)$percent, dplyr::bind_rows(x, x),
  dplyr::bind_rows(x, other), dplyr::bind_rows(other, x), dplyr::bind_rows(x, as_ordinary(x)),
  dplyr::full_join(x, other, by = "percent"), dplyr::union_all(x, x), dplyr::filter(x, n > 0),
  dplyr::mutate(dplyr::group_by(x, percent), more = 1), vctrs::vec_rbind(x, x),
  vctrs::vec_rbind(x, other), tibble::add_row(x, percent = 1), tibble::as_tibble(x),
  data.table::as.data.table(x), methods::as(x, "data.frame")
)

test_that("a spatial table is taken wherever an sf table is", {
  grid <- function() terra::rast(matrix(1:900, 30), extent = terra::ext(160, 190, -40, -10))
  expect_taken_alike(spatial, c(utils::head(table_uses, -1), alist(
    terra::vect(x), terra::mask(grid(), x), terra::extract(grid(), x), terra::crop(grid(), x),
    terra::rasterize(x, grid()), terra::ext(x)[1:4], terra::crs(x), dim(terra::rast(x)),
    methods::as(x, "Spatial"), sf::as_Spatial(x), sf::st_transform(x, 3832), sf::st_union(x),
    sf::st_centroid(x), sf::st_drop_geometry(x)
  )))
})

test_that("a plain table is taken wherever a data frame is", {
  nests <- function() terra::vect(cbind(1:3, 1:3))
  expect_taken_alike(plain, c(table_uses, alist(
    terra::crds(terra::vect(x, geom = c("n", "kept"))), terra::`values<-`(nests(), x)$kept,
    sp::SpatialPointsDataFrame(cbind(1:3, 1:3), x)$hull, sf::st_as_sf(x, coords = c("n", "kept")),
    dplyr::rows_patch(x, as_ordinary(x), by = "Species"), dplyr::bind_rows(x, list(hull = NA))
  )))
})

test_that("a range stays a map while it has its polygons, and is then an ordinary table", {
  noted <- spatial
  noted$note <- "a"
  maps <- list(noted, sf::st_transform(spatial, 3832), spatial[2, ])
  for (table in maps) expect_length(engine_calls(plot(table), "C_polygon"), nrow(table))
  for (table in c(maps, list(dplyr::filter(spatial, percent > 95), rbind(spatial, spatial)))) {
    expect_identical(class(sf::st_drop_geometry(table)), "data.frame")
  }
  expect_identical(class(suppressWarnings(sf::st_centroid(spatial))), c("sf", "data.frame"))
  expect_identical(class(dplyr::select(plain, -"hull")), "data.frame")
})

test_that("a row with no hull is NA in a CSV file", {
  joined <- list(
    dplyr::full_join(plain, other, by = "percent"), dplyr::bind_rows(plain, other),
    plain[c(1:3, NA), ], merge(plain, data.frame(percent = 99), all = TRUE)
  )
  for (table in joined) {
    back <- utils::read.csv(text = capture.output(utils::write.csv(table)))
    expect_identical(back$hull, c(as.character(plain$hull), NA))
  }
})

test_that("a stored table goes to terra and draws its map, in a session without awpeel", {
  code <- "rows <- nrow(terra::vect(x)); pdf(NULL); cat(rows, length(as(plot(x), 'Spatial')))"
  expect_identical(said_afresh(spatial, code), "2 2")
})
