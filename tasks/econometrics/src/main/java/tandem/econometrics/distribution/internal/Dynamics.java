package tandem.econometrics.distribution.internal;

/**
 * The matrices of BCK (20) and (23), or a gradient with respect to them. The state lists the aggregate factors before
 * the distributional ones, so {@code transition} is [[D, C], [B, A]].
 *
 * @param surveyNoise the variance s of each survey and object, where 1 is sampling error alone
 */
public record Dynamics(double[][] transition, double[][] shocks, double[] surveyNoise, double[] aggregateNoise) {}
