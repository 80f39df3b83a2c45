package tandem.econometrics.distribution.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.econometrics.distribution.Basis;
import tandem.econometrics.distribution.Survey;
import tandem.econometrics.distribution.Timing;
import tandem.econometrics.distribution.Wave;
import tandem.numerics.Matrices;

/** A survey's coefficients as a trend and a cycle (BCK footnotes 13 and 14). What it does not measure is NaN. */
public final class DetrendedSurvey {
    private final Basis basis;
    private final Survey survey;
    private final List<Slice> slices;
    // What the trend is fitted to, as [wave][coefficient].
    private final double[][] levels;
    private final double[][] cycles;

    /** The coefficients that involve one set of variables, and the waves that measure them. */
    private record Slice(int support, int[] coefficients, int[] waves, TrendSmoother smoother) {}

    DetrendedSurvey(Basis basis, Survey survey, double smoothing) {
        this.basis = basis;
        this.survey = survey;
        List<Wave> all = survey.waves();
        slices = new ArrayList<>();
        levels = all.stream().map(Wave::coefficients).toArray(double[][]::new);
        cycles = new double[all.size()][];
        Arrays.setAll(cycles, k -> missing());
        for (int set = 1; set < 1 << basis.dimension(); set++) {
            int support = set;
            int[] members = IntStream.range(0, basis.size())
                    .filter(n -> basis.support(n) == support)
                    .toArray();
            int[] waves = IntStream.range(0, all.size())
                    .filter(k -> !Double.isNaN(all.get(k).coefficients()[members[0]]))
                    .toArray();
            if (waves.length == 0) {
                continue;
            }
            int[] quarters = Arrays.stream(waves).map(k -> all.get(k).quarter()).toArray();
            TrendSmoother smoother = slices.stream()
                    .filter(slice -> Arrays.equals(slice.waves(), waves))
                    .map(Slice::smoother)
                    .findFirst()
                    .orElseGet(() -> new TrendSmoother(quarters, smoothing, survey.seasonal()));
            slices.add(new Slice(support, members, waves, smoother));
        }
        fillCycles();
    }

    private DetrendedSurvey(DetrendedSurvey other, double[][] explained) {
        basis = other.basis;
        survey = other.survey;
        slices = other.slices;
        levels = new double[explained.length][];
        Arrays.setAll(levels, k -> SurveyModel.plus(survey.waves().get(k).coefficients(), -1, explained[k]));
        cycles = new double[explained.length][];
        Arrays.setAll(cycles, k -> missing());
        fillCycles();
        Arrays.setAll(cycles, k -> SurveyModel.plus(cycles[k], 1, explained[k]));
    }

    /** With the trend fitted to the waves less their {@code explained} cycles, which it then cannot absorb. */
    DetrendedSurvey netOf(double[][] explained) {
        return new DetrendedSurvey(this, explained);
    }

    private void fillCycles() {
        for (Slice slice : slices) {
            int[] waves = slice.waves();
            for (int k = 0; waves.length >= TrendSmoother.FEWEST_WAVES && k < waves.length; k++) {
                combine(slice, slice.smoother().cycleWeights(k), cycles[waves[k]]);
            }
        }
    }

    public Survey survey() {
        return survey;
    }

    public int waveCount() {
        return cycles.length;
    }

    public int quarter(int wave) {
        return survey.waves().get(wave).quarter();
    }

    /** A wave less its trend and season. It is missing for a coefficient that has fewer than three waves. */
    public double[] cycle(int wave) {
        return cycles[wave];
    }

    public double[] trend(int quarter) {
        double[] trend = missing();
        slices.forEach(slice -> combine(slice, slice.smoother().trendWeights(quarter), trend));
        return trend;
    }

    /** The trend's sampling variance over one wave's, for the coefficients that involve just these variables. */
    public double leverage(int support, int quarter) {
        for (Slice slice : slices) {
            if (slice.support() == support) {
                double[] weights = slice.smoother().trendWeights(quarter);
                return Matrices.dot(weights, weights);
            }
        }
        return 0;
    }

    /** Whether a coefficient loads on the year's mean factor: the lowest frequency among its variables decides. */
    public boolean isAnnual(int coefficient) {
        for (int v = 0; v < basis.dimension(); v++) {
            if ((basis.support(coefficient) >> v & 1) == 1 && survey.timings().get(v) == Timing.ANNUAL) {
                return true;
            }
        }
        return false;
    }

    /** For each object, the root mean square of all its coefficients' cycles. */
    public double[] scales() {
        double[] sums = new double[basis.dimension() + 1];
        double[] counts = new double[sums.length];
        for (double[] cycle : cycles) {
            for (int n = 0; n < cycle.length; n++) {
                if (!Double.isNaN(cycle[n])) {
                    sums[basis.object(n)] += cycle[n] * cycle[n];
                    counts[basis.object(n)]++;
                }
            }
        }
        Arrays.setAll(sums, object -> Math.sqrt(sums[object] / counts[object]));
        return sums;
    }

    /** Each coefficient's sampling variance, pooled over the waves. */
    double[] samplingVariances() {
        double[] sums = new double[basis.size()];
        double[] counts = new double[sums.length];
        for (Wave wave : survey.waves()) {
            for (double[] error : wave.errors()) {
                for (int n = 0; n < error.length; n++) {
                    if (!Double.isNaN(wave.coefficients()[n])) {
                        sums[n] += error[n] * error[n];
                        counts[n]++;
                    }
                }
            }
        }
        Arrays.setAll(sums, n -> sums[n] / counts[n]);
        return sums;
    }

    /** A wave's coefficients less their seasonal effects. */
    public double[] adjusted(int wave) {
        double[] raw = survey.waves().get(wave).coefficients();
        double[] trend = trend(quarter(wave));
        Arrays.setAll(trend, n -> Double.isNaN(cycles[wave][n]) ? raw[n] : trend[n] + cycles[wave][n]);
        return trend;
    }

    /** For each coefficient, the mean square that sampling error alone would give a wave's cycle. */
    double[] noiseInCycle(int wave) {
        double[] noise = missing();
        List<double[]> errors = survey.waves().get(wave).errors();
        for (Slice slice : slices) {
            int k = Arrays.binarySearch(slice.waves(), wave);
            if (k >= 0) {
                double[] weights = slice.smoother().cycleWeights(k);
                double passed = Matrices.dot(weights, weights) / errors.size();
                for (int n : slice.coefficients()) {
                    noise[n] = 0;
                    for (double[] error : errors) {
                        noise[n] += passed * error[n] * error[n];
                    }
                }
            }
        }
        return noise;
    }

    private void combine(Slice slice, double[] weights, double[] target) {
        for (int n : slice.coefficients()) {
            target[n] = 0;
        }
        for (int k = 0; k < weights.length; k++) {
            double[] source = levels[slice.waves()[k]];
            for (int n : slice.coefficients()) {
                target[n] += weights[k] * source[n];
            }
        }
    }

    private double[] missing() {
        double[] values = new double[basis.size()];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
