package tandem.econometrics.distribution;

import java.util.List;

/**
 * One survey wave as coefficients of a {@link Basis}, NaN where the wave does not measure one. The arrays are shared.
 *
 * @param quarter 4 year + quarter - 1
 * @param errors draws of the sampling error, whose mean outer product estimates its covariance
 */
public record Wave(int quarter, double[] coefficients, List<double[]> errors) {}
