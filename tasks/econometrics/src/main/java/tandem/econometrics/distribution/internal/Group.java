package tandem.econometrics.distribution.internal;

import java.util.List;
import tandem.econometrics.distribution.Ranks;

/** A named interval of ranks. */
public record Group(String name, double from, double to) {
    /** The groups of BCK's Table 2 and Figures 6 to 8. */
    public static final List<Group> THREE =
            List.of(new Group("bottom50", 0, 0.5), new Group("middle40", 0.5, 0.9), new Group("top10", 0.9, 1));

    /** The groups of BCK's Table 4 and Figure 9. */
    public static final List<Group> FOUR = List.of(
            new Group("bottom20", 0, 0.2),
            new Group("p20_40", 0.2, 0.4),
            new Group("p40_80", 0.4, 0.8),
            new Group("top20", 0.8, 1));

    /** Group k of so many equal ones, counted from 0. */
    public static Group equal(int k, int groups) {
        return new Group(Integer.toString(k + 1), (double) k / groups, (k + 1.0) / groups);
    }

    public Ranks in(int variable) {
        return Ranks.of(variable, from, to);
    }
}
