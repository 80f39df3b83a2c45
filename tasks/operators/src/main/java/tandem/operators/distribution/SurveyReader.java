package tandem.operators.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tandem.numerics.BadInputException;
import tandem.operators.internal.YamlNode;
import tandem.tables.Frequency;
import tandem.tables.Names;
import tandem.tables.NumberColumn;
import tandem.tables.Source;
import tandem.tables.Table;
import tandem.tables.Times;
import tandem.tables.formula.Formula;
import tandem.tables.io.ColumnRequest;
import tandem.tables.io.ReadOptions;
import tandem.tables.io.TableReader;

/** Reads just the needed columns of one file of a survey, and cuts its rows into waves. */
final class SurveyReader {
    // No formula needs a name that starts with a space.
    private static final String TIME = " time";
    private static final String CLUSTER = " cluster";

    private final SurveysFile surveys;
    private final SurveysFile.Entry entry;
    private final SurveysFile.Part part;
    private final TableReader reader;
    private final Map<String, ColumnRequest> requests = new LinkedHashMap<>();
    private final Map<String, Formula> columns = new LinkedHashMap<>();
    private final Optional<Formula> weight;
    private final Optional<Formula> keep;
    private final Optional<Formula> computedTime;
    private final List<String> replicates;
    private final Table table;
    private int dropped;

    SurveyReader(SurveysFile surveys, SurveysFile.Entry entry, SurveysFile.Part part, Source file, ReadOptions usual) {
        this.surveys = surveys;
        this.entry = entry;
        this.part = part;
        ReadOptions options = part.setting("missing")
                .map(codes -> usual.withMissing(
                        codes.list().stream().map(YamlNode::text).toList()))
                .orElse(usual);
        options = part.setting("sheet")
                .map(YamlNode::text)
                .map(options::withSheet)
                .orElse(options);
        options = part.setting("zip_member")
                .map(YamlNode::text)
                .map(options::withZipMember)
                .orElse(options);
        reader = TableReader.of(file, options);
        YamlNode named = part.setting("columns").orElseGet(() -> entry.node().get("columns"));
        named.map()
                .forEach(
                        (name, node) -> columns.put(SurveysFile.known(name, node, surveys.variables()), formula(node)));
        weight = part.setting("weight").map(this::formula);
        keep = part.setting("keep").map(this::formula);
        computedTime = part.period().isPresent() ? Optional.empty() : requestTime();
        part.setting("cluster")
                .ifPresent(node -> requests.put(
                        CLUSTER,
                        ColumnRequest.identifier(column(node.text(), node)).as(CLUSTER)));
        replicates =
                part.setting("replicate_weights").map(this::replicateColumns).orElse(List.of());
        replicates.forEach(name -> requests.put(name, ColumnRequest.number(name)));
        table = reader.read(List.copyOf(requests.values()));
    }

    /** Rows that pass {@code keep} but have no time, no weight or no variable. Known once the waves are made. */
    int dropped() {
        return dropped;
    }

    List<String> notes() {
        return reader.notes();
    }

    List<Households> waves() {
        int rows = table.rowCount();
        double[] kept = keep.map(f -> f.evaluate(table)).orElseGet(() -> filled(1));
        double[] weights = weight.map(f -> f.evaluate(table)).orElseGet(() -> filled(1));
        double[][] values = surveys.variables().stream()
                .map(name -> columns.containsKey(name) ? columns.get(name).evaluate(table) : filled(Double.NaN))
                .map(column -> Arrays.stream(column)
                        .map(x -> Double.isFinite(x) ? x : Double.NaN)
                        .toArray())
                .toArray(double[][]::new);
        int[] quarters = quarters();
        SortedMap<Integer, IntStream.Builder> byQuarter = new TreeMap<>();
        for (int i = 0; i < rows; i++) {
            if (kept[i] == 0 || Double.isNaN(kept[i])) {
                continue;
            }
            requireWeight(weights[i], i, "the weight");
            boolean any = false;
            for (double[] variable : values) {
                any |= !Double.isNaN(variable[i]);
            }
            if (any && weights[i] > 0 && quarters[i] != Times.MISSING) {
                byQuarter.computeIfAbsent(quarters[i], q -> IntStream.builder()).add(i);
            } else {
                dropped++;
            }
        }
        if (byQuarter.isEmpty()) {
            throw part.own()
                    .error("No row of " + reader.fileName() + " passes keep and has a time, a weight and a variable.");
        }
        List<Households> waves = new ArrayList<>();
        byQuarter.forEach(
                (quarter, members) -> waves.add(wave(quarter, members.build().toArray(), values, weights)));
        return waves;
    }

    private Households wave(int quarter, int[] rows, double[][] values, double[] weights) {
        List<double[]> replicateWeights = new ArrayList<>();
        for (String name : replicates) {
            double[] all = table.numbers(name);
            Arrays.stream(rows).forEach(i -> requireWeight(all[i], i, "the replicate weight " + name));
            // Files such as the SCF's leave the weight of a household that a replicate omits blank.
            replicateWeights.add(Arrays.stream(rows)
                    .mapToDouble(i -> Double.isNaN(all[i]) ? 0 : all[i])
                    .toArray());
        }
        double scale = part.setting("replicate_scale").map(YamlNode::number).orElse(1.0 / (replicates.size() - 1));
        if (!replicates.isEmpty() && !(scale > 0)) {
            throw part.own().error("replicate_scale must be positive.");
        }
        return new Households(
                new WaveLabel(
                        entry.design(quarter),
                        quarter,
                        surveys.variables(),
                        surveys.atoms(),
                        entry.timings(),
                        entry.seasonal()),
                Arrays.stream(values).map(column -> select(column, rows)).toArray(double[][]::new),
                select(weights, rows),
                clusters(rows),
                replicateWeights,
                replicates.isEmpty() ? 0 : scale);
    }

