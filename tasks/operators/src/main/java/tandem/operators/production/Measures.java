package tandem.operators.production;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tandem.numerics.BadInputException;
import tandem.tables.Names;
import tandem.tables.Table;
import tandem.tables.formula.Formula;
import tandem.tables.io.ColumnRequest;
import tandem.tables.io.TableReader;

/** Options that name a file's columns or formulas in them, and the columns that they need. */
final class Measures {
    /** No log of output or an input is this large. */
    private static final double LARGEST_LOG = 50;

    private final TableReader reader;
    private final Map<String, ColumnRequest> requests = new LinkedHashMap<>();

    Measures(TableReader reader) {
        this.reader = reader;
    }

    /** Cuts a list at the commas that are outside parentheses. */
    static List<String> split(String text) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            char next = i < text.length() ? text.charAt(i) : ',';
            depth += next == '(' ? 1 : next == ')' ? -1 : 0;
            if (next == ',' && (depth <= 0 || i == text.length())) {
                items.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        return items;
    }

    /** Several measures, separated by commas or, if all are columns, by spaces. */
    List<String> list(String text) {
        List<String> words = List.of(text.strip().split("\\s+"));
        boolean columns = reader.find(text).isEmpty()
                && words.stream().allMatch(word -> reader.find(word).isPresent());
        return columns ? words : split(text);
    }

    /** Whether the file has every column of a measure. */
    boolean has(String text) {
        try {
            return parse(text).variables().stream()
                    .allMatch(name -> reader.find(name).isPresent());
        } catch (BadInputException aColumnOfAnotherFile) {
            return false;
        }
    }

    /** Notes the columns that an option's value needs. */
    Formula add(String option, String text) {
        Formula formula;
        try {
            formula = parse(text);
        } catch (BadInputException e) {
            throw new BadInputException("Option " + option + ": " + e.getMessage(), e);
        }
        for (String name : formula.variables()) {
            require(option, name);
            if (formula.numericVariables().contains(name)) {
                requests.put(name, ColumnRequest.number(name));
            } else {
                requests.putIfAbsent(name, ColumnRequest.automatic(name));
            }
        }
        return formula;
    }

    void require(String option, String column) {
        if (reader.find(column).isEmpty()) {
            throw new BadInputException(reader.fileName() + " has no column \"" + column + "\"; name the right one with"
                    + " --set " + option + "=COLUMN. " + Names.suggest(column, reader.names()));
        }
    }

    Table read(List<ColumnRequest> others) {
        List<ColumnRequest> all = new ArrayList<>(others);
        all.addAll(requests.values());
        return reader.read(all);
    }

    /** A measure's values in logs, with NaN for any that is not finite. */
    static double[] values(Formula formula, Table table, boolean takeLogs) {
        return Arrays.stream(formula.evaluate(table))
                .map(value -> takeLogs ? StrictMath.log(value) : value)
                .map(value -> Double.isFinite(value) ? value : Double.NaN)
                .toArray();
    }

    static boolean looksLikeLevels(double[] values) {
        return Arrays.stream(values).anyMatch(value -> value > LARGEST_LOG);
    }

    private Formula parse(String text) {
        return reader.find(text).isPresent() ? Formula.variable(text) : Formula.parse(text);
    }
}
