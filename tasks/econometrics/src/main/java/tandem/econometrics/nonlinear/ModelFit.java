package tandem.econometrics.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tandem.numerics.Bootstrap;
import tandem.numerics.LeastSquares;
import tandem.numerics.Progress;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;
import tandem.numerics.quantile.QuantileRegression;

/** The summaries of AABB D, year by year, in the data and in panels simulated from the model. */
public final class ModelFit {
    private static final double[] RANKS = {0.1, 0.25, 0.5, 0.75, 0.9};
    private static final List<String> PERCENTILES = List.of("p10", "p25", "p50", "p75", "p90");
    private static final List<String> OF_GROWTH =
            List.of("p10", "p25", "p50", "p75", "p90", "persistence", "dispersion", "skewness");
    private static final int FEWEST_PAIRS = 10;
    private static final int FEWEST_YEARS = 6;

    private final Subpanels panel;
    private final AggregateState state;
    private final int[] levelYears;
    private final int[] growthYears;

    /** What is summarised: income, its growth over a period, or the part of that summary which the state explains. */
    public enum Series {
        LEVEL,
        GROWTH,
        CYCLE
    }

    /** A summary in the data, with its mean and 90% band over the simulated panels. */
    public record Summary(
            Series series, String statistic, int year, double data, double model, double lower, double upper) {}

    private ModelFit(Subpanels panel, AggregateState state) {
        this.panel = panel;
        this.state = state;
        levelYears = panel.years(0);
        growthYears = panel.years(1);
    }

    public static List<Summary> compare(PanelSimulator simulator, int samples, RandomStream random, Progress progress) {
        ModelFit fit = new ModelFit(simulator.panel(), simulator.state());
        double[] observed = simulator.observed();
        double[] data = fit.statistics(observed);
        Bootstrap model = Bootstrap.run(
                samples,
                random,
                progress,
                stream -> fit.statistics(simulator.incomes(stream, new double[observed.length])));
        List<Summary> summaries = new ArrayList<>();
        for (Series series : Series.values()) {
            for (String statistic : series == Series.LEVEL ? PERCENTILES : OF_GROWTH) {
                for (int year : series == Series.LEVEL ? fit.levelYears : fit.growthYears) {
                    int k = summaries.size();
                    summaries.add(new Summary(
                            series,
                            statistic,
                            year,
                            data[k],
                            Samples.mean(model.values(k)),
                            model.lower(k, 0.9),
                            model.upper(k, 0.9)));
                }
            }
        }
        return summaries.stream()
                .filter(summary -> !Double.isNaN(summary.data()))
                .toList();
    }

    /** By series, statistic and year. */
    private double[] statistics(double[] incomes) {
        double[][] levels = new double[RANKS.length][levelYears.length];
        for (int t = 0; t < levelYears.length; t++) {
            percentiles(Samples.present(crossSection(incomes, levelYears[t])), levels, t);
        }
        double[][] growth = new double[OF_GROWTH.size()][growthYears.length];
        for (int t = 0; t < growthYears.length; t++) {
            double[] now = crossSection(incomes, growthYears[t]);
            double[] before = crossSection(incomes, growthYears[t] - panel.step());
            int[] both = IntStream.range(0, now.length)
                    .filter(h -> !Double.isNaN(now[h] + before[h]))
                    .toArray();
            percentiles(Arrays.stream(both).mapToDouble(h -> now[h] - before[h]).toArray(), growth, t);
            growth[5][t] = persistence(both, now, before);
            growth[6][t] = growth[4][t] - growth[0][t];
            growth[7][t] = (growth[4][t] + growth[0][t] - 2 * growth[2][t]) / growth[6][t];
        }
        return DoubleStream.concat(
                        DoubleStream.concat(
                                Arrays.stream(levels).flatMapToDouble(Arrays::stream),
                                Arrays.stream(growth).flatMapToDouble(Arrays::stream)),
                        Arrays.stream(growth).map(this::cycle).flatMapToDouble(Arrays::stream))
                .toArray();
    }

    private double[] crossSection(double[] incomes, int year) {
        Histories histories = panel.histories();
        double[] values = new double[histories.households()];
        for (int h = 0; h < values.length; h++) {
            boolean present = year >= histories.firstYear(h) && year <= histories.lastYear(h);
            values[h] = present ? incomes[histories.place(h, year)] : Double.NaN;
        }
        return values;
    }

    private static void percentiles(double[] values, double[][] out, int year) {
        Arrays.sort(values);
        for (int k = 0; k < RANKS.length; k++) {
            out[k][year] = values.length < FEWEST_PAIRS ? Double.NaN : Samples.quantileOfSorted(values, RANKS[k]);
        }
    }

    /** The slope of the median regression of income on its past value (AABB footnote 6). */
    private static double persistence(int[] households, double[] now, double[] before) {
        if (households.length < FEWEST_PAIRS) {
            return Double.NaN;
        }
        double[] ones = new double[households.length];
        Arrays.fill(ones, 1);
        return QuantileRegression.onColumns(
                        ones,
                        Arrays.stream(households).mapToDouble(h -> before[h]).toArray())
                .fit(Arrays.stream(households).mapToDouble(h -> now[h]).toArray(), 0.5)
                .coefficients()[1];
    }

    /** The projection on the current and past state, net of an intercept and a trend. */
    private double[] cycle(double[] summary) {
        double[] cycle = new double[summary.length];
        Arrays.fill(cycle, Double.NaN);
        int[] known = IntStream.range(0, summary.length)
                .filter(t -> Double.isFinite(summary[t]))
                .toArray();
        if (!state.isPresent() || known.length < FEWEST_YEARS) {
            return cycle;
        }
        double steady = state.steadyState();
        double[][] columns = new double[4][known.length];
        for (int k = 0; k < known.length; k++) {
            int year = growthYears[known[k]];
            columns[0][k] = 1;
            columns[1][k] = year - growthYears[0];
            columns[2][k] = state.mean(year) - steady;
            columns[3][k] = state.mean(year - panel.step()) - steady;
        }
        double[] slopes = LeastSquares.onColumns(columns)
                .coefficients(Arrays.stream(known).mapToDouble(t -> summary[t]).toArray());
        for (int k = 0; k < known.length; k++) {
            cycle[known[k]] = slopes[2] * columns[2][k] + slopes[3] * columns[3][k];
        }
        return cycle;
    }
}
