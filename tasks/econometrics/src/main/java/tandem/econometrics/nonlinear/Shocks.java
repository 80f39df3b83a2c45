package tandem.econometrics.nonlinear;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The transitory shock over time: {@code years[k]} has the mixture {@code index[k]}, in every subpanel. */
record Shocks(int[] years, int[] index, List<Mixture> mixtures) {
    /**
     * Every year starts from the same mixture. A year that is only ever a first period shares the next period's: its
     * shock cannot be told from the initial condition (AABB A).
     */
    static Shocks of(Subpanels panel, Specification.Transitory variation, Mixture mixture) {
        int[] years = panel.years(0);
        int[] later = panel.years(1);
        boolean pooled = variation == Specification.Transitory.POOLED;
        int[] index = Arrays.stream(years)
                .map(year -> Arrays.binarySearch(later, year) >= 0 ? year : year + panel.step())
                .map(year -> pooled ? 0 : Arrays.binarySearch(later, year))
                .toArray();
        return new Shocks(
                years,
                index,
                IntStream.range(0, pooled ? 1 : later.length)
                        .mapToObj(k -> mixture)
                        .toList());
    }

    Shocks with(List<Mixture> replacement) {
        return new Shocks(years, index, replacement);
    }

    int indexOf(int year) {
        int position = Arrays.binarySearch(years, year);
        if (position < 0) {
            throw new IllegalArgumentException("No subpanel covers " + year + ".");
        }
        return index[position];
    }

    Mixture in(int year) {
        return mixtures.get(indexOf(year));
    }

    double meanVariance() {
        double sum = 0;
        for (Mixture mixture : mixtures) {
            sum += mixture.moment(2);
        }
        return sum / mixtures.size();
    }

    void write(Packer out) {
        out.array(years).array(index).add(mixtures.size());
        mixtures.forEach(mixture -> out.matrix(mixture.parameters()));
    }

    static Shocks read(DoubleBuffer in) {
        return new Shocks(
                Packer.integers(in),
                Packer.integers(in),
                IntStream.range(0, (int) in.get())
                        .mapToObj(k -> Mixture.of(Packer.matrix(in)))
                        .toList());
    }
}
