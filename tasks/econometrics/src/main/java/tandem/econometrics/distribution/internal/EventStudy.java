package tandem.econometrics.distribution.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tandem.econometrics.distribution.Ranks;

/** How one variable moves around a business-cycle peak, by groups of the others (BCK 5.2). */
public final class EventStudy {
    /** The {@code by} of the groups that two variables define. */
    public static final int JOINT = -1;

    private EventStudy() {}

    /** The outcome's mean in four groups of each other variable, and in Figure 9's four groups of the first two. */
    public static List<Statistic> groups(int outcome, int variables) {
        int[] others = IntStream.range(0, variables)
                .filter(v -> v != outcome || variables == 1)
                .toArray();
        List<Statistic> groups = new ArrayList<>();
        for (int by : others) {
            Group.FOUR.forEach(group -> groups.add(Statistic.mean(outcome, by, group)));
        }
        if (others.length > 1) {
            int a = others[0];
            int b = others[1];
            groups.add(joint(outcome, "both_bottom20", Ranks.of(a, 0, 0.2).and(b, 0, 0.2)));
            groups.add(joint(outcome, "bottom40_top30", Ranks.of(a, 0, 0.4).and(b, 0.7, 1)));
            groups.add(joint(outcome, "both_p40_80", Ranks.of(a, 0.4, 0.8).and(b, 0.4, 0.8)));
            groups.add(joint(outcome, "both_top20", Ranks.of(a, 0.8, 1).and(b, 0.8, 1)));
        }
        return groups;
    }

    /** A series over its centred three-quarter mean at the peak (footnote 29), itself smoothed alike, less one. */
    public static double change(double[] series, int peak, int horizon) {
        return smoothed(series, peak + horizon) / smoothed(series, peak) - 1;
    }

    private static double smoothed(double[] series, int t) {
        return t < 1 || t + 1 >= series.length ? Double.NaN : (series[t - 1] + series[t] + series[t + 1]) / 3;
    }

    private static Statistic joint(int outcome, String name, Ranks group) {
        return new Statistic(outcome, JOINT, name, d -> d.mean(outcome, group));
    }
}
