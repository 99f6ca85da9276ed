# Checks the installed package against the limits of its process, on Linux.
# Usage: Rscript tools/limits.R interrupts | memory
library(awpeel)
set.seed(1)

cpu_seconds <- function() sum(proc.time()[1:2])

resident_mb <- function() {
  gc()
  status <- grep("^VmRSS", readLines("/proc/self/status"), value = TRUE)
  as.double(gsub("\\D", "", status)) / 1024
}

long_jobs <- function() {
  normal <- cbind(rnorm(5e6), rnorm(5e6))
  angle <- runif(3e6, 0, 2 * pi)
  circle <- cbind(cos(angle), sin(angle))
  fit <- awpeel(circle, 1)
  tens <- matrix(normal[1:5e6], ncol = 10)
  reference <- peel_outliers(tens[1:2000, ])
  list(
    awpeel = function() awpeel(normal),
    `awpeel on a circle` = function() awpeel(circle, objective = "perimeter"),
    convex_layers = function() convex_layers(normal),
    distpeel = function() distpeel(normal[1:3e6, ]),
    `distpeel on a circle` = function() distpeel(circle[1:2e5, ]),
    kpeel = function() kpeel(normal[1:1e4, ], 600),
    `kpeel by steps` = function() kpeel(normal, 2e4, step = 20),
    `kpeel by search` = function() kpeel(normal[1:2e6, ], prop = 0.5, exact = FALSE),
    peel_candidates = function() peel_candidates(normal, 2e6),
    flag_outliers = function() flag_outliers(rbind(normal, 99)),
    `flag_outliers by group` = function() flag_outliers(normal[1:2e5, ], by = gl(2000, 100)),
    `100 columns` = function() flag_outliers(matrix(normal[1:1e5], ncol = 100)),
    `10 columns` = function() flag_outliers(tens),
    track = function() flag_outliers(normal, time = normal[, 1]),
    `new rows` = function() predict(reference, tens),
    `cells of new rows` = function() peel_outliers(tens[1:1e5, ] + 9, reference = reference),
    volume = function() awpeel(matrix(normal[1:1.5e5], ncol = 3)),
    `least volume` = function() kpeel(matrix(normal[1:1800], ncol = 6), 30, exact = FALSE),
    predict = function() predict(fit, normal, k = 0)
  )
}

# Presses Ctrl-C all through a run, resumes each time, and gives the longest wait
# for an answer. So it sees every phase. Processor time ignores a busy machine.
longest_wait <- function(job) {
  flag <- tempfile()
  file.create(flag)
  times <- cpu_seconds()
  note <- function(condition) {
    times <<- c(times, cpu_seconds())
    invokeRestart("resume")
  }
  withCallingHandlers(interrupt = note, {
    press <- "(while [ -e %s ] && kill -INT %d; do sleep 0.05; done)"
    system(sprintf(press, flag, Sys.getpid()), wait = FALSE)
    job()
    unlink(flag)
    finished <- cpu_seconds()
    while (cpu_seconds() < finished + 0.2) next
  })
  max(diff(times))
}

# How long a job goes on past a time limit; Inf if the limit did not stop it.
overrun <- function(job, limit) {
  start <- cpu_seconds()
  on.exit(setTimeLimit())
  stopped <- function(error) {
    if (grepl("time limit", conditionMessage(error))) cpu_seconds() - start - limit else Inf
  }
  tryCatch(error = stopped, {
    setTimeLimit(cpu = limit)
    job()
    Inf
  })
}

check_interrupts <- function() {
  jobs <- long_jobs()
  for (name in names(jobs)) {
    start <- cpu_seconds()
    wait <- longest_wait(jobs[[name]])
    limits <- (cpu_seconds() - start) * c(0.05, 0.15, 0.3)
    before <- resident_mb()
    late <- max(vapply(limits, overrun, 0, job = jobs[[name]]))
    grown <- resident_mb() - before
    cat(sprintf("%s: Ctrl-C %.2f s, time limit %.2f s, %+.0f MB left\n", name, wait, late, grown))
    stopifnot(wait < 1, late < 1, grown < 100)
  }
}

# Run it under `ulimit -v 700000`. The points fit in that, but their peel does not.
check_memory <- function() {
  angle <- runif(6e6, 0, 2 * pi)
  circle <- list(cos(angle), sin(angle))
  before <- resident_mb()
  others <- list(
    function(x, k) convex_layers(x), function(x, k) kpeel(x, k, exact = FALSE),
    function(x, k) flag_outliers(x), function(x, k) flag_outliers(x, time = angle),
    function(x, k) awpeel(c(x, list(angle)), k)
  )
  for (use in c(list(awpeel, kpeel, distpeel, peel_candidates), others)) {
    message <- tryCatch(use(circle, 5e6), awpeel_error = conditionMessage)
    stopifnot(grepl("not enough memory", message), awpeel(faithful, 1)$index == 58)
  }
  stopifnot(resident_mb() - before < 100)
  cat("Each function ran out of memory with an error, and the next call worked.\n")
}

switch(commandArgs(trailingOnly = TRUE),
  interrupts = check_interrupts(),
  memory = check_memory(),
  stop("say `interrupts` or `memory`")
)
