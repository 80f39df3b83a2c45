package tandem.econometrics.income;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tandem.numerics.Parallel;

/**
 * The pairwise moments of one panel: m_k = sum_i w_i p_ik / sum_i w_i over those who have the product p_ik = y_is y_it
 * (CHT eqs. 10 and 11), and each member's part in their sampling error, w_i (p_ik - m_k) / sum_i w_i.
 */
final class PanelMoments {
    private static final int CHUNK = 16_384;

    private final Subpanel panel;
    private final MomentKind kind;
    private final int @Nullable [] draws;
    private final int side;
    private final double[] centre;
    private final double[] values;
    private final double[] inverseWeights;

    /** {@code draws} says how often each person of the source is in a bootstrap sample; null for once each. */
    PanelMoments(Subpanel panel, MomentKind kind, SampleDesign design, int @Nullable [] draws) {
        this.panel = panel;
        this.kind = kind;
        this.draws = draws;
        side = kind.side(panel.span().periods());
        centre = design.isDemeaned() ? means(panel, kind, draws) : new double[side];
        int count = kind.count(panel.span().periods());
        double[] sums = Parallel.sum(panel.size(), CHUNK, 3 * count, this::addProducts);
        values = new double[count];
        inverseWeights = new double[count];
        for (int k = 0; k < count; k++) {
            boolean enough = sums[3 * k + 2] >= design.minPeople() && sums[3 * k + 1] > 0;
            values[k] = enough ? sums[3 * k] / sums[3 * k + 1] : Double.NaN;
            inverseWeights[k] = enough ? 1 / sums[3 * k + 1] : 0;
        }
    }

    Subpanel panel() {
        return panel;
    }

    /** NaN where too few people have the product. */
    double[] values() {
        return values;
    }

    /** Writes a member's contributions, scaled so that their outer product counts as often as they were drawn. */
    void contribute(int member, double[] scratch, double[] into, int offset) {
        long seen = centred(member, scratch);
        double weight = panel.weights()[member] * Math.sqrt(times(panel, member, draws));
        int k = 0;
        for (int s = 0; s < side; s++) {
            for (int t = s; t < side; t++, k++) {
                boolean has = (seen >>> s & seen >>> t & 1) != 0 && inverseWeights[k] > 0;
                into[offset + k] = has ? weight * inverseWeights[k] * (scratch[s] * scratch[t] - values[k]) : 0;
            }
        }
    }

    static int times(Subpanel panel, int member, int @Nullable [] draws) {
        return draws == null ? 1 : draws[panel.people()[member]];
    }

    /** The weighted mean in each period, over those seen in it. */
    static double[] means(Subpanel panel, MomentKind kind, int @Nullable [] draws) {
        double[] sums = periodSums(panel, kind, draws);
        double[] means = new double[sums.length / 3];
        Arrays.setAll(means, t -> sums[3 * t] > 0 ? sums[3 * t + 1] / sums[3 * t] : 0);
        return means;
    }

    static double meanShare(Subpanel panel) {
        double[] sums = periodSums(panel, MomentKind.LEVELS, null);
        double explained = 0;
        double total = 0;
        for (int at = 0; at < sums.length; at += 3) {
            explained += sums[at] > 0 ? sums[at + 1] * sums[at + 1] / sums[at] : 0;
            total += sums[at + 2];
        }
        return explained / total;
    }

    /** For each period, the sums of w, w y and w y^2. */
    private static double[] periodSums(Subpanel panel, MomentKind kind, int @Nullable [] draws) {
        int side = kind.side(panel.span().periods());
        return Parallel.sum(panel.size(), CHUNK, 3 * side, (from, to, sums) -> {
            double[] y = new double[panel.span().periods()];
            for (int member = from; member < to; member++) {
                long seen = panel.read(member, kind, y);
                double weight = panel.weights()[member] * times(panel, member, draws);
                for (int t = 0; t < side; t++) {
                    sums[3 * t] += weight * (seen >>> t & 1);
                    sums[3 * t + 1] += weight * y[t];
                    sums[3 * t + 2] += weight * y[t] * y[t];
                }
            }
        });
    }

    /** For each moment, the sums of w p and w, and the number of members who have it. */
    private void addProducts(int from, int to, double[] sums) {
        double[] y = new double[panel.span().periods()];
        for (int member = from; member < to; member++) {
            long seen = centred(member, y);
            double weight = panel.weights()[member] * times(panel, member, draws);
            for (long firsts = seen; firsts != 0; firsts &= firsts - 1) {
                int s = Long.numberOfTrailingZeros(firsts);
                int column = kind.position(y.length, s, s) - s;
                for (long seconds = firsts; seconds != 0; seconds &= seconds - 1) {
                    int t = Long.numberOfTrailingZeros(seconds);
                    int at = 3 * (column + t);
                    sums[at] += weight * y[s] * y[t];
                    sums[at + 1] += weight;
                    sums[at + 2]++;
                }
            }
        }
    }

    private long centred(int member, double[] y) {
        long seen = panel.read(member, kind, y);
        for (int t = 0; t < side; t++) {
            y[t] -= centre[t];
        }
        return seen;
    }
}
