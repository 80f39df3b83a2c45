package tandem.econometrics.distribution.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import tandem.econometrics.distribution.JointDistribution;
import tandem.numerics.Matrices;
import tandem.numerics.Parallel;

/** Quarterly statistics of a view's distributions, with standard errors. Arrays are indexed [quarter][statistic]. */
public final class Reconstruction {
    private static final int TREND_DRAWS = 100;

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
     * The factors' uncertainty, by steps of one standard deviation along its axes, plus the sampling error of the
     * trends. The loadings count as known.
     */
    public double[][] standardErrors(List<Statistic> statistics) {
        int[] surveys = trending ? view.contributors() : new int[0];
        List<double[]> oneWave = Parallel.map(surveys.length, k -> samplingVariances(surveys[k], statistics));
        return Parallel.map(model.quarters(), t -> {
                    int quarter = model.firstQuarter() + t;
                    double[] variances = factorVariances(quarter, statistics);
                    for (int k = 0; k < surveys.length; k++) {
                        DetrendedSurvey survey = model.surveys().get(surveys[k]);
                        for (int s = 0; s < variances.length; s++) {
                            Statistic statistic = statistics.get(s);
                            double leverage = Math.max(
                                    survey.leverage(statistic.support(), quarter),
                                    survey.leverage(1 << statistic.variable(), quarter));
                            variances[s] += leverage * oneWave.get(k)[s];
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

    /** The variance that the statistics would have if a survey's trend were as noisy as one of its waves. */
    private double[] samplingVariances(int survey, List<Statistic> statistics) {
        DetrendedSurvey source = model.surveys().get(survey);
        double[] centre = view.trend(source.quarter(source.waveCount() / 2));
        double[] values = Statistic.evaluate(statistics, distribution(centre));
        List<double[]> errors = Measurements.pooledErrors(source.survey().waves(), TREND_DRAWS);
        double[] variances = new double[values.length];
        for (double[] error : errors) {
            double[] moved = centre.clone();
            view.addWeighted(survey, error, moved);
            double[] other = Statistic.evaluate(statistics, distribution(moved));
            Arrays.setAll(
                    variances, s -> variances[s] + (other[s] - values[s]) * (other[s] - values[s]) / errors.size());
        }
        return variances;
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
