# Two-step GMM for an exponential mean with an endogenous regressor, by R's gmm with exact derivatives:
# exponential_gmm.R FILE ROWS, where FILE holds the columns y, x, w, z1, z2 as little-endian doubles.
# Prints the seconds that gmm took, then the three estimates and their standard errors.
suppressMessages(library(gmm))
arguments <- commandArgs(trailingOnly = TRUE)
rows <- as.integer(arguments[2])
data <- matrix(readBin(arguments[1], "double", 5 * rows, endian = "little"), rows)
y <- data[, 1]
regressors <- cbind(1, data[, 2:3])
instruments <- cbind(1, data[, 3:5], data[, 4] * data[, 5])

moments <- function(theta, x) instruments * c(y - exp(regressors %*% theta))
jacobian <- function(theta, x) -crossprod(instruments, regressors * c(exp(regressors %*% theta))) / rows
seconds <- system.time(fit <- gmm(moments, data, c(0, 0, 0), gradv = jacobian, vcov = "iid", method = "BFGS"))
cat(sprintf("%.12g\n", c(seconds[["elapsed"]], coef(fit), sqrt(diag(vcov(fit))))), sep = "")
