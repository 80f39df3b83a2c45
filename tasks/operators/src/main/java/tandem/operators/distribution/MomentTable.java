package tandem.operators.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tandem.econometrics.distribution.internal.Statistic;
import tandem.econometrics.distribution.internal.View;
import tandem.numerics.Distributions;
import tandem.operators.Results;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** A family of statistics, and its long table: one row a quarter, view and statistic. */
final class MomentTable {
    private static final double NINETY_PERCENT = Distributions.normalQuantile(0.95);

    private final String name;
    private final String caption;
    private final List<Statistic> statistics;
    private final Layout layout;
    private final TableBuilder relative;
    private final TableBuilder levels;

    /** What names a statistic beside its variable, and whether anchors turn it into a level. */
    record Layout(boolean hasBy, String label, boolean hasLevels) {}

    MomentTable(String name, String caption, Layout layout, List<Statistic> statistics) {
        this.name = name;
        this.caption = caption;
        this.layout = layout;
        this.statistics = statistics;
        String[] header = Stream.of("period", "survey", "variable", "by", layout.label(), "estimate", "lower", "upper")
                .filter(column -> layout.hasBy() || !column.equals("by"))
                .toArray(String[]::new);
        relative = Table.withHeader(header);
        levels = Table.withHeader(header);
    }

    List<Statistic> statistics() {
        return statistics;
    }

    /** Takes this family's columns, from {@code offset} on, of arrays indexed [quarter][statistic]. */
    void add(View view, double[][] estimates, double[][] errors, int offset, Anchors anchors) {
        for (int t = 0; t < estimates.length; t++) {
            for (int s = 0; s < statistics.size(); s++) {
                double value = estimates[t][offset + s];
                double margin = NINETY_PERCENT * errors[t][offset + s];
                double anchor = anchors.means()[statistics.get(s).variable()][t];
                addRow(relative, view, t, statistics.get(s), value, margin);
                if (layout.hasLevels()) {
                    addRow(levels, view, t, statistics.get(s), value * anchor, margin * Math.abs(anchor));
                }
            }
        }
    }

    void addTo(Results results) {
        if (statistics.isEmpty()) {
            results.table(name, relative.build());
            return;
        }
        results.exhibit(
                name,
                caption + (layout.hasLevels() ? ", relative to the mean" : "") + ", with 90% bands.",
                relative.build());
        Table inLevels = levels.build();
        if (inLevels.rowCount() > 0) {
            results.exhibit("levels_" + name, caption + ", in the anchors' units, with 90% bands.", inLevels);
        }
    }

    private void addRow(TableBuilder rows, View view, int t, Statistic statistic, double value, double margin) {
        if (Double.isNaN(value)) {
            return;
        }
        List<String> variables = view.model().basis().variables();
        List<Object> cells = new ArrayList<>(List.of(
                Quarters.label(view.model().firstQuarter() + t), view.name(), variables.get(statistic.variable())));
        if (layout.hasBy()) {
            cells.add(variables.get(statistic.by()));
        }
        cells.addAll(List.of(statistic.label(), value, value - margin, value + margin));
        rows.row(cells.toArray());
    }
}
