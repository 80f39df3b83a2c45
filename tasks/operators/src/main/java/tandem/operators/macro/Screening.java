package tandem.operators.macro;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import tandem.econometrics.macro.StationarySeries;
import tandem.econometrics.macro.Transform;
import tandem.numerics.Samples;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.tables.Frequency;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** How each series is made fit for principal components, or left out. */
record Screening(
        @Option(
                value =
                        "What is done with a series whose unit root the augmented Dickey-Fuller test cannot reject at 5%.",
                orElse = "difference")
        Remedy unitRoots,

        @Option(
                value =
                        "A value this many interquartile ranges from its series' median counts as missing; 0 keeps all.",
                orElse = "10",
                min = 0)
        double outlierRanges,

        @Option(
                value = "The largest share of missing periods in a series that is used.",
                orElse = "0.5",
                min = 0,
                max = 1)
        double maxMissing,

        @Option(value = "Whether to remove a mean for each quarter or month of the year.", orElse = "false")
        boolean deseasonalise) {

    private static final int LISTED = 8;
    private static final String USED = "used";

    enum Remedy {
        DIFFERENCE,
        DROP,
        KEEP
    }

    record Verdict(String name, String treatment, StationarySeries series, String status) {
        boolean used() {
            return status.equals(USED);
        }
    }

    /** A series without a transform code starts in levels; if positive, it is differenced in logs. */
    Verdict screen(String name, double[] levels, Optional<Transform> code, Frequency frequency) {
        int seasons = deseasonalise ? frequency.periodsPerYear() : 1;
        Transform transform = code.orElse(Transform.LEVEL);
        double[] values = transform.apply(levels);
        String treatment = transform.label();
        StationarySeries series = StationarySeries.of(values, seasons, outlierRanges);
        for (int extra = 0;
                extra < (code.isPresent() ? 1 : 2) && unitRoots == Remedy.DIFFERENCE && series.hasUnitRoot();
                extra++) {
            boolean raw = code.isEmpty() && extra == 0;
            Transform step = raw && Arrays.stream(levels).noneMatch(x -> x <= 0)
                    ? Transform.LOG_DIFFERENCE
                    : Transform.DIFFERENCE;
            values = step.apply(values);
            treatment = raw ? step.label() : treatment + ", differenced";
            series = StationarySeries.of(values, seasons, outlierRanges);
        }
        double[] present = Samples.present(series.values());
        // Differencing loses the first periods of every series; those do not count against it.
        long absent = Arrays.stream(levels).filter(Double::isNaN).count();
        String status = USED;
        if (absent > maxMissing * levels.length || present.length < 3) {
            status = "left out: too many missing values";
        } else if (!(Samples.standardDeviation(present) > 1e-11 * Math.abs(Samples.mean(present)))) {
            status = "left out: constant";
        } else if (series.hasUnitRoot() && unitRoots == Remedy.DROP) {
            status = "left out: unit root";
        }
        return new Verdict(name, treatment, series, status);
    }

    static void warnOfUnitRoots(List<Verdict> used, Results results) {
        List<String> names = used.stream()
                .filter(one -> one.series().hasUnitRoot())
                .map(Verdict::name)
                .toList();
        if (!names.isEmpty()) {
            results.warning(
                    "A unit root cannot be rejected in %d of the %d macro series used (%s%s). Trending series can"
                            + " produce spurious factors; see the option unit_roots.",
                    names.size(),
                    used.size(),
                    String.join(", ", names.stream().limit(LISTED).toList()),
                    names.size() > LISTED ? ", ..." : "");
        }
    }

    static Table table(List<Verdict> verdicts) {
        TableBuilder rows = Table.withHeader("series", "treatment", "observations", "outliers", "adf", "status");
        for (Verdict one : verdicts) {
            StationarySeries series = one.series();
            rows.row(
                    one.name(),
                    one.treatment(),
                    Samples.present(series.values()).length,
                    series.outliers(),
                    series.statistic(),
                    one.status());
        }
        return rows.build();
    }
}
