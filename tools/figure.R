# Draws the README's picture with the installed package. Usage: Rscript tools/figure.R
library(awpeel)
png("man/figures/jobs.png", 1500, 520, res = 130)
par(mfrow = c(1, 3), mar = c(4, 4, 4.2, 1), cex = 0.75)

plot(peel_outliers(log(brain) ~ log(body), MASS::Animals), main = "Find the outliers")

data("puechabonsp", package = "adehabitatMA")
boars <- sf::st_set_crs(sf::st_as_sf(puechabonsp$relocs), 27573)
plot(peel_range(boars, c(95, 50), by = "Name"), main = "Draw ranges")

plot(awpeel(faithful), main = "Rank or trim by area")
invisible(dev.off())
