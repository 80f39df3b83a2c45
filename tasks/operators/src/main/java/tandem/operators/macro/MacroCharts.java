package tandem.operators.macro;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tandem.figures.Axis;
import tandem.figures.Chart;
import tandem.operators.Inputs;
import tandem.operators.macro.internal.TimeSeries;

/** What the macro figures share. */
final class MacroCharts {
    static final String RECESSIONS = "A recession indicator to shade, such as FRED's USRECQ: times, then 0 or 1.";

    private MacroCharts() {}

    static Optional<TimeSeries> recessions(Inputs inputs) {
        return inputs.has("recessions")
                ? Optional.of(MacroFile.seriesOf(inputs.table("recessions"), "The input recessions"))
                : Optional.empty();
    }

    /** An empty chart over calendar time, with a line at zero. */
    static Chart overTime(Axis vertical, Optional<TimeSeries> recessions) {
        Chart chart = Chart.of(Axis.years("Year"), vertical).horizontalLine(0);
        recessions.ifPresent(indicator -> {
            double[] flags = indicator.values()[0];
            for (int t = 0; t < flags.length; t++) {
                int start = t;
                while (t < flags.length && flags[t] > 0) {
                    t++;
                }
                if (t > start) {
                    chart.span(
                            "Recession",
                            indicator.frequency().inYears(indicator.first() + start),
                            indicator.frequency().inYears(indicator.first() + t));
                }
            }
        });
        return chart;
    }

    /** The middle of each period, in years. */
    static double[] years(TimeSeries series) {
        return IntStream.rangeClosed(series.first(), series.last())
                .mapToDouble(period -> (period + 0.5) / series.frequency().periodsPerYear())
                .toArray();
    }

    static Axis axis(String label, String series, List<String> logged) {
        return logged.contains(series) ? Axis.percent(label) : Axis.linear(label);
    }

    static String title(String series) {
        return series.equals("gdp") ? "GDP" : Character.toUpperCase(series.charAt(0)) + series.substring(1);
    }
}
