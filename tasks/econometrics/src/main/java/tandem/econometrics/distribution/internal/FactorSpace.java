package tandem.econometrics.distribution.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tandem.econometrics.distribution.Basis;
import tandem.econometrics.distribution.ModelSettings;
import tandem.econometrics.distribution.ModelSettings.Loadings;
import tandem.econometrics.distribution.ModelSettings.Noise;
import tandem.numerics.BadInputException;
import tandem.numerics.LeastSquares;
import tandem.numerics.PrincipalComponents;

/** The loadings of BCK (18), on factors with unit variance, and the scale of each survey's objects. */
public final class FactorSpace {
    private static final int MOST_BY_DEFAULT = 8;
    private static final double EXPLAINED_BY_DEFAULT = 0.99;
    private static final double LEAST_RELIABILITY = 0.01;

    private final Basis basis;
    private final double[][] scales;
    private final int completeWaves;
    private final double[] shares;
    // Indexed [factor][coefficient].
    private final double[][] loadings;
    private final double[] reliability;

    FactorSpace(Basis basis, List<DetrendedSurvey> surveys, ModelSettings settings) {
        this.basis = basis;
        completeWaves = countComplete(surveys, settings);
        double[] common = commonScales(surveys);
        scales = new double[surveys.size()][];
        for (int j = 0; j < scales.length; j++) {
            double[] own = surveys.get(j).scales();
            scales[j] = new double[own.length];
            for (int object = 0; object < own.length; object++) {
                scales[j][object] = settings.noise() == Noise.KEEP && own[object] > 0 ? own[object] : common[object];
            }
        }
        reliability = settings.noise() == Noise.SHRINK
                ? reliability(surveys)
                : DoubleStream.generate(() -> 1).limit(basis.size()).toArray();
        List<double[]> all = new ArrayList<>();
        for (int j = 0; j < scales.length; j++) {
            for (int k = 0; k < surveys.get(j).waveCount(); k++) {
                double[] row = surveys.get(j).cycle(k).clone();
                for (int n = 0; n < row.length; n++) {
                    row[n] *= reliability[n] / scales[j][basis.object(n)];
                }
                all.add(row);
            }
        }
        double[][] rows = all.stream().filter(FactorSpace::isComplete).toArray(double[][]::new);
        if (settings.loadings() == Loadings.TALL_WIDE) {
            rows = TallWide.complete(basis, all, settings.factors() > 0 ? settings.factors() : MOST_BY_DEFAULT);
        }
        PrincipalComponents components = PrincipalComponents.of(rows);
        double total = Arrays.stream(components.variances()).sum();
        shares = Arrays.stream(components.variances()).map(v -> v / total).toArray();
        if (shares.length == 0) {
            throw new BadInputException(
                    "The complete waves do not differ from their trend, so there is no cycle to fit.");
        }
        loadings = new double[count(settings.factors())][];
        Arrays.setAll(loadings, components::loadings);
        // A quantile function's coefficients are tied together by its mean of one. Shrinking them apart would break
        // that tie, which whitening punishes, so there the shrinkage only chooses the components.
        for (double[] column : loadings) {
            for (int n = basis.copulaSize(); n < column.length; n++) {
                column[n] /= reliability[n];
            }
        }
    }

    public int factors() {
        return loadings.length;
    }

    public int completeWaves() {
        return completeWaves;
    }

    /** The share of the standardised cycles' variance in each component, kept or not. */
    public double[] varianceShares() {
        return shares;
    }

    /** How a survey's coefficients move with a factor. */
    public double[] response(int survey, int factor) {
        double[] response = new double[basis.size()];
        Arrays.setAll(response, n -> scales[survey][basis.object(n)] * loadings[factor][n]);
        return response;
    }

    /** The part of a cycle that the factors can reproduce, by least squares on its standardised coefficients. */
    public double[] approximate(int survey, double[] cycle) {
        int[] seen = IntStream.range(0, cycle.length)
                .filter(n -> !Double.isNaN(cycle[n]))
                .toArray();
        double[][] columns = Arrays.stream(loadings)
                .map(column -> Arrays.stream(seen)
                        .mapToDouble(n -> column[n] * (n < basis.copulaSize() ? 1 : reliability[n]))
                        .toArray())
                .toArray(double[][]::new);
        double[] factors = LeastSquares.onColumns(columns)
                .coefficients(Arrays.stream(seen)
                        .mapToDouble(n -> reliability[n] * cycle[n] / scales[survey][basis.object(n)])
                        .toArray());
        double[] fitted = cycle.clone();
        for (int n : seen) {
            fitted[n] = 0;
            for (int f = 0; f < factors.length; f++) {
                fitted[n] += scales[survey][basis.object(n)] * loadings[f][n] * factors[f];
            }
        }
        return fitted;
    }

