package tandem.econometrics.distribution.internal;

import java.util.Arrays;
import java.util.List;
import tandem.numerics.RandomStream;

/** A survey of an {@link Economy}: so many households, every so many quarters, asked about some variables. */
public record SampleDesign(String name, int households, int interval, int firstQuarter, List<Integer> variables) {
    /** BCK 4.3.2: like the PSID, CPS, CEX and SCF, and dated as they are. */
    public static final List<SampleDesign> PAPER = List.of(
            new SampleDesign("A", 9000, 8, 1, List.of(Economy.CONSUMPTION, Economy.INCOME, Economy.WEALTH)),
            new SampleDesign("B", 60_000, 4, 3, List.of(Economy.INCOME)),
            new SampleDesign("C", 3000, 1, 0, List.of(Economy.CONSUMPTION, Economy.INCOME)),
            new SampleDesign("D", 5000, 12, 2, List.of(Economy.INCOME, Economy.WEALTH)));

    public boolean isFielded(int period) {
        return period % interval == firstQuarter;
    }

    /**
     * A sample of a population given as [variable][household]. The households, in the order of {@code frame}, are cut
     * into equal strata, and two are drawn from each.
     */
    public double[][] draw(double[][] population, int[] frame, RandomStream random) {
        double[][] sample = new double[population.length][households];
        Arrays.stream(sample).forEach(column -> Arrays.fill(column, Double.NaN));
        for (int i = 0; i < households; i++) {
            double place = (i / 2 + random.uniform()) / (households / 2);
            int household = frame[Math.min(frame.length - 1, (int) (place * frame.length))];
            for (int v : variables) {
                sample[v][i] = population[v][household];
            }
        }
        return sample;
    }

    /** A frame of households drawn at random, which makes {@link #draw} a simple random sample. */
    public int[] anyFrame(int population, RandomStream random) {
        int[] frame = new int[20 * households];
        Arrays.setAll(frame, i -> random.nextInt(population));
        return frame;
    }

    /** Replicate weights that keep one household of each stratum, at random, and double it. */
    double[] halfSample(RandomStream random) {
        double[] weights = new double[households];
        for (int i = 0; i < households; i += 2) {
            weights[i + random.nextInt(2)] = 2;
        }
        return weights;
    }
}
