texts <- function(code) unlist(lapply(engine_calls(code, "C_text"), `[[`, 3))

test_that("a plain table is a map, with a colour for each group and darker cores", {
  ranges <- peel_range(Sepal.Width ~ Sepal.Length, iris, c(50, 95), by = "Species")
  fills <- grDevices::col2rgb(vapply(engine_calls(plot(ranges), "C_polygon"), `[[`, "", 4), TRUE)
  expect_identical(fills[1:3, 1:3], fills[1:3, 4:6])
  expect_identical(anyDuplicated(t(fills[, 1:3])), 0L)
  expect_true(all(fills[4, 4:6] > fills[4, 1:3]))
  expect_identical(texts(plot(ranges)), c(levels(iris$Species), "95%", "50%"))
  expect_length(engine_calls(plot(peel_range(~., trees)), "C_polygon"), 1)
  expect_silent(engine_calls(plot(suppressWarnings(peel_range(house[1:2, ]))), "C_polygon"))
})

test_that("an sf table has a scale, and sf and dplyr still take it", {
  for (package in c("sf", "dplyr")) skip_if_not_installed(package)
  ranges <- peel_range(lat ~ long, quakes, c(95, 90), crs = 4326)
  expect_match(texts(plot(ranges[2, ], main = "Fiji")), "^(90%|[0-9,]+ km)$")
  expect_false("95%" %in% texts(plot(ranges["percent"])))
  expect_false("95%" %in% texts(plot(ranges, max.plot = 1)))
  expect_identical(rbind(ranges, ranges)$percent, c(95, 90, 95, 90))
  expect_s3_class(dplyr::mutate(dplyr::filter(ranges, percent > 90), more = 1), "sf")
  file <- withr::local_tempfile(fileext = ".gpkg")
  sf::st_write(ranges, file, quiet = TRUE)
  expect_identical(sf::st_read(file, quiet = TRUE)$kept, ranges$kept)
})

test_that("a peel's legend says only what is so", {
  expect_false(any(grepl("removed", texts(plot(peel_outliers(cars))))))
  expect_true("removed (1 out of view)" %in% texts(plot(awpeel(house, 1), "kept")))
})

test_that("the plot of a volume names its two columns, and one of no rows is refused", {
  ranges <- peel_range(~., iris, 100)
  titles <- engine_calls(plot(ranges), "C_title")
  expect_match(titles[[1]][[3]], "in Sepal.Length and Sepal.Width, of 4 columns")
  expect_refusal(plot(ranges[0, ]), "the table has no rows")
})
