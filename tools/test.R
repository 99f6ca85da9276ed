# Installs what the tests need, builds the package in a temporary library, and
# runs the tests. Run it from the top of the checkout.

needed <- c(testthat = "3.1.0", withr = "2.4.0")
is_ready <- function(package) {
  nzchar(system.file(package = package)) && packageVersion(package) >= needed[[package]]
}

cran_mirror <- function() {
  repos <- getOption("repos")
  repos <- repos[repos != "@CRAN@"]
  if (length(repos) > 0) repos else getCRANmirrors(local.only = TRUE)$URL[1]
}

writable_library <- function() {
  if (file.access(.libPaths()[1], 2) != 0) {
    personal <- strsplit(Sys.getenv("R_LIBS_USER"), .Platform$path.sep)[[1]][1]
    dir.create(personal, recursive = TRUE, showWarnings = FALSE)
    .libPaths(c(personal, .libPaths()))
  }
  .libPaths()[1]
}

absent <- Filter(Negate(is_ready), names(needed))
if (length(absent) > 0) {
  # testthat needs fs, which takes libuv from the system or builds it with cmake.
  if (nzchar(Sys.which("cmake"))) Sys.setenv(USE_BUNDLED_LIBUV = "1")
  cores <- max(parallel::detectCores(), 1, na.rm = TRUE)
  install.packages(absent, writable_library(), cran_mirror(), Ncpus = cores)
}

scratch <- tempfile("library")
dir.create(scratch)
options <- c("--preclean", "--clean", paste0("--library=", shQuote(scratch)))
log <- suppressWarnings(
  system2(file.path(R.home("bin"), "R"), c("CMD", "INSTALL", options, "."), TRUE, TRUE)
)
if (!is.null(attr(log, "status"))) stop(paste(c("the build failed:", log), collapse = "\n"))
.libPaths(c(scratch, .libPaths()))
Sys.setenv(R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep))

results <- as.data.frame(testthat::test_dir(
  "tests/testthat",
  package = "awpeel", load_package = "installed", reporter = "check", stop_on_failure = FALSE
))
failed <- results$failed > 0 | results$error | results$warning > 0
skipped <- results$skipped & !failed
passed <- !failed & !skipped
cat(sprintf("%d passed, %d failed, %d skipped\n", sum(passed), sum(failed), sum(skipped)))
quit(status = as.integer(any(failed)))
