package tandem.econometrics.macro;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tandem.numerics.RandomStream;

/**
 * The dynamic factor model of Almuzara, Arellano, Blundell and Bonhomme (2026, C.4) at given parameters: series j is
 * W(j, t) = loading(j) Z(t) + e(j, t), where the factor Z and the errors are independent stationary autoregressions of
 * one order. The first loading is 1, so Z is in the units of the first series. Data are indexed [series][period], have
 * mean zero, and hold NaN where a value is missing.
 *
 * <p>One replication of a parametric bootstrap:
 *
 * <pre>{@code
 * FactorModel.Economy economy = model.simulate(periods, random.child("economy"));
 * FactorPosterior again = FactorSampler.withDefaults().sample(economy.series(), random.child("gibbs"), Progress.NONE);
 * double[] path = again.factorDraws().get(iteration);
 * }</pre>
 */
public record FactorModel(double[] loadings, Autoregression factor, List<Autoregression> errors) {
    /** A simulated factor, and the series [series][period] that go with it. */
    public record Economy(double[] factor, double[][] series) {}

    public FactorModel {
        errors = List.copyOf(errors);
        if (errors.size() != loadings.length || errors.stream().anyMatch(error -> error.order() != factor.order())) {
            throw new IllegalArgumentException("Each series needs a loading and an error of the factor's order.");
        }
    }

    /** The inverse of {@link #parameters}. */
    public static FactorModel fromParameters(double[] parameters, int lags) {
        int count = (parameters.length - lags - 1) / (lags + 2);
        double[] loadings = new double[count];
        List<Autoregression> errors = new ArrayList<>();
        for (int j = 0; j < count; j++) {
            int at = lags + 1 + j * (lags + 2);
            loadings[j] = parameters[at];
            errors.add(new Autoregression(
                    Arrays.copyOfRange(parameters, at + 1, at + 1 + lags), parameters[at + 1 + lags]));
        }
        return new FactorModel(loadings, new Autoregression(Arrays.copyOf(parameters, lags), parameters[lags]), errors);
    }

    /** The factor's coefficients and shock size; then, series by series, the loading, coefficients and shock size. */
    public double[] parameters() {
        int lags = factor.order();
        double[] result = Arrays.copyOf(factor.coefficients(), lags + 1 + loadings.length * (lags + 2));
        result[lags] = factor.shockSd();
        for (int j = 0; j < loadings.length; j++) {
            int at = lags + 1 + j * (lags + 2);
            result[at] = loadings[j];
            System.arraycopy(errors.get(j).coefficients(), 0, result, at + 1, lags);
            result[at + 1 + lags] = errors.get(j).shockSd();
        }
        return result;
    }

    /** The exact log likelihood, from a stationary start. */
    public double logLikelihood(double[][] series) {
        return new FactorFilter(this, series).logLikelihood();
    }

    /** The mean of the factor given the data, at these parameters. */
    public double[] smoothedFactor(double[][] series) {
        return new FactorFilter(this, series).smoothed().factor();
    }

    /** A draw of the factor's path given the data, at these parameters. */
    public double[] drawFactor(double[][] series, RandomStream random) {
        return new FactorFilter(this, series).draw(random).factor();
    }

    /** A new economy from the stationary distribution. */
    public Economy simulate(int periods, RandomStream random) {
        double[] path = factor.simulate(periods, random);
        double[][] series = new double[loadings.length][];
        for (int j = 0; j < series.length; j++) {
            series[j] = errors.get(j).simulate(periods, random);
            for (int t = 0; t < periods; t++) {
                series[j][t] += loadings[j] * path[t];
            }
        }
        return new Economy(path, series);
    }

    /** The responses [series][horizon] to a factor shock of one standard deviation. */
    public double[][] impulseResponses(int horizon) {
        double[] common = factor.impulseResponse(horizon);
        return Arrays.stream(loadings)
                .mapToObj(loading -> Arrays.stream(common).map(z -> loading * z).toArray())
                .toArray(double[][]::new);
    }

    /** The share of a series' stationary variance that is the factor's. */
    public double factorShare(int series) {
        double common = loadings[series] * loadings[series] * factor.autocovariances(1)[0];
        return common / (common + errors.get(series).autocovariances(1)[0]);
    }
}
