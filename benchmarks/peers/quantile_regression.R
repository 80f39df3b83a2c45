# Times quantreg on a binary file of doubles: the outcome, then each regressor.
# Prints the version, then "method seconds objective" for fn and pfn.
suppressMessages(library(quantreg))
arguments <- commandArgs(trailingOnly = TRUE)
rows <- as.integer(arguments[2])
columns <- as.integer(arguments[3])
data <- matrix(readBin(arguments[1], "double", rows * (columns + 1), endian = "big"), rows)
y <- data[, 1]
x <- data[, -1]
set.seed(1)
cat(as.character(packageVersion("quantreg")), "\n")
for (method in c("fn", "pfn")) {
  seconds <- Inf
  for (repetition in 1:3) {
    seconds <- min(seconds, system.time(fit <- suppressWarnings(rq.fit(x, y, 0.5, method = method)))[["elapsed"]])
  }
  cat(method, seconds, sprintf("%.10f", sum(abs(y - x %*% fit$coefficients)) / 2), "\n")
}
