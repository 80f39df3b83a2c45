package tandem.operators.production;

import java.util.List;
import java.util.stream.IntStream;
import tandem.econometrics.production.FirmPanel;
import tandem.tables.Table;

/**
 * The table of clean firms. Its columns are {@code firm}, {@code period} and the measures in logs. Each measure's column
 * has an attribute of the same name, which holds what the user called it.
 */
final class FirmTable {
    static final String OUTPUT = "output";
    static final String CAPITAL = "capital";
    static final String INVESTMENT = "investment";
    /** The attribute that says whether logs were taken. */
    static final String LOG = "log";

    private FirmTable() {}

    static String labor(int input) {
        return "labor_" + (input + 1);
    }

    /** What the user called each labour input. */
    static List<String> laborNames(Table firms) {
        return IntStream.iterate(0, j -> j == 0 || firms.has(labor(j)), j -> j + 1)
                .mapToObj(j -> firms.attribute(labor(j)))
                .toList();
    }

    static FirmPanel panel(Table firms) {
        return new FirmPanel(
                firms.integers("firm"),
                firms.integers("period"),
                firms.numbers(OUTPUT),
                IntStream.range(0, laborNames(firms).size())
                        .mapToObj(j -> firms.numbers(labor(j)))
                        .toArray(double[][]::new),
                firms.numbers(CAPITAL),
                firms.numbers(INVESTMENT));
    }
}
