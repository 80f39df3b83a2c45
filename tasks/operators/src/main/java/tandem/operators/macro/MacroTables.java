package tandem.operators.macro;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.numerics.Samples;
import tandem.operators.macro.internal.TimeSeries;
import tandem.tables.Table;

/** Small steps that the macro operators' tables share. */
final class MacroTables {
    /** The attribute that lists, with commas, the series that are in logs and so read as percentages. */
    static final String LOGGED = "logged";

    private MacroTables() {}

    static List<String> logged(Table table) {
        return List.of(table.attributes().getOrDefault(LOGGED, "").split(","));
    }

    /** The series as a table for readers, with each period's label beside its number. */
    static Table labelled(TimeSeries series) {
        List<String> order = new ArrayList<>(List.of("time", "period"));
        order.addAll(series.names());
        return series.toTable()
                .with(
                        "period",
                        IntStream.rangeClosed(series.first(), series.last())
                                .mapToObj(series.frequency()::label)
                                .toList())
                .only(order);
    }

    /** A quantile of draws [draw][position] at each position. */
    static double[] quantiles(double[][] draws, double probability) {
        double[] result = new double[draws[0].length];
        Arrays.setAll(
                result,
                t -> Samples.quantile(
                        Arrays.stream(draws).mapToDouble(draw -> draw[t]).toArray(), probability));
        return result;
    }
}
