# The point clouds of the benchmark. Each gives a two-column matrix of about n rows.

normal_cloud <- function(n) cbind(rnorm(n), rnorm(n))

polar <- function(radius, angle) cbind(radius * cos(angle), radius * sin(angle))

cluster <- function(n, centre, spread, tilt) {
  turn <- matrix(c(cos(tilt), -sin(tilt), sin(tilt), cos(tilt)), 2)
  sweep(normal_cloud(n) %*% diag(spread) %*% turn, 2, centre, "+")
}

# An animal that travels between a dozen dens, some used far more than others, and rests at each.
den_track <- function(n) {
  places <- 3000 * matrix(runif(24), 12)
  stays <- 10 + rpois(n %/% 30 + 1, 8)
  visits <- places[sample(12, length(stays) + 1, replace = TRUE, prob = 1 / 1:12), ]
  trip <- rep(seq_along(stays), 30 + stays)[seq_len(n)]
  along <- pmin(sequence(30 + stays)[seq_len(n)] / 30, 1)
  wander <- matrix(stats::filter(normal_cloud(n), 0.95, "recursive"), n)
  (1 - along) * visits[trip, ] + along * visits[trip + 1, ] + 60 * sinpi(along) * wander +
    15 * normal_cloud(n)
}

shapes <- list(
  normal = normal_cloud,
  square = function(n) cbind(runif(n), runif(n)),
  disk = function(n) polar(sqrt(runif(n)), runif(n, 0, 2 * pi)),
  heavy = function(n) cbind(rt(n, 2), rt(n, 2)),
  clusters = function(n) {
    rbind(
      cluster(0.4 * n, c(0, 0), c(2, 1), 0.3), cluster(0.3 * n, c(12, 3), c(1, 0.2), 1.2),
      cluster(0.15 * n, c(-6, 9), c(0.5, 0.5), 0), cluster(0.1 * n, c(5, -10), c(3, 0.4), 2.5),
      cluster(0.05 * n, c(14, 14), c(0.1, 0.3), 0.8)
    )
  },
  sorted = function(n) cbind(sort(rnorm(n)), rnorm(n)),
  rounded = function(n) round(normal_cloud(n), 2),
  grid = function(n) {
    side <- as.double(seq_len(round(sqrt(n))))
    cbind(rep(side, length(side)), rep(side, each = length(side)))
  },
  circle = function(n) polar(1, runif(n, 0, 2 * pi)),
  triangles = function(n) polar(rep(seq_len(n %/% 3), each = 3), 2 * pi * (0:2) / 3 + 0.1),
  # One vertex has n / 2 active points while its neighbour is peeled n / 2 times.
  apex = function(n) {
    i <- seq_len(n / 2) - 1
    arc <- i / (n / 2)
    corners <- rbind(c(-1.0001, 2e-7), c(-2, -1), c(-2 + 1e-9, -1))
    rbind(cbind(-arc, -0.01 * arc^2), cbind(1e7 + 10 * i, -1), corners)
  },
  ring = function(n) polar(runif(n, 0.9, 1), runif(n, 0, 2 * pi)),
  banana = function(n) {
    along <- rnorm(n)
    cbind(along, along^2 + rnorm(n, sd = 0.2), deparse.level = 0)
  },
  track = function(n) cbind(cumsum(rnorm(n)), cumsum(rnorm(n)))
)
