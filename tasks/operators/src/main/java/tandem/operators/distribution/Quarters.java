package tandem.operators.distribution;

import java.util.Arrays;
import tandem.numerics.BadInputException;
import tandem.tables.Frequency;
import tandem.tables.Table;
import tandem.tables.Times;

/** Quarters as the model numbers them, 4 year + quarter - 1, and as people write them. */
final class Quarters {
    private Quarters() {}

    static String label(int quarter) {
        return Frequency.QUARTERLY.label(quarter);
    }

    static int parse(String text, String what) {
        Times time = Times.parse(text, what);
        if (time.frequency() == Frequency.ANNUAL || time.isMissing(0)) {
            throw new BadInputException(what + ": \"" + text + "\" is not a quarter. Write it as in 2004Q3.");
        }
        return time.frequency().convert(time.periods()[0], Frequency.QUARTERLY);
    }

    /** A table's column {@code period} in years, for a time axis. */
    static double[] years(Table table) {
        return table.rowCount() == 0
                ? new double[0]
                : Arrays.stream(Times.of(table, "period").periods())
                        .mapToDouble(q -> q / 4.0)
                        .toArray();
    }
}
