package tandem.operators.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tandem.econometrics.panel.Aggregate;
import tandem.numerics.BadInputException;
import tandem.operators.Inputs;
import tandem.operators.Results;
import tandem.operators.internal.ReadingNotes;
import tandem.operators.panel.Controls.Form;
import tandem.operators.panel.Controls.Part;
import tandem.operators.panel.internal.Categories;
import tandem.tables.Frequency;
import tandem.tables.Names;
import tandem.tables.NumberColumn;
import tandem.tables.Table;
import tandem.tables.Times;
import tandem.tables.formula.Formula;
import tandem.tables.io.ColumnRequest;
import tandem.tables.io.ReadOptions;
import tandem.tables.io.TableReader;

/** Settles which of a file's columns play which part, and reads just those, from a long or a wide panel. */
final class PanelFile {
    private static final List<String> USUAL_IDS =
            List.of("id", "person", "pid", "person_id", "personid", "individual", "household", "hhid");
    private static final int COLUMNS_SHOWN = 20;
    private static final List<String> USUAL_INCOMES = List.of("income", "earnings");
    // One name, or two as in year,quarter.
    private static final Pattern COLUMN_NAMES =
            Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_. ]*([,+] *[\\p{L}_][\\p{L}\\p{N}_. ]*)?");
    // No formula needs a name that starts with a space, as the reader ignores stray ones.
    private static final String ID = " id";
    private static final String TIME = " time";

    private final TableReader reader;
    private final Optional<TableReader> deflator;
    private final WideColumns wide;
    private final boolean isWide;
    private final String time;
    private final Optional<Formula> computedTime;
    private final List<String> ids;
    private final Formula income;
    private final Optional<Formula> age;
    private final Optional<Formula> weight;
    private final Optional<Formula> group;
    private final List<String> joined = new ArrayList<>();
    private final RawPanel panel;

    PanelFile(Inputs inputs, CleanPanelOptions options) {
        reader = options.reading().open(inputs.file("panel"));
        deflator = inputs.has("deflator")
                ? Optional.of(TableReader.of(inputs.file("deflator"), deflatorOptions(options)))
                : Optional.empty();
        wide = new WideColumns(reader.fileName(), reader.names());
        Optional<String> named = options.time().or(this::usualTime);
        income = formula("income", options.income().orElseGet(this::usualIncome));
        isWide = named.map(name -> !has(name.split("[,+]")[0].strip())).orElse(true)
                && income.variables().stream().anyMatch(name -> !has(name) && wide.has(name));
        time = isWide ? named.orElse("time") : named.orElseThrow(this::noTime);
        computedTime = has(time) || COLUMN_NAMES.matcher(time).matches()
                ? Optional.empty()
                : Optional.of(formula("time", time));
        ids = options.id().isEmpty() ? List.of(usualId()) : options.id();
        age = options.age()
                .or(() -> Optional.of("age").filter(name -> has(name) || isStub(name)))
                .map(text -> formula("age", text));
        if (age.isEmpty() && (options.rules().usesAge() || options.repairAge())) {
            throw new BadInputException(reader.fileName() + " has no column \"age\", which the rules on age need. Name"
                    + " one with --set age=COLUMN, or give a formula such as year - birth_year.");
        }
        weight = options.weight().map(text -> formula("weight", text));
        group = options.group().map(text -> formula("group", text));
        panel = read(neededNames(options), options.reading().timeFrequency());
        derivedAge().ifPresent(formula -> panel.add("age", formula.evaluate(panel)));
    }

    RawPanel panel() {
        return panel;
    }

    Formula income() {
        return income;
    }

    Optional<Formula> age() {
        return age;
    }

    Optional<Formula> weight() {
        return weight;
    }

    Optional<Formula> group() {
        return group;
    }

    boolean hasAge() {
        return age.isPresent();
    }

    /** Whether a name stands for the time: the time column's does, and "time" unless it is another column. */
    boolean isTime(String name) {
        return name.equalsIgnoreCase(time) || name.equals("time") && !has(name);
    }

    boolean isAge(String name) {
        return name.equalsIgnoreCase("age")
                || age.filter(Formula::isVariable)
                        .filter(formula -> formula.variables().getFirst().equalsIgnoreCase(name))
                        .isPresent();
    }

    /** Reports what the reader assumed, and what would otherwise make rows vanish or mislead without a word. */
    void warn(Sample sample, Results results) {
        ReadingNotes.report(reader, "the panel", results);
        deflator.ifPresent(file -> ReadingNotes.report(file, "the deflator", results));
        if (isWide && age.isPresent() && age.get().variables().stream().allMatch(this::has)) {
            results.warning("The wide panel has one age for all waves. If it is the age in 1990, say, add"
                    + " --set age='age + time - 1990'.");
        }
        for (String name : joined) {
            double[] values = Formula.variable(name).evaluate(panel);
            int[] periods = Arrays.stream(sample.rows())
                    .filter(row -> Double.isNaN(values[row]))
                    .map(sample::period)
                    .distinct()
                    .sorted()
                    .toArray();
            if (periods.length > 0) {
                results.warning(
                        "The deflator lacks %s in %d of the panel's periods, first in %s. Rows that need it are dropped.",
                        name, periods.length, panel.times().frequency().label(periods[0]));
            }
        }
    }

    /** Each name that some option uses, and whether it must be a number. */
    private Map<String, Boolean> neededNames(CleanPanelOptions options) {
        Map<String, Boolean> names = new LinkedHashMap<>();
        SampleRules rules = options.rules();
        Stream.of(Optional.of(income), age, weight, options.keep(), rules.minIncome(), rules.topCoded())
                .flatMap(Optional::stream)
                .forEach(formula -> need(names, formula, true));
        group.ifPresent(formula -> need(names, formula, !formula.isVariable()));
        for (Part part : options.controls().parts()) {
            Formula formula = part.formula();
            if (part.form() != Form.TREND && !isAge(part.name())) {
                need(names, formula, part.form() == Form.POLYNOMIAL || !formula.isVariable());
            }
        }
        names.keySet().removeIf(name -> isTime(name) || name.equals("year") && !has(name));
        derivedAge().ifPresent(_ -> names.remove("age"));
        return names;
    }

    /** The option age, if "age" in other formulas can mean nothing else. */
    private Optional<Formula> derivedAge() {
        return age.filter(
                formula -> !has("age") && !isStub("age") && !formula.variables().contains("age"));
    }

    private static void need(Map<String, Boolean> names, Formula formula, boolean computed) {
        List<String> numeric = computed ? formula.numericVariables() : List.of();
        formula.variables().forEach(name -> names.merge(name, numeric.contains(name), Boolean::logicalOr));
    }

    private RawPanel read(Map<String, Boolean> names, Optional<Frequency> frequency) {
        List<ColumnRequest> requests = new ArrayList<>();
        ids.forEach(id -> requests.add(ColumnRequest.identifier(id).as(ID + id)));
        if (computedTime.isPresent() && !isWide) {
            computedTime.get().variables().forEach(name -> names.put(name, true));
        } else if (!isWide) {
            requests.add(ColumnRequest.time(time).as(TIME));
        }
        List<String> own = new ArrayList<>();
        names.forEach((name, numeric) -> {
            if (!has(name) && !isStub(name) && deflator.isPresent()) {
                if (deflator.get().find(name).isEmpty()) {
                    throw unknownInBoth(name, deflator.get());
                }
                joined.add(name);
                return;
            }
            own.add(name);
            for (String column : isStub(name) ? wide.columns(name) : List.of(name)) {
                requests.add(numeric ? ColumnRequest.number(column) : ColumnRequest.automatic(column));
            }
        });
        Table table = reader.read(requests);
        Categories people = ids.stream()
                .map(id -> Categories.of(table.column(ID + id)))
                .reduce(Categories::crossed)
                .orElseThrow();
        if (isWide) {
            return reshaped(table, own, people, frequency);
        }
        Times times = computedTime
                .map(formula -> Times.parse(
                        new NumberColumn(formula.evaluate(table)),
                        frequency,
                        Optional.empty(),
                        row -> reader.place(row) + ", time " + formula))
                .orElseGet(() -> Times.of(table, TIME));
        return new RawPanel(reader.fileName(), withSeries(table.only(own), times), people, times, reader::place);
    }

    private RawPanel reshaped(Table table, List<String> names, Categories people, Optional<Frequency> frequency) {
        Times waves = wide.waves(names.stream().filter(this::isStub).toList());
        int count = table.rowCount();
        int[] source = new int[Math.multiplyExact(count, waves.size())];
        Arrays.setAll(source, row -> row % count);
        int[] periods = new int[source.length];
        Times dated = computedTime
                .map(formula -> wide.converted(waves, formula, frequency))
                .orElseGet(() -> wide.checked(waves));
        Arrays.setAll(periods, row -> dated.periods()[row / count]);
        Table stacked = Table.empty();
        for (String name : names) {
            stacked = stacked.with(
                    name,
                    isStub(name)
                            ? wide.stacked(name, table, waves)
                            : table.column(name).select(source));
        }
        Times times = Times.of(dated.frequency(), periods);
        Categories repeated = new Categories(
                Arrays.stream(source).map(row -> people.codes()[row]).toArray(), people.count(), people.label());
        return new RawPanel(
                reader.fileName(), withSeries(stacked, times), repeated, times, row -> reader.place(row % count));
    }

    private Table withSeries(Table columns, Times times) {
        if (deflator.isPresent() && joined.isEmpty()) {
            throw new BadInputException(
                    "No formula uses a column of the deflator " + deflator.get().fileName()
                            + ". Name one, as in --set income='earnings / "
                            + deflator.get().names().getLast()
                            + "'. A column of the panel hides one of the same name.");
        }
        Table extended = columns;
        for (String name : joined) {
            Aggregate series = new SeriesFile(deflator.orElseThrow(), name).on(times.frequency());
            extended = extended.with(
                    name,
                    Arrays.stream(times.periods())
                            .mapToDouble(period -> period == Times.MISSING ? Double.NaN : series.at(period))
                            .toArray());
        }
        return extended;
    }

    /** The column of that name if there is one, however odd the name, and otherwise a formula. */
    private Formula formula(String option, String text) {
        try {
            return has(text) || wide.has(text) ? Formula.variable(text) : Formula.parse(text);
        } catch (BadInputException e) {
            throw new BadInputException(
                    "Option " + option + " is neither a column of " + reader.fileName() + " nor a formula. "
                            + e.getMessage(),
                    e);
        }
    }

    private boolean has(String column) {
        return reader.find(column).isPresent();
    }

    private boolean isStub(String name) {
        return isWide && !has(name) && wide.has(name);
    }

    /** In a panel, a month or date beside the year is more often that of the interview than the period. */
    private Optional<String> usualTime() {
        return has("year") && !has("quarter") && !has("qtr")
                ? Optional.of("year")
                : reader.timeColumn().or(() -> reader.find("wave"));
    }

    /** With two candidates, one may be a number that changes between waves, so neither is assumed. */
    private String usualId() {
        return only(USUAL_IDS.stream().filter(this::has).toList(), "id", "identifies a person");
    }

    private String usualIncome() {
        return only(
                USUAL_INCOMES.stream()
                        .filter(name -> has(name) || wide.has(name))
                        .toList(),
                "income",
                "is income");
    }

    private String only(List<String> found, String option, String role) {
        if (found.size() == 1) {
            return found.getFirst();
        }
        String choices = found.isEmpty() ? someColumns() : "It has " + String.join(" and ", found) + ".";
        throw new BadInputException("Say which column of " + reader.fileName() + " " + role + ", with --set " + option
                + "=COLUMN. " + choices);
    }

    private String someColumns() {
        List<String> names = reader.names();
        return "It has " + String.join(", ", names.subList(0, Math.min(names.size(), COLUMNS_SHOWN)))
                + (names.size() > COLUMNS_SHOWN ? " and more." : ".");
    }

    private BadInputException noTime() {
        String hint = wide.stubs().isEmpty()
                ? ""
                : " If the panel is wide, name income by the start of its columns' names, as in --set income="
                        + wide.stubs().getFirst() + ".";
        return new BadInputException("Say which column of " + reader.fileName() + " is the time, with --set"
                + " time=COLUMN. " + someColumns() + hint);
    }

    private BadInputException unknownInBoth(String name, TableReader series) {
        List<String> known = new ArrayList<>(reader.names());
        known.addAll(series.names());
        return new BadInputException("Neither " + reader.fileName() + " nor " + series.fileName() + " has a column \""
                + name + "\". " + Names.suggest(name, known));
    }

    /** The two files seldom share a layout, so only the options that cannot be told from the content carry over. */
    private static ReadOptions deflatorOptions(CleanPanelOptions options) {
        ReadOptions shared =
                ReadOptions.withDefaults().withMissing(options.reading().missing());
        return options.reading().dateOrder().map(shared::withDateOrder).orElse(shared);
    }
}
