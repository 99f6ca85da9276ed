# Files as people save them: each gives the clean result, or an error with the cause.

clean <- c("x,y", "0.5,0", "4,0", "4,4.5", "0,4", "2,2", "2,10")

peel_file <- function(lines, ..., encoding = "UTF-8", end = "\n") {
  file <- withr::local_tempfile(fileext = ".csv")
  text <- paste0(lines, end, collapse = "")
  writeBin(iconv(text, "UTF-8", encoding, toRaw = TRUE)[[1]], file)
  awpeel(suppressWarnings(utils::read.csv(file, ...)), 2)[c("index", "area", "hull", "n")]
}

test_that("harmless differences give the clean file's result", {
  expected <- peel_file(clean)
  expect_identical(peel_file(clean, end = "\r\n"), expected)
  expect_identical(peel_file(c(clean[1:3], "", clean[4:7], "")), expected)
  expect_identical(peel_file(sub(",", ", ", clean)), expected)
  expect_identical(peel_file(paste0(clean, ",")), expected)
  expect_identical(peel_file(paste0(c("site", letters[1:6]), ",", clean)), expected)
  expect_identical(peel_file(clean, encoding = "UTF-16LE", fileEncoding = "UTF-16LE"), expected)
  expect_warning(expect_identical(peel_file(c(clean, ",")), expected), "skipped 1 row")
  latin <- paste0(c("site", rep("Z\u00fcrich", 6)), ",", clean)
  expect_identical(peel_file(latin, encoding = "latin1"), expected)
})

test_that("another separator or a decimal comma is named", {
  expect_refusal(peel_file(sub(",", ";", clean)), "`sep = \";\"`")
  expect_refusal(peel_file(sub(",", "\t", clean)), "`sep = \"\\t\"`")
  expect_refusal(peel_file(chartr(",.", ";,", clean), sep = ";"), "`dec = \",\"`")
  expect_refusal(peel_file(c("x,y", "1;2,3", "4;5,6")), "`sep = \";\"`")
})

test_that("a title or a wrong encoding is named", {
  expect_refusal(peel_file(c("Survey of 2024,", clean)), "`skip = 1`")
  expect_refusal(peel_file(clean, encoding = "UTF-16LE"), "`fileEncoding`")
})

test_that("a damaged coordinate is not passed over for the id column", {
  lines <- paste0(c("id", 1:6), ",", replace(clean, 4, "n/a,4"))
  expect_refusal(peel_file(lines), "column `x` may be a damaged coordinate")
  expect_refusal(peel_file(lines, stringsAsFactors = TRUE), "`na.strings = \"n/a\"`")
  expect_refusal(peel_file(lines), "use a formula")
})

test_that("a file with no header warns, and one with no rows is valid", {
  expect_warning(peel_file(clean[-1]), "`header = FALSE`")
  expect_identical(awpeel(utils::read.csv(text = "x,y"))$n, 0L)
})

test_that("numbers with letters are damaged coordinates, but labels are not", {
  with_text <- function(text) awpeel(data.frame(id = 1:3, text, y = c(4, 9, 1)))
  for (text in c("45.123N", "45N", "70kg", "70.125m", "45\u00b013'N", "1 234,5", "$3")) {
    expect_refusal(with_text(text), "column `text` may be a damaged coordinate")
  }
  for (text in c("12b", "B12", "2024-05-01")) expect_silent(with_text(text))
  for (text in list(NA, "n/a")) expect_warning(with_text(text), "`id` is used as a coordinate")
})

test_that("a thousands mark is not taken for a decimal comma", {
  advice <- function(...) not_numbers(c(...))
  expect_match(advice("11,700", "950"), "thousands[^\n]*$")
  expect_match(advice("11,700", "1,204,000.5"), "thousands[^\n]*$")
  expect_match(advice("11,700", "52,123"), "thousands.*\nOnly if they are decimal commas")
  expect_match(advice("11,700", "0,125"), "\nIf the file uses decimal commas")
  expect_match(advice("1.234,5", "17"), "points mark thousands")
  expect_match(advice("1,5", "2.5"), "mixes")
})

test_that("following the advice for a title or for gaps gives the clean result", {
  titled <- c("Survey,", "of 2024,", clean)
  expect_identical(advised_code(peel_file(titled), "skip")[[3]], 2)
  expect_identical(peel_file(titled, skip = 2), peel_file(clean))
  gappy <- c(clean[1], "n/a,1", "-,2", "NA,3", clean[-1])
  marks <- eval(advised_code(peel_file(gappy), "na.strings")[[3]])
  expect_identical(suppressWarnings(peel_file(gappy, na.strings = marks))$n, 6L)
})

test_that("a spreadsheet's error in the first row is a missing value, and no title", {
  for (error in c("#DIV/0!", "#VALUE!", "#NAME?", "Err:502")) {
    table <- data.frame(x = c(error, "2", "3"), y = 1:3)
    expect_refusal(awpeel(table), paste0("`na.strings = \"", error, "\"`"))
  }
})

test_that("a last row of totals, a note and dates are not called gaps", {
  for (end in list("Total,12", c("Total,12", "Source: a survey,"))) {
    expect_identical(peel_file(c(clean, end), nrows = 6), peel_file(clean))
    expect_refusal(peel_file(c(clean, end)), "`nrows = 6`")
  }
  expect_refusal(peel_file(c(clean, "n/a,12")), "na.strings")
  expect_refusal(peel_file(c("x,y", "2024-05-01,1", "2024-05-02,3")), "`as.Date()`")
})
