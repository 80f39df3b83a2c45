package tandem.econometrics.income;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tandem.econometrics.income.Autocovariances.Block;
import tandem.numerics.Parallel;

/**
 * The level moments of a balanced panel and their covariance in one pass. The covariance is made of the sums of
 * y_a y_b y_c y_d, and only those with a <= b <= c <= d differ: 3,876 of 18,496 for 16 periods. {@link PanelMoments}
 * with {@link JointCovariance} is the plain way to the same numbers.
 */
final class FourthMoments {
    private final Subpanel panel;
    private final int @Nullable [] draws;
    private final int periods;
    private final int count;
    private final double[] centre;
    private final CrossProducts products;
    // The left columns: two that give the plain sums, then the pairs (a, b) by b, each with the first pair (b, b).
    private final int[] left;
    private final int[] firstRight;

    FourthMoments(Subpanel panel, SampleDesign design, int @Nullable [] draws) {
        this.panel = panel;
        this.draws = draws;
        periods = panel.span().periods();
        count = MomentKind.LEVELS.count(periods);
        centre = design.isDemeaned() ? PanelMoments.means(panel, MomentKind.LEVELS, draws) : new double[periods];
        products = CrossProducts.of(count + 2, count * (count / 4.0) * panel.size());
        left = new int[Math.ceilDiv(count + 2, CrossProducts.GROUP) * CrossProducts.GROUP];
        firstRight = new int[left.length];
        Arrays.setAll(left, i -> i < 2 ? count + i : i);
        for (int b = 0, i = 2; b < periods; b++) {
            for (int a = 0; a <= b; a++, i++) {
                left[i] = pair(a, b);
                firstRight[i] = pair(b, b);
            }
        }
    }

    Block block() {
        int stride = products.stride();
        double[] sums = Parallel.sum(panel.size(), products.chunk(panel.size()), stride * stride, this::add);
        int weighted = count * stride;
        int squareWeighted = weighted + stride;
        double total = sums[weighted + count + 1];
        double squares = sums[squareWeighted + count + 1];
        double[] values = new double[count];
        Arrays.setAll(values, k -> sums[weighted + k] / total);
        double[][] covariance = new double[count][count];
        for (int a = 0; a < periods; a++) {
            for (int b = a; b < periods; b++) {
                int i = pair(a, b);
                for (int c = a; c < periods; c++) {
                    for (int d = c == a ? b : c; d < periods; d++) {
                        int j = pair(c, d);
                        int middle = Math.max(c, Math.min(b, d));
                        double fourth = sums[pair(a, Math.min(b, c)) * stride + pair(middle, Math.max(b, d))];
                        double centred = fourth
                                - values[i] * sums[squareWeighted + j]
                                - values[j] * (sums[squareWeighted + i] - values[i] * squares);
                        covariance[i][j] = centred / (total * total);
                        covariance[j][i] = covariance[i][j];
                    }
                }
            }
        }
        return new Block(panel.span(), panel.size(), values, covariance);
    }

    private int pair(int a, int b) {
        return MomentKind.LEVELS.position(periods, a, b);
    }

    private void add(int from, int to, double[] total) {
        Batch batch = new Batch();
        for (int member = from; member < to; ) {
            member = batch.fill(member, to);
            batch.multiply();
            batch.addTo(total);
        }
    }

    /** A block of people. Its columns are r w y_a y_b for each pair, r, and r w; r is the root of the times drawn. */
    private final class Batch {
        private final double[] block = products.newBlock();
        private final double[] y = new double[periods];
        // By period and then person: y, and r w y.
        private final double[][] plain = new double[periods][CrossProducts.BLOCK];
        private final double[][] weighted = new double[periods][CrossProducts.BLOCK];
        private int size;

        /** Takes members until it is full, and gives the next. */
        int fill(int from, int to) {
            int member = from;
            for (size = 0; member < to && size < CrossProducts.BLOCK; member++) {
                int times = PanelMoments.times(panel, member, draws);
                if (times > 0) {
                    take(member, Math.sqrt(times));
                }
            }
            return member;
        }

        private void take(int member, double root) {
            panel.read(member, MomentKind.LEVELS, y);
            double weight = root * panel.weights()[member];
            for (int t = 0; t < periods; t++) {
                plain[t][size] = y[t] - centre[t];
                weighted[t][size] = weight * plain[t][size];
            }
            block[CrossProducts.start(count) + size * CrossProducts.STRIP] = root;
            block[CrossProducts.start(count + 1) + size * CrossProducts.STRIP] = weight;
            size++;
        }

        void multiply() {
            for (int a = 0, k = 0; a < periods; a++) {
                for (int b = a; b < periods; b++) {
                    multiply(weighted[a], plain[b], CrossProducts.start(k++));
                }
            }
        }

        private void multiply(double[] first, double[] second, int start) {
            for (int i = 0; i < size; i++) {
                block[start + i * CrossProducts.STRIP] = first[i] * second[i];
            }
        }

        void addTo(double[] total) {
            for (int at = 0; at < left.length; at += CrossProducts.GROUP) {
                products.add(block, size, left, at, firstRight[at], at == 0 ? count + 2 : count, total);
            }
        }
    }
}
