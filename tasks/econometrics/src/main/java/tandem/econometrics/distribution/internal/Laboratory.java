package tandem.econometrics.distribution.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tandem.econometrics.distribution.Aggregates;
import tandem.econometrics.distribution.Basis;
import tandem.econometrics.distribution.CrossSection;
import tandem.econometrics.distribution.Survey;
import tandem.econometrics.distribution.Timing;
import tandem.econometrics.distribution.Wave;
import tandem.numerics.RandomStream;

/**
 * One history of BCK's laboratory (4.3.2): surveys of an {@link Economy}, its shocks, and the group means of both the
 * population and the samples. Group means are computed from households, never from polynomials, and are ordered as
 * {@link Statistic#allMeans} orders those of {@link Group#THREE}.
 *
 * @param truth indexed [quarter][statistic]
 * @param sampleMeans indexed [survey][quarter][statistic], NaN where not measured
 */
public record Laboratory(
        Basis basis, List<Survey> surveys, Aggregates shocks, double[][] truth, double[][][] sampleMeans) {
    public static final List<String> VARIABLES = List.of("consumption", "income", "wealth");

    /** For each variable, the sample of {@link SampleDesign#PAPER} that BCK's Table 2 interpolates: C, A and D. */
    public static final List<Integer> BENCHMARKS = List.of(2, 0, 3);

    private static final int STATISTICS = 27;

    /** How households are drawn. */
    public enum Sampling {
        /** As in BCK: in proportion from the cells of the deciles of all three variables. */
        STRATIFIED,
        /** At random, which is much noisier. */
        SIMPLE
    }

    /** Simulates {@code quarters} quarters from quarter 0. Each survey has about {@code draws} replicates in all. */
    public static Laboratory simulate(
            List<SampleDesign> designs,
            Sampling sampling,
            int households,
            int quarters,
            int order,
            int draws,
            RandomStream random) {
        Basis basis = Basis.of(VARIABLES, Set.of(), order);
        Economy economy = new Economy(households, random.child("economy"));
        double[][] shocks = new double[quarters][];
        double[][] truth = new double[quarters][];
        double[][][] sampleMeans = new double[designs.size()][quarters][STATISTICS];
        List<List<Wave>> waves =
                designs.stream().<List<Wave>>map(d -> new ArrayList<>()).toList();
        for (int t = 0; t < quarters; t++) {
            economy.advance();
            shocks[t] = economy.shocks();
            int[][] deciles = Deciles.of(economy.values());
            truth[t] = groupMeans(economy.values(), deciles);
            int[] frame = Deciles.byCell(deciles);
            for (int j = 0; j < designs.size(); j++) {
                SampleDesign design = designs.get(j);
                Arrays.fill(sampleMeans[j][t], Double.NaN);
                if (design.isFielded(t)) {
                    RandomStream stream = random.child(design.name()).child(t);
                    double[][] sample = design.draw(
                            economy.values(),
                            sampling == Sampling.SIMPLE ? design.anyFrame(households, stream) : frame,
                            stream);
                    sampleMeans[j][t] = groupMeans(sample, Deciles.of(sample));
                    double[] weights = new double[design.households()];
                    Arrays.fill(weights, 1);
                    int count = Math.max(4, draws * design.interval() / quarters);
                    List<double[]> replicates = Stream.generate(() -> design.halfSample(stream))
                            .limit(count)
                            .toList();
                    waves.get(j)
                            .add(CrossSection.of(basis, sample, weights).replicate(t, replicates, 1.0 / (count - 1)));
                }
            }
        }
        List<Timing> timings = List.of(Timing.QUARTERLY, Timing.QUARTERLY, Timing.STOCK);
        List<Survey> surveys = IntStream.range(0, designs.size())
                .mapToObj(j -> new Survey(designs.get(j).name(), timings, false, waves.get(j)))
                .toList();
        return new Laboratory(basis, surveys, new Aggregates(0, shocks), truth, sampleMeans);
    }

    /** A survey's own means of one statistic, joined by straight lines; NaN throughout if it does not measure it. */
    public double[] interpolated(int survey, int statistic) {
        return Interpolation.linear(Arrays.stream(sampleMeans[survey])
                .mapToDouble(row -> row[statistic])
                .toArray());
    }

    private static double[] groupMeans(double[][] values, int[][] deciles) {
        double[] means = new double[STATISTICS];
        Arrays.fill(means, Double.NaN);
        int count = values[0].length;
        for (int by = 0; by < 3; by++) {
            if (Double.isNaN(values[by][0])) {
                continue;
            }
            double[][] sums = new double[4][3];
            for (int i = 0; i < count; i++) {
                int group = (deciles[by][i] >= 5 ? 1 : 0) + (deciles[by][i] == 9 ? 1 : 0);
                sums[3][group]++;
                for (int v = 0; v < 3; v++) {
                    sums[v][group] += values[v][i];
                }
            }
            for (int v = 0; v < 3; v++) {
                double mean = (sums[v][0] + sums[v][1] + sums[v][2]) / count;
                for (int group = 0; group < 3; group++) {
                    means[9 * v + 3 * by + group] = sums[v][group] / sums[3][group] / mean;
                }
            }
        }
        return means;
    }
}
