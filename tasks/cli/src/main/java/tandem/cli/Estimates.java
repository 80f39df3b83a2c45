package tandem.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import tandem.operators.Estimate;
import tandem.store.internal.ObjectStore;
import tandem.store.internal.RunRecord;
import tandem.tables.Table;

/** A run's estimates by full name, for commands that compare or look them up. */
final class Estimates {
    private Estimates() {}

    /** An estimate's full name, written {@code task/spec/parameter}. */
    record Name(String task, String spec, String parameter) {
        /** Whether {@code typed} is the full name, or its end from a slash on. */
        boolean matches(String typed) {
            return ("/" + this).endsWith("/" + typed);
        }

        @Override
        public String toString() {
            return task + "/" + (spec.isEmpty() ? "" : spec + "/") + parameter;
        }
    }

    static Map<Name, Estimate> of(RunRecord run, ObjectStore objects) {
        Table table = Exhibits.estimates(run.tasks(), objects);
        Map<Name, Estimate> estimates = new LinkedHashMap<>();
        for (int row = 0; row < table.rowCount(); row++) {
            Name name = new Name(
                    table.column("task").text(row),
                    table.column("spec").text(row),
                    table.column("parameter").text(row));
            estimates.put(
                    name,
                    new Estimate(
                            name.spec(),
                            name.parameter(),
                            table.numbers("estimate")[row],
                            table.numbers("std_error")[row],
                            table.numbers("lower")[row],
                            table.numbers("upper")[row]));
        }
        return estimates;
    }

    /** A number to so many significant digits; empty if it is missing. */
    static String brief(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "" : Double.toString(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) < 1e-6 || Math.abs(value) > 1e12 ? rounded.toString() : rounded.toPlainString();
    }

    static String signed(double value, int digits) {
        return (value > 0 ? "+" : "") + brief(value, digits);
    }
}
