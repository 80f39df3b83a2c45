package tandem.operators.combined;

import java.util.ArrayList;
import java.util.List;

/** The numbers printed in Tables 1-7 of Hahn, Kuersteiner and Mazzocco (2018). Biases follow from the estimates. */
final class HkmTables {
    private static final double BASELINE = 0.75;
    private static final String CORRECT = "mu mu_coverage mu_naive_coverage rho rho_coverage omega2 omega2_coverage";
    private static final String MISSPECIFIED = "misspecified_mu misspecified_median";
    private static final String CENSORED = "censored_mu censored_coverage mu undefined_share";
    private static final String BOTH = "misspecified_censored_mu misspecified_mu misspecified_undefined_share";

    private final List<Entry> entries = new ArrayList<>();

    /** A printed number. Those that do not depend on the number of periods are set against the cell with 100. */
    record Entry(int table, int people, int periods, double persistence, String statistic, double value) {
        boolean dependsOnPeriods() {
            return !statistic.startsWith("misspecified") && !statistic.startsWith("infeasible");
        }
    }

    private HkmTables() {}

    static List<Entry> entries() {
        HkmTables paper = new HkmTables();
        paper.correctModel();
        paper.add(3, 2500, 100, BASELINE, MISSPECIFIED, 1.224, 1.400);
        paper.add(3, 5000, 100, BASELINE, MISSPECIFIED, 1.224, 1.405);
        paper.add(3, 10000, 100, BASELINE, MISSPECIFIED, 1.227, 1.416);
        paper.add(3, 50000, 100, BASELINE, MISSPECIFIED, 1.229, 1.416);
        paper.add(4, 10000, 100, 0.9, CORRECT, 0.217, 0.911, 0.726, 0.884, 0.899, 0.493, 0.883);
        paper.add(4, 10000, 100, 0.5, CORRECT, 0.180, 0.929, 0.654, 0.492, 0.884, 0.489, 0.886);
        paper.add(5, 10000, 100, 0.9, MISSPECIFIED, 1.192, 1.342);
        paper.add(5, 10000, 100, 0.5, MISSPECIFIED, 1.208, 1.401);
        paper.censoring();
        return paper.entries;
    }

    private void correctModel() {
        add(1, 2500, 25, BASELINE, CORRECT, 0.161, 0.903, 0.659, 0.698, 0.872, 0.514, 0.833);
        add(1, 2500, 50, BASELINE, CORRECT, 0.172, 0.919, 0.742, 0.722, 0.880, 0.502, 0.870);
        add(
                1,
                2500,
                100,
                BASELINE,
                CORRECT + " infeasible_mu",
                0.173,
                0.936,
                0.818,
                0.736,
                0.891,
                0.498,
                0.888,
                0.1997);
        add(1, 5000, 25, BASELINE, CORRECT, 0.175, 0.902, 0.587, 0.698, 0.868, 0.508, 0.830);
        add(1, 5000, 50, BASELINE, CORRECT, 0.183, 0.916, 0.670, 0.722, 0.876, 0.497, 0.873);
        add(
                1,
                5000,
                100,
                BASELINE,
                CORRECT + " infeasible_mu",
                0.173,
                0.932,
                0.758,
                0.736,
                0.889,
                0.492,
                0.894,
                0.1997);
        add(1, 10000, 25, BASELINE, CORRECT, 0.173, 0.890, 0.515, 0.698, 0.868, 0.503, 0.826);
        add(1, 10000, 50, BASELINE, CORRECT, 0.184, 0.913, 0.596, 0.722, 0.872, 0.492, 0.865);
        add(
                1,
                10000,
                100,
                BASELINE,
                CORRECT + " infeasible_mu",
                0.184,
                0.928,
                0.694,
                0.737,
                0.890,
                0.487,
                0.887,
                0.200);
        add(2, 50000, 25, BASELINE, CORRECT, 0.176, 0.876, 0.296, 0.698, 0.868, 0.502, 0.820);
        add(2, 50000, 50, BASELINE, CORRECT, 0.187, 0.897, 0.377, 0.722, 0.870, 0.491, 0.854);
        // The paper labels this last number with a cross-section of 5,000.
        add(
                2,
                50000,
                100,
                BASELINE,
                CORRECT + " infeasible_mu",
                0.189,
                0.911,
                0.469,
                0.736,
                0.882,
                0.487,
                0.884,
                0.1994);
    }

    private void censoring() {
        add(6, 2500, 25, BASELINE, CENSORED, 0.057, 0.893, 0.161, share(119));
        add(6, 2500, 50, BASELINE, CENSORED, 0.116, 0.914, 0.172, share(67));
        add(6, 2500, 100, BASELINE, CENSORED, 0.126, 0.933, 0.173, share(59));
        add(6, 5000, 25, BASELINE, CENSORED, 0.071, 0.892, 0.175, share(118));
        add(6, 5000, 50, BASELINE, CENSORED, 0.132, 0.912, 0.183, share(62));
        add(6, 5000, 100, BASELINE, CENSORED, 0.145, 0.928, 0.173, share(36));
        add(6, 10000, 25, BASELINE, CENSORED, 0.078, 0.881, 0.173, share(107));
        add(6, 10000, 50, BASELINE, CENSORED, 0.137, 0.909, 0.184, share(57));
        add(6, 10000, 100, BASELINE, CENSORED, 0.153, 0.925, 0.184, share(39));
        add(6, 50000, 25, BASELINE, CENSORED, 0.078, 0.865, 0.176, share(110));
        add(6, 50000, 50, BASELINE, CENSORED, 0.141, 0.893, 0.187, share(56));
        add(6, 50000, 100, BASELINE, CENSORED, 0.154, 0.908, 0.188, share(43));
        add(7, 2500, 100, BASELINE, BOTH, -0.923, 1.224, share(1853));
        add(7, 5000, 100, BASELINE, BOTH, -0.932, 1.224, share(1861));
        add(7, 10000, 100, BASELINE, BOTH, -0.935, 1.227, share(1865));
        add(7, 50000, 100, BASELINE, BOTH, -0.937, 1.229, share(1867));
    }

    private static double share(int cases) {
        return cases / 5000.0;
    }

    private void add(int table, int people, int periods, double persistence, String statistics, double... values) {
        String[] names = statistics.split(" ");
        for (int k = 0; k < names.length; k++) {
            entries.add(new Entry(table, people, periods, persistence, names[k], values[k]));
        }
    }
}