    /** Numbers the pools of like coefficients: those of one set of variables and one total order. */
    private static int[] pools(Basis basis) {
        int orders = basis.dimension() * basis.order() + 1;
        return IntStream.range(0, basis.size())
                .map(n -> basis.support(n) * orders + basis.totalOrder(n))
                .toArray();
    }

    static boolean isComplete(double[] coefficients) {
        return Arrays.stream(coefficients).noneMatch(Double::isNaN);
    }

    private int count(int wanted) {
        if (wanted > 0) {
            return Math.min(wanted, shares.length);
        }
        int count = 0;
        for (double explained = 0; explained < EXPLAINED_BY_DEFAULT && count < shares.length; count++) {
            explained += shares[count];
        }
        return Math.min(count, MOST_BY_DEFAULT);
    }

    private int countComplete(List<DetrendedSurvey> surveys, ModelSettings settings) {
        String variables = String.join(", ", basis.variables());
        long raw = surveys.stream()
                .flatMap(s -> s.survey().waves().stream())
                .filter(wave -> isComplete(wave.coefficients()))
                .count();
        if (raw == 0) {
            throw new BadInputException("No survey covers all of " + variables
                    + " in one wave. The loadings need such a survey: add one, or drop a variable.");
        }
        int usable = surveys.stream().mapToInt(s -> completeWaves(s).length).sum();
        if (usable == 0) {
            throw new BadInputException(
                    "Too few complete waves: " + raw + " hold all of " + variables
                            + ", and a survey needs three waves to tell a cycle from its trend. Add waves, or drop a variable.");
        }
        if (settings.loadings() == Loadings.PCA && settings.factors() > usable - 1) {
            throw new BadInputException("Too few complete waves for " + settings.factors() + " factors: " + usable
                    + " hold all of " + variables + ", which allow at most " + (usable - 1)
                    + ". Lower factors, or set loadings=tall_wide.");
        }
        return usable;
    }

    private static int[] completeWaves(DetrendedSurvey survey) {
        return IntStream.range(0, survey.waveCount())
                .filter(k -> isComplete(survey.cycle(k)))
                .toArray();
    }

    /** Each object's root mean square over the complete waves; 1 for one that is absent or constant. */
    private double[] commonScales(List<DetrendedSurvey> surveys) {
        double[] sums = new double[basis.dimension() + 1];
        double[] counts = new double[sums.length];
        for (DetrendedSurvey survey : surveys) {
            for (int k : completeWaves(survey)) {
                double[] cycle = survey.cycle(k);
                for (int n = 0; n < cycle.length; n++) {
                    sums[basis.object(n)] += cycle[n] * cycle[n];
                    counts[basis.object(n)]++;
                }
            }
        }
        Arrays.setAll(sums, object -> sums[object] > 0 ? Math.sqrt(sums[object] / counts[object]) : 1);
        return sums;
    }

    /**
     * The share of each coefficient's cyclical variance, in the complete waves, that is not sampling error. One
     * coefficient has too few waves to tell, so a pool shares one.
     */
    private double[] reliability(List<DetrendedSurvey> surveys) {
        int[] pool = pools(basis);
        double[] variance = new double[Arrays.stream(pool).max().orElseThrow() + 1];
        double[] noise = new double[variance.length];
        for (DetrendedSurvey survey : surveys) {
            for (int k : completeWaves(survey)) {
                double[] cycle = survey.cycle(k);
                double[] sampling = survey.noiseInCycle(k);
                for (int n = 0; n < cycle.length; n++) {
                    variance[pool[n]] += cycle[n] * cycle[n];
                    noise[pool[n]] += sampling[n];
                }
            }
        }
        double[] share = new double[basis.size()];
        Arrays.setAll(
                share,
                n -> variance[pool[n]] > 0 ? Math.max(LEAST_RELIABILITY, 1 - noise[pool[n]] / variance[pool[n]]) : 1);
        return share;
    }
}
