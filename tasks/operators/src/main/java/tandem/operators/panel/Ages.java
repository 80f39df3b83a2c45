package tandem.operators.panel;

import java.util.Arrays;
import tandem.numerics.Samples;
import tandem.numerics.internal.Extent;
import tandem.operators.Results;
import tandem.operators.panel.internal.Rows;

/** Checks reported ages, and on request makes them rise with the calendar. */
final class Ages {
    static final double OLDEST = 120;
    private static final double USUAL_CODE = 99;

    private Ages() {}

    /** The ages with NaN for impossible ones, and a warning of those in the sample. */
    static double[] screened(double[] age, Sample sample, Results results) {
        if (allPossible(sample.bounds(age))) {
            return age;
        }
        long impossible = Arrays.stream(sample.rows())
                .filter(row -> isImpossible(age[row]))
                .count();
        if (impossible > 0) {
            results.warning("Ages below 0 or above %.0f were taken as unknown (%,d of the rows).", OLDEST, impossible);
        }
        double[] screened = new double[age.length];
        Arrays.setAll(screened, row -> isImpossible(age[row]) ? Double.NaN : age[row]);
        return screened;
    }

    /** Warns if people in the final sample are 99 who were not 98 or so the wave before. */
    static void warnOfCodes(double[] age, Sample sample, Results results) {
        if (sample.bounds(age).most() < USUAL_CODE) {
            return;
        }
        int[] rows = sample.rows();
        int jumps = Rows.count(rows.length, (from, to) -> {
            int count = 0;
            for (int i = Math.max(1, from); i < to; i++) {
                boolean coded = age[rows[i]] == USUAL_CODE || age[rows[i - 1]] == USUAL_CODE;
                if (coded
                        && sample.person(rows[i]) == sample.person(rows[i - 1])
                        && Math.abs(age[rows[i]] - age[rows[i - 1]]) > 10) {
                    count++;
                }
            }
            return count;
        });
        if (jumps > 0) {
            results.warning("Some people jump to or from age 99, which looks like a code for an unknown age. Add"
                    + " --set max_age=98, or --set repair_age=true to take age from their other waves.");
        }
    }

    /** Replaces each age, in place, by the time less the person's median year of birth, rounded down. */
    static void repair(double[] age, RawPanel panel) {
        int[] rows = panel.order();
        int[] person = panel.ids().codes();
        double[] years = panel.years();
        int start = 0;
        while (start < rows.length) {
            int end = start;
            while (end < rows.length && person[rows[end]] == person[rows[start]]) {
                end++;
            }
            double[] births = Samples.present(Arrays.stream(rows, start, end)
                    .mapToDouble(row -> years[row] - age[row])
                    .toArray());
            Arrays.sort(births);
            for (; start < end; start++) {
                age[rows[start]] =
                        births.length == 0 ? Double.NaN : Math.floor(years[rows[start]] - births[births.length / 2]);
            }
        }
    }

    static boolean allPossible(Extent ages) {
        return ages.least() >= 0 && ages.most() <= OLDEST;
    }

    private static boolean isImpossible(double age) {
        return age < 0 || age > OLDEST;
    }
}
