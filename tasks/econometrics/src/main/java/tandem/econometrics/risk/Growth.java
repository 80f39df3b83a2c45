package tandem.econometrics.risk;

import java.util.Arrays;
import java.util.stream.IntStream;
import tandem.econometrics.panel.Observations;
import tandem.numerics.Parallel;

/**
 * Income growth y(i, t) - y(i, t-h) in cells of one period t and one lag h, from every person seen at both ends. The
 * mean of a cell is common to all, and the spread around it is each person's own. A pair has its later row's weight.
 */
final class Growth {
    private static final int BLOCKS = 16;
    private static final int SMALLEST_BLOCK = 4096;
    private static final int FEWEST_PAIRS = 30;
    private static final int SUMS = 5;

    /**
     * One period's growth over {@code lag} periods. The variance is unbiased; {@code concentration} is the sum of the
     * squared shares of weight, so that times the variance it is the sampling variance of the mean.
     */
    record Cell(int period, int lag, int pairs, double weight, double concentration, double mean, double variance) {
        boolean isUsable() {
            return pairs > 1 && concentration < 1;
        }
    }

    /** Adds one pair's terms to a person's scores. */
    @FunctionalInterface
    interface Score {
        void add(Cell cell, double growth, double weight, double[] scores);
    }

    @FunctionalInterface
    private interface PairVisitor {
        void visit(int cell, double growth, double weight);
    }

    private final Observations panel;
    private final int longestLag;
    private final Cell[] cells;

    Growth(Observations panel, int longestLag) {
        this.panel = panel;
        this.longestLag = longestLag;
        cells = new Cell[panel.span() * longestLag];
        double[] sums = Parallel.sum(panel.people(), block(), SUMS * cells.length, (from, to, total) -> {
            PairVisitor add = (cell, growth, weight) -> {
                total[SUMS * cell]++;
                total[SUMS * cell + 1] += weight;
                total[SUMS * cell + 2] += weight * weight;
                total[SUMS * cell + 3] += weight * growth;
                total[SUMS * cell + 4] += weight * growth * growth;
            };
            for (int person = from; person < to; person++) {
                visitPairs(person, add);
            }
        });
        Arrays.setAll(cells, c -> {
            double weight = sums[SUMS * c + 1];
            double concentration = sums[SUMS * c + 2] / weight / weight;
            double mean = sums[SUMS * c + 3] / weight;
            double variance = (sums[SUMS * c + 4] / weight - mean * mean) / (1 - concentration);
            int period = panel.firstPeriod() + c / longestLag;
            return new Cell(period, 1 + c % longestLag, (int) sums[SUMS * c], weight, concentration, mean, variance);
        });
    }

    /** The lags with enough pairs for a variance. */
    int[] lags() {
        return IntStream.rangeClosed(1, longestLag)
                .filter(lag -> pairs(lag) >= FEWEST_PAIRS)
                .toArray();
    }

    int pairs(int lag) {
        return Arrays.stream(cells(lag)).mapToInt(Cell::pairs).sum();
    }

    /** The variance of growth around its period's mean, averaged over periods. */
    double ownVariance(int lag) {
        return Arrays.stream(cells(lag))
                        .mapToDouble(cell -> cell.weight() * cell.variance())
                        .sum()
                / weight(lag);
    }

    /** The variance over time of mean growth, less what sampling people adds to it; NaN with under three periods. */
    double commonVariance(int lag) {
        Cell[] used = cells(lag);
        double total = weight(lag);
        double mean =
                Arrays.stream(used).mapToDouble(c -> c.weight() * c.mean()).sum() / total;
        double spread = 0;
        double noise = 0;
        double divisor = 0;
        for (Cell cell : used) {
            double share = cell.weight() / total;
            spread += share * (cell.mean() - mean) * (cell.mean() - mean);
            noise += share * (1 - share) * cell.concentration() * cell.variance();
            divisor += share * (1 - share);
        }
        return used.length < 3 ? Double.NaN : Math.max(0, spread - noise) / divisor;
    }

    /** The sampling covariance of {@link #ownVariance} at the given lags, clustered by person. */
    double[][] covarianceOfOwnVariances(int[] lags) {
        int[] slot = new int[longestLag + 1];
        Arrays.fill(slot, -1);
        double[] variance = Arrays.stream(lags).mapToDouble(this::ownVariance).toArray();
        double[] total = Arrays.stream(lags).mapToDouble(this::weight).toArray();
        for (int k = 0; k < lags.length; k++) {
            slot[lags[k]] = k;
        }
        return clusteredByPerson(lags.length, (cell, growth, weight, scores) -> {
            int k = slot[cell.lag()];
            if (k >= 0) {
                double own = growth - cell.mean();
                scores[k] += weight * (own * own / (1 - cell.concentration()) - variance[k]) / total[k];
            }
        });
    }

    /** For each period, growth since the wave before: the shortest lag with at least half the pairs of the fullest. */
    Cell[] betweenWaves() {
        return IntStream.range(0, panel.span())
                .mapToObj(t -> Arrays.copyOfRange(cells, t * longestLag, (t + 1) * longestLag))
                .flatMap(own -> {
                    int most = Arrays.stream(own).mapToInt(Cell::pairs).max().orElse(0);
                    return Arrays.stream(own)
                            .filter(cell -> cell.isUsable() && 2 * cell.pairs() >= most)
                            .limit(1);
                })
                .toArray(Cell[]::new);
    }

    /** The sum over people of the outer products of their scores. */
    double[][] clusteredByPerson(int size, Score score) {
        double[] sums = Parallel.sum(panel.people(), block(), size * size, (from, to, total) -> {
            double[] scores = new double[size];
            PairVisitor add = (cell, growth, weight) -> {
                if (cells[cell].isUsable()) {
                    score.add(cells[cell], growth, weight, scores);
                }
            };
            for (int person = from; person < to; person++) {
                Arrays.fill(scores, 0);
                visitPairs(person, add);
                for (int k = 0; k < size; k++) {
                    for (int l = 0; l < size; l++) {
                        total[k * size + l] += scores[k] * scores[l];
                    }
                }
            }
        });
        double[][] covariance = new double[size][];
        Arrays.setAll(covariance, k -> Arrays.copyOfRange(sums, k * size, (k + 1) * size));
        return covariance;
    }

    private Cell[] cells(int lag) {
        return Arrays.stream(cells)
                .filter(cell -> cell.lag() == lag && cell.isUsable())
                .toArray(Cell[]::new);
    }

    private double weight(int lag) {
        return Arrays.stream(cells(lag)).mapToDouble(Cell::weight).sum();
    }

    private void visitPairs(int person, PairVisitor visitor) {
        int first = panel.firstRow(person);
        for (int row = first + 1; row < panel.firstRow(person + 1); row++) {
            int period = panel.period(row);
            int before = (period - panel.firstPeriod()) * longestLag - 1;
            for (int earlier = row - 1; earlier >= first && period - panel.period(earlier) <= longestLag; earlier--) {
                visitor.visit(
                        before + period - panel.period(earlier),
                        panel.outcome(row) - panel.outcome(earlier),
                        panel.weight(row));
            }
        }
    }

    private int block() {
        return Math.max(SMALLEST_BLOCK, panel.people() / BLOCKS + 1);
    }
}
