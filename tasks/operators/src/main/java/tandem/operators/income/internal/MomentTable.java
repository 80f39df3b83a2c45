package tandem.operators.income.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import tandem.econometrics.income.Autocovariances;
import tandem.econometrics.income.Autocovariances.Block;
import tandem.econometrics.income.IncomeSample;
import tandem.econometrics.income.MomentKind;
import tandem.econometrics.income.Span;
import tandem.numerics.BadInputException;
import tandem.operators.Options;
import tandem.operators.panel.internal.CleanPanel;
import tandem.tables.Frequency;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/**
 * The table {@code moments}: a row for each moment, with its panel, its value and, in {@code omega_1, ...}, its
 * covariance with the moments of its own panel, or with all those of its kind if panels overlap.
 */
public final class MomentTable {
    private static final String FREQUENCY = "frequency";
    private static final String OVERLAP = "overlap";
    private static final String DESIGN = "design.";

    private final Table table;

    private MomentTable(Table table) {
        this.table = table;
    }

    public static MomentTable of(Table table) {
        if (!table.attributes().containsKey(OVERLAP)) {
            throw new BadInputException("This input must be the table \"moments\" that income-moments or"
                    + " read-income-moments writes, as .arrow.");
        }
        return new MomentTable(table);
    }

    public static MomentTable of(List<Autocovariances> kinds, Frequency frequency) {
        TableBuilder rows = Table.withHeader("kind", "panel", "start", "periods", "step", "age", "people", "value");
        List<double[]> omega = new ArrayList<>();
        for (Autocovariances moments : kinds) {
            moments.jointCovariance().ifPresent(joint -> omega.addAll(List.of(joint)));
            for (Block block : moments.blocks()) {
                Span span = block.span();
                for (double value : block.values()) {
                    rows.row(
                            label(moments.kind()),
                            span.label(),
                            span.start(),
                            span.periods(),
                            span.step(),
                            span.age(),
                            block.people(),
                            value);
                }
                if (moments.jointCovariance().isEmpty()) {
                    omega.addAll(List.of(block.covariance()));
                }
            }
        }
        Table table = rows.build();
        int width = omega.stream().mapToInt(row -> row.length).max().orElse(0);
        for (int j = 0; j < width; j++) {
            double[] column = new double[omega.size()];
            for (int i = 0; i < column.length; i++) {
                column[i] = j < omega.get(i).length ? omega.get(i)[j] : Double.NaN;
            }
            table = table.with("omega_" + (j + 1), column);
        }
        return new MomentTable(table.withAttribute(FREQUENCY, label(frequency))
                .withAttribute(
                        OVERLAP,
                        Boolean.toString(kinds.getFirst().jointCovariance().isPresent())));
    }

    /** With the options that selected the sample, so that {@link #sample} can select it again. */
    public MomentTable withDesign(SampleOptions options) {
        Table marked = table;
        for (Map.Entry<String, String> option : Options.canonical(options).entrySet()) {
            marked = marked.withAttribute(DESIGN + option.getKey(), option.getValue());
        }
        return new MomentTable(marked);
    }

    public Table table() {
        return table;
    }

    public Frequency frequency() {
        return Frequency.valueOf(table.attribute(FREQUENCY).toUpperCase(Locale.ROOT));
    }

    /** The moments of one kind, if there are any. */
    public Optional<Autocovariances> moments(MomentKind kind) {
        int first = table.texts("kind").indexOf(label(kind));
        if (first < 0) {
            return Optional.empty();
        }
        int end = table.texts("kind").lastIndexOf(label(kind)) + 1;
        boolean overlap = Boolean.parseBoolean(table.attribute(OVERLAP));
        List<Block> blocks = new ArrayList<>();
        for (int row = first; row < end; row += blocks.getLast().values().length) {
            Span span = new Span(
                    whole("panel", row),
                    whole("start", row),
                    whole("periods", row),
                    whole("step", row),
                    table.numbers("age")[row],
                    frequency().periodsPerYear());
            int count = kind.count(span.periods());
            blocks.add(new Block(
                    span,
                    whole("people", row),
                    Arrays.copyOfRange(table.numbers("value"), row, row + count),
                    omega(row, overlap || !table.has("omega_1") ? 0 : count)));
        }
        return Optional.of(
                overlap
                        ? Autocovariances.overlapping(kind, blocks, omega(first, end - first))
                        : Autocovariances.of(kind, blocks));
    }

    /** The sample behind the moments, from the cleaned panel that they were computed on. */
    public IncomeSample sample(Table panel) {
        Map<String, String> options = new TreeMap<>();
        table.attributes().forEach((name, value) -> {
            if (name.startsWith(DESIGN)) {
                options.put(name.substring(DESIGN.length()), value);
            }
        });
        if (!options.isEmpty()) {
            IncomeSample sample = Options.parse(SampleOptions.class, options).select(CleanPanel.of(panel));
            double[] again =
                    Autocovariances.withoutCovariance(sample, MomentKind.LEVELS).values();
            double[] stored = moments(MomentKind.LEVELS).orElseThrow().values();
            if (again.length == stored.length && Math.abs(again[0] - stored[0]) <= 1e-9 * stored[0]) {
                return sample;
            }
        }
        throw new BadInputException(
                "The moments were not computed from this panel. Pass the one that income-moments was given.");
    }

    /** An enum's name as results spell it. */
    public static String label(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    private int whole(String column, int row) {
        return (int) table.numbers(column)[row];
    }

    private double[][] omega(int firstRow, int size) {
        double[][] omega = new double[size][];
        // The matrix is symmetric, so a stored column serves as a row.
        Arrays.setAll(omega, j -> Arrays.copyOfRange(table.numbers("omega_" + (j + 1)), firstRow, firstRow + size));
        return omega;
    }
}
