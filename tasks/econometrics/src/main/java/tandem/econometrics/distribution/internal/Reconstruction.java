package tandem.econometrics.distribution.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import tandem.econometrics.distribution.JointDistribution;
import tandem.econometrics.distribution.Wave;
import tandem.numerics.Matrices;
import tandem.numerics.Parallel;

/** Quarterly statistics of a view's distributions, with standard errors. Arrays are indexed [quarter][statistic]. */
public final class Reconstruction {
    private static final int DRAWS = 100;

    private final View view;
    private final SurveyModel model;
    private final FactorPath path;
    private final double topRank;
    private final boolean trending;
    private final IntFunction<double[]> level;

    private Reconstruction(View view, FactorPath path, double topRank, boolean trending) {
        this.view = view;
        this.model = view.model();
        this.path = path;
        this.topRank = topRank;
        this.trending = trending;
        double[] mean = trending ? new double[0] : view.meanTrend();
        level = trending ? view::trend : quarter -> mean;
    }

    public static Reconstruction of(View view, FactorPath path, double topRank) {
        return new Reconstruction(view, path, topRank, true);
    }

    /** The business cycle alone, about the mean of the trend (BCK footnote 7). */
    public Reconstruction withoutTrend() {
        return new Reconstruction(view, path, topRank, false);
    }

    public View view() {
        return view;
    }

    public JointDistribution at(int quarter) {
        return distribution(view.shifted(level.apply(quarter), path.mean(quarter)));
    }

    public double[][] estimates(List<Statistic> statistics) {
        return Parallel.map(model.quarters(), t -> Statistic.evaluate(statistics, at(model.firstQuarter() + t)))
                .toArray(double[][]::new);
    }

    /**
     * Three variances, added as if independent. That of the factors comes from steps of one standard deviation along its
     * axes. A trend's comes from the sampling error and the cycle in its few waves. The loadings are a regression of T
     * complete waves on unit factors, so at factors f they add f'f / T times such a wave's sampling variance.
     */
    public double[][] standardErrors(List<Statistic> statistics) {
        int[] surveys = trending ? view.contributors() : new int[0];
        List<double[]> trends = Parallel.map(surveys.length, k -> waveVariances(surveys[k], statistics));
        List<Wave> complete = model.surveys().stream()
                .flatMap(survey -> survey.survey().waves().stream())
                .filter(wave -> FactorSpace.isComplete(wave.coefficients()))
                .toList();
        double[] loadings = meanSquares(Measurements.pooledErrors(complete, DRAWS), statistics);
        return Parallel.map(model.quarters(), t -> {
                    int quarter = model.firstQuarter() + t;
                    double[] factors = path.mean(quarter);
                    double[] variances = SurveyModel.plus(
                            factorVariances(quarter, statistics),
                            Matrices.dot(factors, factors) / complete.size(),
                            loadings);
                    for (int k = 0; k < surveys.length; k++) {
                        DetrendedSurvey survey = model.surveys().get(surveys[k]);
                        for (int s = 0; s < variances.length; s++) {
                            Statistic statistic = statistics.get(s);
                            double leverage = Math.max(
                                    survey.leverage(statistic.support(), quarter),
                                    survey.leverage(1 << statistic.variable(), quarter));
                            variances[s] += leverage * trends.get(k)[s];
                        }
                    }
                    return Arrays.stream(variances).map(Math::sqrt).toArray();
                })
                .toArray(double[][]::new);
    }

    /** Each statistic's derivatives by the factors at the mean of the trend, as [statistic][factor]. */
    public double[][] slopes(List<Statistic> statistics) {
        double[] centre = view.meanTrend();
        double[][] steps = Matrices.identity(model.factors());
        Arrays.setAll(steps, f -> difference(centre, steps[f], 1e-3, statistics));
        return Matrices.transpose(steps);
    }

    private double[] factorVariances(int quarter, List<Statistic> statistics) {
        double[] centre = view.shifted(level.apply(quarter), path.mean(quarter));
        Matrices.Eigen axes = Matrices.symmetricEigen(symmetric(path.covariance(quarter)));
        double[] variances = new double[statistics.size()];
        for (int f = 0; f < model.factors(); f++) {
            double variance = Math.max(axes.values()[f], 1e-12);
            double[] slope = difference(centre, axes.vectors()[f], Math.sqrt(variance), statistics);
            Arrays.setAll(variances, s -> variances[s] + variance * slope[s] * slope[s]);
        }
        return variances;
    }

    private double[] difference(double[] centre, double[] direction, double step, List<Statistic> statistics) {
        double[] zero = new double[direction.length];
        double[] up = Statistic.evaluate(
                statistics, distribution(view.shifted(centre, SurveyModel.plus(zero, step, direction))));
        double[] down = Statistic.evaluate(
                statistics, distribution(view.shifted(centre, SurveyModel.plus(zero, -step, direction))));
        Arrays.setAll(up, s -> (up[s] - down[s]) / (2 * step));
        return up;
    }

    /** The variance that the statistics would have if a survey's trend varied as much as one of its waves. */
    private double[] waveVariances(int survey, List<Statistic> statistics) {
        UnaryOperator<double[]> weighted = change -> {
            double[] effect = new double[change.length];
            view.addWeighted(survey, change, effect);
            return effect;
        };
        List<Wave> waves = model.surveys().get(survey).survey().waves();
        List<double[]> errors =
                Measurements.pooledErrors(waves, DRAWS).stream().map(weighted).toList();
        List<double[]> cycles = IntStream.range(0, model.factors())
                .mapToObj(f -> weighted.apply(model.space().response(survey, f)))
                .toList();
        return SurveyModel.plus(meanSquares(errors, statistics), cycles.size(), meanSquares(cycles, statistics));
    }

    /**
     * The mean squared effect of some changes to the coefficients, at the middle of the trend. A wave that lacks a
     * variable has no error in it, which says nothing of its variance, so only changes with an effect are counted.
     */
    private double[] meanSquares(List<double[]> changes, List<Statistic> statistics) {
        double[] centre = view.trend((model.firstQuarter() + model.lastQuarter()) / 2);
        double[] values = Statistic.evaluate(statistics, distribution(centre));
        double[] squares = new double[values.length];
        int[] counts = new int[values.length];
        for (double[] change : changes) {
            double[] moved = Statistic.evaluate(statistics, distribution(SurveyModel.plus(centre, 1, change)));
            Arrays.setAll(squares, s -> squares[s] + (moved[s] - values[s]) * (moved[s] - values[s]));
            Arrays.setAll(counts, s -> counts[s] + (Math.abs(moved[s] - values[s]) > 1e-12 ? 1 : 0));
        }
        Arrays.setAll(squares, s -> squares[s] / Math.max(1, counts[s]));
        return squares;
    }

    private JointDistribution distribution(double[] coefficients) {
        return JointDistribution.of(model.basis(), coefficients, topRank);
    }

    private static double[][] symmetric(double[][] a) {
        double[][] result = new double[a.length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                result[i][j] = (a[i][j] + a[j][i]) / 2;
            }
        }
        return result;
    }
}
