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
  expect_refusal(used(transform(people, name = c("n/a", 2:30))), "may be a damaged coordinate")
  expect_refusal(used(people["name"]), "a numeric column is needed")
  expect_refusal(used(matrix(0, 5, 101)), "the limit is 100")
  expect_refusal(used(as.data.frame(matrix(0.5, 5, 101))), "`prcomp()`")
})
