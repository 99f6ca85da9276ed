# Draws the README's picture with the installed package. Usage: Rscript tools/figure.R
library(awpeel)
png("man/figures/jobs.png", 1500, 520, res = 130)
par(mfrow = c(1, 3), mar = c(4, 4, 4.2, 1), cex = 0.75)

plot(peel_outliers(log(brain) ~ log(body), MASS::Animals), main = "Find the outliers")

ranges <- peel_range(lat ~ long, quakes, c(95, 50), crs = 4326)
plot(lat ~ long, quakes, asp = 1.07, pch = 16, cex = 0.5, col = "grey55", main = "Draw a range")
fills <- adjustcolor("#0072B2", 0.1)
fills[2] <- adjustcolor("#0072B2", 0.4)
plot(ranges$geometry, col = fills, border = "#0072B2", lwd = 2, add = TRUE)
legend("bottomleft", paste0(ranges$percent, "%"), fill = fills, border = "#0072B2", bty = "n")

plot(awpeel(faithful), main = "Rank or trim by area")
invisible(dev.off())
