package tandem.econometrics.distribution.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import tandem.econometrics.distribution.JointDistribution;
import tandem.econometrics.distribution.Wave;
import tandem.numerics.Matrices;
import tandem.numerics.Samples;

/** How closely the factors (BCK 4.2) and the smoother (appendix F) reproduce one wave, net of its season. */
public final class SurveyFit {
    private static final double NINETY_FIVE = 1.959963984540054;
    private static final double LEAST_MASS = 1e-7;
    private static final int DECILES = 10;
    private static final int MOST_DRAWS = 50;

    private final SurveyModel model;
    private final double topRank;
    private final Wave wave;
    private final double[] measured;
    private final double[] trend;
    private final double[] approximated;
    private final double[] smoothed;

    /** Of so many estimates, how many lie within the wave's 95% sampling interval. */
    public record Coverage(int inside, int cells) {}

    /** A wave's own statistics with their sampling errors, as the factors approximate them, and as smoothed. */
    public record Comparison(double[] measured, double[] standardErrors, double[] approximated, double[] smoothed) {
        Coverage coverage() {
            int[] known = IntStream.range(0, measured.length)
                    .filter(s -> standardErrors[s] > 0)
                    .toArray();
            long inside = Arrays.stream(known)
                    .filter(s -> Math.abs(smoothed[s] - measured[s]) <= NINETY_FIVE * standardErrors[s])
                    .count();
            return new Coverage((int) inside, known.length);
        }
    }

    public SurveyFit(View view, int survey, int index, FactorPath path, double topRank) {
        model = view.model();
        this.topRank = topRank;
        DetrendedSurvey source = model.surveys().get(survey);
        wave = source.survey().waves().get(index);
        measured = source.adjusted(index);
        trend = source.trend(wave.quarter());
        approximated = SurveyModel.plus(trend, 1, model.space().approximate(survey, source.cycle(index)));
        smoothed = view.asMeasured(source, wave.quarter(), path);
    }

    public Comparison compare(List<Statistic> statistics) {
        return compare(d -> Statistic.evaluate(statistics, d));
    }

    /** For a variable's decile means, or for the copula's decile cells. */
    public Coverage coverage(int object) {
        int[] variables = model.variablesIn(measured);
        if (object == model.basis().dimension()) {
            return variables.length < 2
                    ? new Coverage(0, 0)
                    : compare(d -> d.cellMasses(DECILES, variables)).coverage();
        }
        return compare(IntStream.range(0, DECILES)
                        .mapToObj(k -> Statistic.mean(object, object, Group.equal(k, DECILES)))
                        .toList())
                .coverage();
    }

    /** The Kullback-Leibler divergences of the wave's copula from its trend's and from the factors'; empty without one. */
    public double[] divergences() {
        int[] variables = model.variablesIn(measured);
        if (variables.length < 2) {
            return new double[0];
        }
        double[] own = probabilities(measured, variables);
        return new double[] {
            divergence(own, probabilities(trend, variables)), divergence(own, probabilities(approximated, variables))
        };
    }

    private Comparison compare(Function<JointDistribution, double[]> statistics) {
        double[] values = statistics.apply(distribution(measured));
        List<double[]> draws = new ArrayList<>();
        wave.errors().stream()
                .limit(MOST_DRAWS)
                .forEach(error -> draws.add(statistics.apply(distribution(SurveyModel.plus(measured, 1, error)))));
        double[] errors = Arrays.stream(Matrices.transpose(draws.toArray(double[][]::new)))
                .mapToDouble(Samples::standardDeviation)
                .toArray();
        return new Comparison(
                values, errors, statistics.apply(distribution(approximated)), statistics.apply(distribution(smoothed)));
    }

    /** The decile cells, floored so that a negative mass has a logarithm. */
    private double[] probabilities(double[] coefficients, int[] variables) {
        double[] masses = Arrays.stream(distribution(coefficients).cellMasses(DECILES, variables))
                .map(mass -> Math.max(mass, LEAST_MASS))
                .toArray();
        double total = Arrays.stream(masses).sum();
        return Arrays.stream(masses).map(mass -> mass / total).toArray();
    }

    private static double divergence(double[] p, double[] q) {
        return IntStream.range(0, p.length)
                .mapToDouble(c -> p[c] * StrictMath.log(p[c] / q[c]))
                .sum();
    }

    private JointDistribution distribution(double[] coefficients) {
        return JointDistribution.of(model.basis(), coefficients, topRank);
    }
}