    /** Numbered within the wave, so that no other wave's rows change its table. */
    private int[] clusters(int[] rows) {
        int[] clusters = IntStream.range(0, rows.length).toArray();
        Map<String, Integer> numbers = new HashMap<>();
        for (int k = 0; table.has(CLUSTER) && k < rows.length; k++) {
            String id = table.column(CLUSTER).text(rows[k]);
            if (id.isEmpty()) {
                throw new BadInputException(
                        reader.place(rows[k]) + ": the cluster is missing. Fill it in, or drop the row with keep.");
            }
            numbers.putIfAbsent(id, numbers.size());
            clusters[k] = numbers.getOrDefault(id, 0);
        }
        return clusters;
    }

    private int[] quarters() {
        Times times = part.period()
                .map(period -> Times.parse(period, part.own().place()))
                .or(() -> computedTime.map(formula -> Times.parse(
                        new NumberColumn(formula.evaluate(table)), Optional.empty(), Optional.empty(), reader::place)))
                .orElseGet(() -> Times.of(table, TIME));
        int offset = times.frequency() == Frequency.ANNUAL ? quarterOfYear() - 1 : 0;
        int[] quarters = new int[table.rowCount()];
        for (int i = 0; i < quarters.length; i++) {
            int row = part.period().isPresent() ? 0 : i;
            quarters[i] = times.isMissing(row)
                    ? Times.MISSING
                    : times.frequency().convert(times.periods()[row], Frequency.QUARTERLY) + offset;
            if (!times.isMissing(row) && (quarters[i] < 4 * 1800 || quarters[i] > 4 * 2400)) {
                throw new BadInputException(reader.place(i) + ": the time " + times.label(row)
                        + " is not a calendar year or quarter. Give time as a formula, such as year + 1900.");
            }
        }
        return quarters;
    }

    private int quarterOfYear() {
        YamlNode node = part.setting("quarter")
                .orElseThrow(() -> entry.node()
                        .error("The times of survey " + entry.name()
                                + " are years. Say in which quarter its waves fall, as in quarter: 2."));
        if (!node.text().matches("[Qq]?[1-4]")) {
            throw node.error("A quarter is 1, 2, 3 or 4, not \"" + node.text() + "\".");
        }
        return node.text().charAt(node.text().length() - 1) - '0';
    }

    private Optional<Formula> requestTime() {
        Optional<YamlNode> node = part.setting("time");
        String time = node.map(n -> n.list().stream().map(YamlNode::text).collect(Collectors.joining(",")))
                .or(reader::timeColumn)
                .orElseThrow(() -> entry.node().error("Name the time column of " + reader.fileName() + " with time."));
        if (node.isPresent()
                && !Arrays.stream(time.split(","))
                        .allMatch(name -> reader.find(name).isPresent())) {
            return Optional.of(formula(node.get()));
        }
        requests.put(TIME, ColumnRequest.time(time).as(TIME));
        return Optional.empty();
    }

    private Formula formula(YamlNode node) {
        String text = node.text();
        Formula formula;
        try {
            formula = reader.find(text).isPresent() ? Formula.variable(text) : Formula.parse(text);
        } catch (BadInputException e) {
            throw node.error(String.valueOf(e.getMessage()));
        }
        for (String name : formula.variables()) {
            column(name, node);
            if (formula.numericVariables().contains(name)) {
                requests.put(name, ColumnRequest.number(name));
            } else {
                requests.putIfAbsent(name, ColumnRequest.automatic(name));
            }
        }
        return formula;
    }

    /** Listed columns, where wt* stands for all that start with wt. */
    private List<String> replicateColumns(YamlNode node) {
        List<String> names = new ArrayList<>();
        for (YamlNode item : node.list()) {
            String text = item.text();
            if (text.endsWith("*")) {
                reader.names().stream()
                        .filter(name -> name.regionMatches(true, 0, text, 0, text.length() - 1))
                        .filter(name -> weight.stream()
                                .flatMap(w -> w.variables().stream())
                                .noneMatch(name::equalsIgnoreCase))
                        .forEach(names::add);
            } else {
                names.add(column(text, item));
            }
        }
        if (names.size() < 2) {
            throw node.error(
                    "This names " + names.size() + " columns of " + reader.fileName() + "; at least two are needed.");
        }
        return names;
    }

    private String column(String name, YamlNode node) {
        if (reader.find(name).isEmpty()) {
            throw node.error(
                    reader.fileName() + " has no column \"" + name + "\". " + Names.suggest(name, reader.names()));
        }
        return name;
    }

    private void requireWeight(double value, int row, String what) {
        if (value < 0 || Double.isInfinite(value)) {
            throw new BadInputException(
                    reader.place(row) + ": " + what + " is " + NumberColumn.format(value) + " in survey " + entry.name()
                            + ". Weights cannot be negative or infinite: correct it, or drop the row with keep.");
        }
    }

    private double[] filled(double value) {
        double[] column = new double[table.rowCount()];
        Arrays.fill(column, value);
        return column;
    }

    private static double[] select(double[] column, int[] rows) {
        return Arrays.stream(rows).mapToDouble(i -> column[i]).toArray();
    }
}
