package tandem.operators.production;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import tandem.econometrics.production.FirmPanel;
import tandem.numerics.BadInputException;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.ReadingOptions;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.combined.internal.PanelIndex;
import tandem.operators.internal.ReadingNotes;
import tandem.tables.Table;
import tandem.tables.TableBuilder;
import tandem.tables.TextColumn;
import tandem.tables.Times;
import tandem.tables.formula.Formula;
import tandem.tables.io.ColumnRequest;
import tandem.tables.io.TableReader;

/** Reads a firm panel, and keeps the rows that have output and every input. */
final class CleanFirms implements Operator<CleanFirms.Settings> {
    // No formula can spell these.
    private static final String ID = "`id";
    private static final String TIME = "`time";

    record Settings(
            @Option(value = "The column that identifies a firm.", orElse = "id")
            String id,

            @Option("The time column, if it is not called year, date, time or period.")
            Optional<String> time,

            @Option(value = "Log value added: a column or formula.", orElse = "output")
            String output,

            @Option(value = "Log labour: one column or formula, or several separated by commas.", orElse = "labor")
            String labor,

            @Option(value = "Log capital: a column or formula.", orElse = "capital")
            String capital,

            @Option(value = "Log investment, the proxy for productivity: a column or formula.", orElse = "investment")
            String investment,

            @Option(value = "Whether to take logs, for output, inputs and aggregates in levels.", orElse = "false")
            boolean log,

            @Option("A formula that is true in the rows to keep.")
            Optional<String> keep,

            @Option(value = "Periods from one wave of the panel to the next.", orElse = "1", min = 1, max = 1000)
            int step,

            ReadingOptions reading) {}

    @Override
    public Signature<Settings> signature() {
        return Signature.of(
                        "clean-firms", "Prepares a firm panel for estimating a production function.", Settings.class)
                .input("panel", "One row a firm and period.")
                .output("firms", "The complete rows, in logs and in order.");
    }

    @Override
    public Results run(Inputs inputs, Settings settings) {
        TableReader reader = settings.reading().open(inputs.file("panel"));
        Measures measures = new Measures(reader);
        Map<String, String> texts = measureTexts(settings, measures);
        Map<String, Formula> formulas = new LinkedHashMap<>();
        texts.forEach((column, text) -> formulas.put(column, measures.add(column.replaceFirst("_\\d+", ""), text)));
        Optional<Formula> keep = settings.keep().map(text -> measures.add("keep", text));
        measures.require("id", settings.id());
        String time = settings.time()
                .or(reader::timeColumn)
                .orElseThrow(() -> new BadInputException(reader.fileName()
                        + " has no column with a usual name for time. Name it with --set time=COLUMN."));
        Table raw = measures.read(List.of(
                ColumnRequest.identifier(settings.id()).as(ID),
                ColumnRequest.time(time).as(TIME)));

        Results results = new Results();
        ReadingNotes.report(reader, "the panel", results);
        Rows rows = new Rows(raw);
        keep.map(formula -> formula.evaluate(raw))
                .ifPresent(passes -> rows.retain("that pass keep", row -> Math.abs(passes[row]) > 0));
        rows.refuseDuplicates(reader);
        Table logs = Table.empty();
        for (Map.Entry<String, Formula> measure : formulas.entrySet()) {
            String text = String.valueOf(texts.get(measure.getKey()));
            double[] values = Measures.values(measure.getValue(), raw, settings.log());
            rows.retain("with " + (settings.log() ? "positive " : "") + text, row -> !Double.isNaN(values[row]));
            if (Measures.looksLikeLevels(values)) {
                results.warning("%s is too large to be a logarithm. If the data are in levels, set log=true.", text);
            }
            logs = logs.with(measure.getKey(), values).withAttribute(measure.getKey(), text);
        }
        Table firms = logs.select(rows.kept)
                .with("firm", rows.firms())
                .with("period", rows.waves(settings.step(), reader))
                .withAttribute(FirmTable.LOG, Boolean.toString(settings.log()));
        FirmPanel panel = FirmTable.panel(firms);
        int[] followers =
                IntStream.range(0, firms.rowCount()).filter(panel::hasLag).toArray();
        rows.attrition.row(
                "also seen in the wave before",
                followers.length,
                Arrays.stream(followers)
                        .map(row -> panel.firm()[row])
                        .distinct()
                        .count());
        return results.table("firms", firms)
                .exhibit(
                        "firm_attrition",
                        "Rows and firms left after each rule. The first stage uses the last line but one, and the second"
                                + " stage the last.",
                        rows.attrition.build());
    }

    private static Map<String, String> measureTexts(Settings settings, Measures measures) {
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put(FirmTable.OUTPUT, settings.output());
        List<String> labor = measures.list(settings.labor());
        for (int j = 0; j < labor.size(); j++) {
            texts.put(FirmTable.labor(j), labor.get(j));
        }
        texts.put(FirmTable.CAPITAL, settings.capital());
        texts.put(FirmTable.INVESTMENT, settings.investment());
        return texts;
    }

    /** The rows still in the sample, in order of firm and time. */
    private static final class Rows {
        final TableBuilder attrition = Table.withHeader("rule", "rows", "firms");
        private final Table raw;
        private final int[] units;
        private final Times times;
        private int[] kept;

        Rows(Table raw) {
            this.raw = raw;
            units = PanelIndex.number((TextColumn) raw.column(ID));
            times = Times.of(raw, TIME);
            kept = new PanelIndex(units, times.periods()).rows();
            attrition.row(
                    "in the file", raw.rowCount(), Arrays.stream(units).max().orElse(-1) + 1);
            retain("with an id and a time", _ -> true);
        }

        void retain(String rule, IntPredicate test) {
            kept = Arrays.stream(kept).filter(test).toArray();
            if (kept.length == 0) {
                throw new BadInputException("The panel has no rows " + rule + " left. Check that option and the data.");
            }
            attrition.row(rule, kept.length, firms()[kept.length - 1] + 1);
        }

        void refuseDuplicates(TableReader reader) {
            for (int i = 1; i < kept.length; i++) {
                if (units[kept[i]] == units[kept[i - 1]] && times.periods()[kept[i]] == times.periods()[kept[i - 1]]) {
                    throw new BadInputException(reader.place(kept[i - 1]) + " and " + reader.place(kept[i])
                            + " are both firm " + raw.column(ID).text(kept[i]) + " in " + times.label(kept[i])
                            + ". Remove one, or check the options id and time.");
                }
            }
        }

        int[] firms() {
            int[] firms = new int[kept.length];
            for (int i = 1; i < kept.length; i++) {
                firms[i] = firms[i - 1] + (units[kept[i]] == units[kept[i - 1]] ? 0 : 1);
            }
            return firms;
        }

        int[] waves(int step, TableReader reader) {
            int[] periods = times.periods();
            int first = Arrays.stream(kept).map(row -> periods[row]).min().orElseThrow();
            for (int row : kept) {
                if ((periods[row] - first) % step != 0) {
                    throw new BadInputException(
                            reader.place(row) + ": " + times.label(row) + " is not a whole number of"
                                    + " steps of " + step + " after "
                                    + times.frequency().label(first)
                                    + ". Change step, or drop such rows with keep.");
                }
            }
            return Arrays.stream(kept).map(row -> (periods[row] - first) / step).toArray();
        }
    }
}
