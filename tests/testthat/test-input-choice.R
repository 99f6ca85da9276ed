people <- withr::with_seed(1, data.frame(
  X = sample(30), patientID = 7 * (1:30), name = "a", acid = stats::rnorm(30),
  weight = stats::rnorm(30), height = stats::rnorm(30)
))

used <- function(...) suppressMessages(peel_outliers(...))$points$columns

test_that("one message says which columns are used, and a formula silences it", {
  said <- capture_messages(flag_outliers(people))
  expect_identical(said, paste0(
    "Using `acid`, `weight`, `height`.\n",
    "Setting aside `X`, `patientID` (an identifier) and `name` (not numeric).\n"
  ))
  expect_silent(flag_outliers(~ acid + weight + height, people))
  expect_silent(flag_outliers(people[3:5]))
  expect_identical(used(people[3:4]), "acid")
  expect_identical(
    answer(suppressMessages(peel_outliers(people[-6]))), answer(peel_outliers(people[4:5]))
  )
})

test_that("a formula lists columns, with the left side last and `.` for the numeric ones", {
  expect_identical(used(acid ~ weight + log(X), people), c("weight", "log(X)", "acid"))
  one_patient <- people
  one_patient$patientID <- 1
  expect_identical(
    used(~ . - X - name, one_patient, by = "patientID"),
    c("acid", "weight", "height")
  )
  expect_identical(used(log(X) ~ ., people[-2]), c("acid", "weight", "height", "log(X)"))
  expect_refusal(used(~ . - idd, people), "no column `idd`")
  expect_refusal(used(~ acid + weight - height, people), "`I()`")
})

test_that("a table that could mean two things is refused, with both formulas", {
  expect_refusal(used(quakes), "`lat ~ long` for the position alone")
  expect_refusal(used(quakes), "`~ lat + long + depth + mag + stations` for all")
  expect_refusal(used(people[c(1, 3)]), "looks like an identifier")
  expect_refusal(used(transform(people[3:5], name = c("n/a", 2:30))), "may be a damaged coordinate")
  expect_refusal(used(people["name"]), "a numeric column is needed")
  expect_refusal(used(matrix(0, 5, 101)), "the limit is 100")
  expect_refusal(used(as.data.frame(matrix(0.5, 5, 101))), "`prcomp()`")
})

test_that("a factor of numbers is a label, and text that holds numbers stops no wide table", {
  expect_identical(used(as.data.frame(Theoph), max_prop = 0.2), c("Wt", "Dose", "Time", "conc"))
  expect_identical(answer(awpeel(ChickWeight, 5)), answer(awpeel(Time ~ weight, ChickWeight, 5)))
  measured <- c("acid", "weight", "height")
  damaged <- transform(people, name = c("n/a", 2:30), fee = c("1,5", 2:30))
  expect_caution(expect_identical(used(damaged), measured), "`na.strings = \"n/a\"`.\nNor is `fee`")
  expect_no_warning(expect_identical(used(transform(people, name = paste(1:30))), measured))
  expect_refusal(peel_range(damaged[3:6]), "may be a damaged coordinate")
})

test_that("identifiers are known by many names, also under `.`, but words that end in id are not", {
  ids <- c("PID", "X_id", "subjid", "USUBJID", "clinicID", "hhid", "patient_no", "OBJECTID")
  words <- c("lipid", "ACID", "carabid", "paid", "bid", "mid", "mean_NO", "covid")
  for (name in c(ids, words)) {
    table <- people[4:6]
    table[[name]] <- c(NA, 3 * (2:30))
    expect_identical(name %in% used(table), name %in% words, label = name)
    expect_identical(used(~., table), used(table))
  }
  expect_identical(used(~ . + X, people), c("acid", "weight", "height", "X"))
  expect_length(awpeel(~., people, 0)$points$columns, 5)
})

test_that("haven's columns are categories if all their values have labels, and need no haven", {
  skip_if_not_installed("vctrs")
  labelled <- function(values, labels) {
    structure(values, labels = labels, class = c("haven_labelled", "vctrs_vctr", typeof(values)))
  }
  table <- people[4:6]
  table$region <- labelled(rep(c(1, 2, NA), 10), c(north = 1, south = 2))
  table$hours <- labelled(c(0, 2:30 / 2), c(none = 0))
  table$note <- labelled(rep(c("a", "b"), 15), c(first = "a"))
  expect_message(flag_outliers(table), "`region` .a category. and `note` .not numeric.")
  expect_identical(used(~., table), c("acid", "weight", "height", "hours"))
  expect_identical(used(hours ~ region, table[!is.na(table$region), ]), c("region", "hours"))
  in_new_session <- said_afresh(table, paste(
    "loadNamespace('vctrs') -> v; x <- x[-(2:3)];",
    "cat(awpeel::awpeel(hours ~ acid, x, 1)$index, nrow(awpeel::peel_range(x[-2], by = 'note')))"
  ))
  expect_identical(in_new_session, paste(awpeel(cbind(people$acid, c(0, 2:30)), 1)$index, 2))
})

test_that("peel_range() says which columns of a wide table it uses", {
  traits <- cbind(iris[-1], year = 2007:2009)
  expect_message(peel_range(traits, 100, by = "Species"), "`Petal.Width`, `year`.")
  expect_silent(peel_range(~., traits, 100, by = "Species"))
  expect_silent(peel_range(iris[3:5], 100))
})
