package tandem.econometrics.macro;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import tandem.numerics.ChainDiagnostics;
import tandem.numerics.Parallel;
import tandem.numerics.Samples;

/** The draws of a {@link FactorSampler}. Parameters are in the order of {@link FactorModel#parameters}. */
public final class FactorPosterior {
    private final int lags;
    private final List<List<double[]>> chains;
    private final List<double[]> factorDraws;
    private final double[] meanFactor;

    FactorPosterior(int lags, List<List<double[]>> chains, List<double[]> factorDraws, double[] meanFactor) {
        this.lags = lags;
        this.chains = chains;
        this.factorDraws = List.copyOf(factorDraws);
        this.meanFactor = meanFactor;
    }

    /** The posterior mean of the factor in each period. */
    public double[] meanFactor() {
        return meanFactor.clone();
    }

    /** The stored paths of the factor, each with one value a period. */
    public List<double[]> factorDraws() {
        return factorDraws;
    }

    /** The stored parameter draws, one chain after another. */
    public List<FactorModel> modelDraws() {
        return chains.stream()
                .flatMap(List::stream)
                .map(draw -> FactorModel.fromParameters(draw, lags))
                .toList();
    }

    /** The paper's point estimate, as {@link #median(List)} gives it. */
    public FactorModel median() {
        return median(modelDraws());
    }

    /**
     * The median of each parameter. Medians of stationary draws need not be stationary together; such a process takes
     * the coefficients of the draw nearest to them.
     */
    public static FactorModel median(List<FactorModel> draws) {
        int series = draws.getFirst().loadings().length;
        double[] loadings = IntStream.range(0, series)
                .mapToDouble(j -> Samples.quantile(
                        draws.stream().mapToDouble(draw -> draw.loadings()[j]).toArray(), 0.5))
                .toArray();
        List<Autoregression> errors = IntStream.range(0, series)
                .mapToObj(j -> medianProcess(
                        draws.stream().map(draw -> draw.errors().get(j)).toList()))
                .toList();
        return new FactorModel(
                loadings, medianProcess(draws.stream().map(FactorModel::factor).toList()), errors);
    }

    /** Split R-hat and the effective sample size of each parameter; NaN for one that is fixed. */
    public List<ChainDiagnostics> diagnostics() {
        return Parallel.map(
                chains.getFirst().getFirst().length,
                k -> ChainDiagnostics.of(chains.stream()
                        .map(chain ->
                                chain.stream().mapToDouble(draw -> draw[k]).toArray())
                        .toArray(double[][]::new)));
    }

    private static Autoregression medianProcess(List<Autoregression> draws) {
        double[] centre = IntStream.range(0, draws.getFirst().order())
                .mapToDouble(lag -> Samples.quantile(
                        draws.stream()
                                .mapToDouble(draw -> draw.coefficients()[lag])
                                .toArray(),
                        0.5))
                .toArray();
        double shockSd = Samples.quantile(
                draws.stream().mapToDouble(Autoregression::shockSd).toArray(), 0.5);
        Autoregression median = new Autoregression(centre, shockSd);
        if (median.isStationary()) {
            return median;
        }
        double[] nearest = draws.stream()
                .map(Autoregression::coefficients)
                .min(Comparator.comparingDouble(draw -> IntStream.range(0, centre.length)
                        .mapToDouble(lag -> Math.abs(draw[lag] - centre[lag]))
                        .sum()))
                .orElseThrow();
        return new Autoregression(nearest, shockSd);
    }
}
