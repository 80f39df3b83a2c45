package tandem.econometrics.distribution.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tandem.econometrics.distribution.Wave;
import tandem.numerics.Parallel;

/** Turns a model's waves into {@link Evidence}: time aggregation first, then whitening, pattern by pattern (BCK 21-22). */
public final class Measurements {
    /** The filter starts this many quarters early, so that the first wave may hold an annual flow. */
    static final int LEAD = 3;

    private static final int POOLED_DRAWS = 1200;

    private final SurveyModel model;
    private final List<int[]> noises;
    private final List<Collapsed> surveys;

    private record Dated(int quarter, Evidence evidence) {}

    private record Collapsed(Map<BitSet, Whitener> whiteners, List<Dated> evidence, double logJacobian) {}

    private Measurements(SurveyModel model, List<int[]> noises, List<Collapsed> surveys) {
        this.model = model;
        this.noises = noises;
        this.surveys = surveys;
    }

    public static Measurements of(SurveyModel model) {
        List<int[]> noises = model.noises();
        return new Measurements(
                model, noises, Parallel.map(model.surveys().size(), j -> collapse(model, j, noises, Map.of())));
    }

    /** For this model less some waves or with other trends, keeping its sampling covariances and its list of noise variances. */
    Measurements reusedFor(SurveyModel other) {
        List<Collapsed> changed = IntStream.range(0, surveys.size())
                .mapToObj(j -> other.surveys().get(j).equals(model.surveys().get(j))
                        ? surveys.get(j)
                        : collapse(other, j, noises, surveys.get(j).whiteners()))
                .toList();
        return new Measurements(other, noises, changed);
    }

    public SurveyModel model() {
        return model;
    }

    public CollapsedSystem system() {
        int start = model.firstQuarter() - LEAD;
        double[][] aggregates = new double[model.quarters() + LEAD][];
        List<List<Evidence>> evidence = new ArrayList<>();
        for (int t = 0; t < aggregates.length; t++) {
            aggregates[t] = model.aggregates().at(start + t);
            evidence.add(new ArrayList<>());
        }
        double constant = 0;
        for (Collapsed survey : surveys) {
            survey.evidence()
                    .forEach(dated -> evidence.get(dated.quarter() - start).add(dated.evidence()));
            constant += survey.logJacobian();
        }
        return new CollapsedSystem(model.factors(), noises.size(), aggregates, evidence, constant);
    }

    /** The most by which the correlations of a survey's sampling errors were shrunk, for one object. */
    public double shrinkage(int survey, int object) {
        return surveys.get(survey).whiteners().values().stream()
                .filter(w -> w.count(object) > 0)
                .mapToDouble(w -> object == model.basis().dimension() ? w.copulaShrinkage() : w.marginalShrinkage())
                .max()
                .orElse(Double.NaN);
    }

    /** At most about {@code most} sampling errors, taken evenly from some waves. */
    static List<double[]> pooledErrors(List<Wave> waves, int most) {
        int each = Math.ceilDiv(most, waves.size());
        return waves.stream()
                .flatMap(wave -> wave.errors().stream().limit(each))
                .toList();
    }

    private static Collapsed collapse(SurveyModel model, int j, List<int[]> noises, Map<BitSet, Whitener> known) {
        DetrendedSurvey survey = model.surveys().get(j);
        Map<BitSet, List<Integer>> patterns = new LinkedHashMap<>();
        for (int k = 0; k < survey.waveCount(); k++) {
            double[] cycle = survey.cycle(k);
            BitSet pattern = new BitSet();
            IntStream.range(0, cycle.length)
                    .filter(n -> !Double.isNaN(cycle[n]))
                    .forEach(pattern::set);
            if (!pattern.isEmpty()) {
                patterns.computeIfAbsent(pattern, key -> new ArrayList<>()).add(k);
            }
        }
        Map<BitSet, Whitener> whiteners = new LinkedHashMap<>();
        List<Dated> evidence = new ArrayList<>();
        double logJacobian = 0;
        for (Map.Entry<BitSet, List<Integer>> entry : patterns.entrySet()) {
            int[] observed = entry.getKey().stream().toArray();
            List<Integer> waves = entry.getValue();
            Whitener whitener = known.get(entry.getKey());
            if (whitener == null) {
                List<Wave> pooled =
                        waves.stream().map(survey.survey().waves()::get).toList();
                whitener = new Whitener(model.basis(), observed, pooledErrors(pooled, POOLED_DRAWS));
            }
            whiteners.put(entry.getKey(), whitener);
            logJacobian -= waves.size() * whitener.logDeterminant() / 2;
            List<double[]> vectors =
                    loadingColumns(model, j, Arrays.stream(observed).anyMatch(survey::isAnnual));
            int reach = vectors.size();
            waves.forEach(k -> vectors.add(survey.cycle(k)));
            double[][][] products = whitener.innerProducts(vectors);
            for (int noise = 0; noise < noises.size(); noise++) {
                int object = noises.get(noise)[1];
                if (noises.get(noise)[0] != j || whitener.count(object) == 0) {
                    continue;
                }
                double[][] zz = Arrays.stream(products[object], 0, reach)
                        .map(row -> Arrays.copyOf(row, reach))
                        .toArray(double[][]::new);
                for (int k = 0; k < waves.size(); k++) {
                    double[] row = products[object][reach + k];
                    evidence.add(new Dated(
                            survey.quarter(waves.get(k)),
                            new Evidence(
                                    noise, whitener.count(object), zz, Arrays.copyOf(row, reach), row[reach + k])));
                }
            }
        }
        return new Collapsed(whiteners, evidence, logJacobian);
    }

    /** The loadings on the quarter's factors and then, with annual flows, on their means over four quarters. */
    private static List<double[]> loadingColumns(SurveyModel model, int j, boolean annualFlows) {
        List<double[]> columns = new ArrayList<>();
        for (int column = 0; column < (annualFlows ? 2 : 1) * model.factors(); column++) {
            boolean annual = column >= model.factors();
            double[] response = model.space().response(j, column % model.factors());
            Arrays.setAll(response, n -> model.surveys().get(j).isAnnual(n) == annual ? response[n] : 0);
            columns.add(response);
        }
        return columns;
    }
}
