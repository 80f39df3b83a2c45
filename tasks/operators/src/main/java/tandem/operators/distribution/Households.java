package tandem.operators.distribution;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import tandem.econometrics.distribution.CrossSection;
import tandem.tables.Table;

/**
 * The rows of one wave. As a table it has the columns x1, x2, ... for the variables, {@code weight}, {@code cluster}
 * (numbered from 0) and any replicate weights.
 *
 * @param values indexed [variable][row]
 */
record Households(
        WaveLabel label,
        double[][] values,
        double[] weights,
        int[] clusters,
        List<double[]> replicates,
        double replicateScale) {

    static Households of(Table table) {
        WaveLabel label = WaveLabel.of(table);
        return new Households(
                label,
                IntStream.rangeClosed(1, label.variables().size())
                        .mapToObj(v -> table.numbers("x" + v))
                        .toArray(double[][]::new),
                table.numbers("weight"),
                table.integers("cluster"),
                table.names().stream()
                        .filter(n -> n.startsWith("replicate"))
                        .map(table::numbers)
                        .toList(),
                Double.parseDouble(table.attribute("replicate_scale")));
    }

    Table toTable() {
        Table table = Table.empty().with("weight", weights).with("cluster", clusters);
        for (int v = 0; v < values.length; v++) {
            table = table.with("x" + (v + 1), values[v]);
        }
        for (int r = 0; r < replicates.size(); r++) {
            table = table.with("replicate" + (r + 1), replicates.get(r));
        }
        return label.on(table).withAttribute("replicate_scale", Double.toString(replicateScale));
    }

    String name() {
        return "Survey " + label.survey() + ", " + Quarters.label(label.quarter());
    }

    /** The number of rows that hold all of some variables. */
    int rowsHolding(int... variables) {
        int count = 0;
        for (int i = 0; i < weights.length; i++) {
            boolean holds = true;
            for (int v : variables) {
                holds &= !Double.isNaN(values[v][i]);
            }
            count += holds ? 1 : 0;
        }
        return count;
    }

    boolean isComplete() {
        return rowsHolding(IntStream.range(0, values.length).toArray()) >= CrossSection.FEWEST_ROWS;
    }

    /** The weighted mean of a function of a variable, over the rows that hold it. */
    double mean(int variable, DoubleUnaryOperator function) {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            if (!Double.isNaN(values[variable][i])) {
                sum += weights[i] * function.applyAsDouble(values[variable][i]);
                total += weights[i];
            }
        }
        return sum / total;
    }
}
