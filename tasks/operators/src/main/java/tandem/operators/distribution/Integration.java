package tandem.operators.distribution;

import tandem.operators.Option;

/** How a quantile function is integrated. */
record Integration(
        @Option(
                value = "The rank at which integrals stop; the paper's text has 0.9995.",
                orElse = "0.999999",
                min = 0.995,
                max = 1)
        double topRank) {}
