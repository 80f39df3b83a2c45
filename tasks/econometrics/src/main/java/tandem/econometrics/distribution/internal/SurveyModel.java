package tandem.econometrics.distribution.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.econometrics.distribution.Aggregates;
import tandem.econometrics.distribution.Basis;
import tandem.econometrics.distribution.ModelSettings;
import tandem.econometrics.distribution.Survey;
import tandem.econometrics.distribution.Wave;
import tandem.numerics.BadInputException;
import tandem.numerics.Matrices;
import tandem.numerics.Parallel;
import tandem.numerics.Samples;

/** Everything that is fixed before the state space is estimated: the calendar, trends, scales and loadings. */
public record SurveyModel(
        Basis basis,
        List<DetrendedSurvey> surveys,
        Aggregates aggregates,
        ModelSettings settings,
        FactorSpace space,
        int firstQuarter,
        int lastQuarter) {

    /** From the first wave to the last wave or aggregate, whichever is later. */
    public static SurveyModel of(Basis basis, List<Survey> surveys, Aggregates aggregates, ModelSettings settings) {
        List<DetrendedSurvey> detrended = surveys.stream()
                .map(survey -> new DetrendedSurvey(basis, survey, settings.smoothing()))
                .toList();
        FactorSpace space = new FactorSpace(basis, detrended, settings);
        int[] quarters = surveys.stream()
                .flatMap(survey -> survey.waves().stream())
                .mapToInt(Wave::quarter)
                .sorted()
                .toArray();
        int last = quarters[quarters.length - 1];
        if (aggregates.count() > 0) {
            int end = aggregates.firstQuarter() + aggregates.values().length - 1;
            if (end < quarters[0] || aggregates.firstQuarter() > last) {
                throw new BadInputException("The aggregates cover " + aggregates.firstQuarter() / 4 + "-" + end / 4
                        + " and the surveys " + quarters[0] / 4 + "-" + last / 4 + ". They must overlap.");
            }
            last = Math.max(last, end);
        }
        return new SurveyModel(basis, detrended, aggregates, settings, space, quarters[0], last);
    }

    /** Over other quarters, which must include every wave's. */
    public SurveyModel between(int first, int last) {
        boolean covers = surveys.stream().allMatch(s -> first <= s.quarter(0) && s.quarter(s.waveCount() - 1) <= last);
        if (!covers) {
            throw new BadInputException(
                    "Some waves lie before first_quarter or after last_quarter. Widen these, or drop the waves with keep.");
        }
        return new SurveyModel(basis, surveys, aggregates, settings, space, first, last);
    }

    /** With each aggregate at mean 0 and variance 1 over the model's quarters, as the priors assume. */
    public SurveyModel withStandardAggregates() {
        int start = firstQuarter - Measurements.LEAD;
        double[][] series = Matrices.transpose(IntStream.rangeClosed(start, lastQuarter)
                .mapToObj(aggregates::at)
                .toArray(double[][]::new));
        for (double[] values : series) {
            double mean = Samples.mean(Samples.present(values));
            double deviation = Samples.standardDeviation(Samples.present(values));
            if (!(deviation > 0)) {
                throw new BadInputException("An aggregate factor does not vary in the quarters of the surveys.");
            }
            Arrays.setAll(values, t -> (values[t] - mean) / deviation);
        }
        Aggregates standard = new Aggregates(start, Matrices.transpose(series));
        return new SurveyModel(basis, surveys, standard, settings, space, firstQuarter, lastQuarter);
    }

    /** With the same loadings and scales, and new trends for the surveys that have changed. */
    public SurveyModel withSurveys(List<Survey> others) {
        List<DetrendedSurvey> detrended = new ArrayList<>(surveys);
        for (int j = 0; j < others.size(); j++) {
            // A joint trend has seen the other surveys' waves too.
            if (settings.detrending() == ModelSettings.Detrending.JOINT
                    || !others.get(j).equals(surveys.get(j).survey())) {
                detrended.set(j, new DetrendedSurvey(basis, others.get(j), settings.smoothing()));
            }
        }
        return new SurveyModel(basis, detrended, aggregates, settings, space, firstQuarter, lastQuarter);
    }

    /** With the same loadings and scales, and each trend fitted to its waves less the cycle that the factors explain. */
    public SurveyModel netOf(FactorPath path) {
        List<DetrendedSurvey> netted =
                Parallel.map(surveys.size(), j -> surveys.get(j).netOf(explained(j, path)));
        return new SurveyModel(basis, netted, aggregates, settings, space, firstQuarter, lastQuarter);
    }

    /** The cycle that the factors give each wave of a survey, as [wave][coefficient]. */
    private double[][] explained(int j, FactorPath path) {
        DetrendedSurvey survey = surveys.get(j);
        double[][] responses = new double[factors()][];
        Arrays.setAll(responses, f -> space.response(j, f));
        double[][] explained = new double[survey.waveCount()][basis.size()];
        for (int k = 0; k < explained.length; k++) {
            double[] now = path.mean(survey.quarter(k));
            double[] year = path.annualMean(survey.quarter(k));
            for (int n = 0; n < basis.size(); n++) {
                double[] seen = survey.isAnnual(n) ? year : now;
                for (int f = 0; f < responses.length; f++) {
                    explained[k][n] += responses[f][n] * seen[f];
                }
            }
        }
        return explained;
    }

    public int quarters() {
        return lastQuarter - firstQuarter + 1;
    }

    public int factors() {
        return space.factors();
    }

    public List<String> surveyNames() {
        return surveys.stream().map(s -> s.survey().name()).toList();
    }

    /** The pairs {survey, object} that have a cycle, and so a noise variance, in the order of those variances. */
    public List<int[]> noises() {
        List<int[]> pairs = new ArrayList<>();
        for (int j = 0; j < surveys.size(); j++) {
            int survey = j;
            double[] scales = surveys.get(j).scales();
            IntStream.range(0, scales.length)
                    .filter(object -> !Double.isNaN(scales[object]))
                    .forEach(object -> pairs.add(new int[] {survey, object}));
        }
        return pairs;
    }

    public HierarchicalPrior prior() {
        return new HierarchicalPrior(factors(), aggregates.count(), noises().size(), settings.feedback());
    }

    /** The aggregate factors' pooled first autocorrelation, within the prior's range. */
    double aggregatePersistence() {
        double cross = 0;
        double squares = 0;
        for (int t = 1; t < aggregates.values().length; t++) {
            for (int i = 0; i < aggregates.count(); i++) {
                double before = aggregates.values()[t - 1][i];
                double product = before * aggregates.values()[t][i];
                cross += Double.isNaN(product) ? 0 : product;
                squares += Double.isNaN(product) ? 0 : before * before;
            }
        }
        return squares > 0 ? Math.clamp(cross / squares, -0.9, 0.9) : 0;
    }

    /** The variables whose quantile functions a wave or a trend holds. */
    public int[] variablesIn(double[] coefficients) {
        return IntStream.range(0, basis.dimension())
                .filter(v -> !Double.isNaN(coefficients[basis.quantileStart(v)]))
                .toArray();
    }

    static double[] plus(double[] x, double weight, double[] y) {
        double[] sum = new double[x.length];
        Arrays.setAll(sum, n -> x[n] + weight * y[n]);
        return sum;
    }
}
