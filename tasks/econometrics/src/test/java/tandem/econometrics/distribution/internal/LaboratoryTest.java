package tandem.econometrics.distribution.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tandem.econometrics.distribution.DistributionFit;
import tandem.econometrics.distribution.ModelSettings;
import tandem.numerics.Matrices;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;

class LaboratoryTest {
    /** The paper's samples and Table 2's benchmarks, in two economies. */
    @Test
    void jointDetrendingBeatsInterpolationInEveryCell() {
        List<Statistic> statistics = Statistic.allMeans(3, Group.THREE);
        ModelSettings settings = ModelSettings.withDefaults().withFactors(5).with(ModelSettings.Detrending.JOINT);
        double[] model = new double[statistics.size()];
        double[] lines = new double[statistics.size()];
        for (int economy = 1; economy <= 2; economy++) {
            Laboratory laboratory = Laboratory.simulate(
                    SampleDesign.PAPER,
                    Laboratory.Sampling.STRATIFIED,
                    100_000,
                    100,
                    11,
                    400,
                    RandomStream.of(1).child(economy));
            DistributionFit fit =
                    DistributionFit.atMode(laboratory.basis(), laboratory.surveys(), laboratory.shocks(), settings);
            assertThat(fit.converged()).isTrue();
            double[][] estimates = paths(fit, statistics);
            double[][] truth = Matrices.transpose(laboratory.truth());
            for (int s = 0; s < model.length; s++) {
                int sample = Laboratory.BENCHMARKS.get(statistics.get(s).variable());
                model[s] += Samples.correlation(estimates[s], truth[s]) / 2;
                lines[s] += Samples.correlation(laboratory.interpolated(sample, s), truth[s]) / 2;
            }
        }
        int[] cells = IntStream.range(0, model.length)
                .filter(s -> !Double.isNaN(lines[s]))
                .toArray();
        assertThat(cells).hasSize(21);
        Arrays.stream(cells)
                .forEach(s -> assertThat(model[s]).as("statistic %d", s).isGreaterThan(lines[s]));
        assertThat(Arrays.stream(cells).mapToDouble(s -> model[s]).average().orElseThrow())
                .isGreaterThan(0.9);
    }

    private static double[][] paths(DistributionFit fit, List<Statistic> statistics) {
        return Matrices.transpose(IntStream.range(0, 100)
                .mapToObj(t -> Statistic.evaluate(statistics, fit.consensus(t)))
                .toArray(double[][]::new));
    }

    /** A smaller laboratory than the replication's: fewer households and a lower order. */
    @Test
    void estimatesTrackTheSimulatedTruthBetterThanInterpolation() {
        List<SampleDesign> designs = SampleDesign.PAPER.stream()
                .map(d -> new SampleDesign(
                        d.name(), Math.min(d.households(), 9000), d.interval(), d.firstQuarter(), d.variables()))
                .toList();
        Laboratory laboratory =
                Laboratory.simulate(designs, Laboratory.Sampling.STRATIFIED, 30_000, 100, 7, 150, RandomStream.of(1));
        DistributionFit fit = DistributionFit.atMode(
                laboratory.basis(),
                laboratory.surveys(),
                laboratory.shocks(),
                ModelSettings.withDefaults().withFactors(5).withFeedback());
        List<Statistic> statistics = Statistic.allMeans(3, Group.THREE);
        double[][] estimates = paths(fit, statistics);
        double[][] truth = Matrices.transpose(laboratory.truth());

        assertThat(fit.converged()).isTrue();
        double[] model = IntStream.range(0, 27)
                .mapToDouble(s -> Samples.correlation(estimates[s], truth[s]))
                .toArray();
        assertThat(Samples.mean(model)).isGreaterThan(0.85);
        double[] lines = IntStream.range(0, 27)
                .mapToDouble(s -> Samples.correlation(laboratory.interpolated(0, s), truth[s]))
                .toArray();
        assertThat(Samples.mean(model)).isGreaterThan(Samples.mean(lines));
        for (int s = 0; s < 27; s++) {
            // In so small a population the middle group's means move mostly by chance, which no factor follows.
            if (!statistics.get(s).label().equals("middle40")) {
                assertThat(model[s]).as("statistic %d", s).isGreaterThan(lines[s]);
            }
            // Means by another variable also bear the error of a copula cut off at order 7.
            boolean own = statistics.get(s).variable() == statistics.get(s).by();
            assertThat(Samples.mean(estimates[s])).isCloseTo(Samples.mean(truth[s]), withinPercentage(own ? 2 : 5));
        }
    }
}
