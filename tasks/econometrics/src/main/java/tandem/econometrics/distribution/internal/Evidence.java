package tandem.econometrics.distribution.internal;

/**
 * What one object of one wave says about the factors. Its {@code rows} whitened coefficients are y = Z x + e with e ~
 * N(0, s I), so Z'Z, Z'y and y'y are sufficient. The vector x is the quarter's factors, followed by their mean over
 * four quarters if the wave has an annual flow.
 *
 * @param noise which of the model's noise variances s is
 * @param zz shared, as one array, by the waves of one pattern
 */
public record Evidence(int noise, int rows, double[][] zz, double[] zy, double yy) {}
