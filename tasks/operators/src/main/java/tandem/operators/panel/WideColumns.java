package tandem.operators.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tandem.numerics.BadInputException;
import tandem.tables.Column;
import tandem.tables.Frequency;
import tandem.tables.NumberColumn;
import tandem.tables.Table;
import tandem.tables.TextColumn;
import tandem.tables.Times;
import tandem.tables.formula.Formula;

/** The columns of a wide panel that end in a time, such as inc1990 and inc_1991, by their stub. */
final class WideColumns {
    private static final Pattern DATED =
            Pattern.compile("(.*?[^0-9_. ])[_. ]?([0-9]{4}[_ -]?[qm][0-9]{1,2}|[0-9]{1,4})", Pattern.CASE_INSENSITIVE);

    private static final List<String> NAMES_OF_ENDING = List.of("time", "year", "wave");

    private final String file;
    // Stub in lower case, then column, then its ending.
    private final Map<String, Map<String, String>> stubs = new LinkedHashMap<>();

    WideColumns(String file, List<String> header) {
        this.file = file;
        for (String column : header) {
            Matcher match = DATED.matcher(column.strip());
            if (match.matches()) {
                stubs.computeIfAbsent(key(match.group(1)), stub -> new LinkedHashMap<>())
                        .put(column, match.group(2).replace("_", ""));
            }
        }
        stubs.values().removeIf(columns -> columns.size() < 2);
    }

    boolean has(String stub) {
        return stubs.containsKey(key(stub));
    }

    List<String> stubs() {
        return List.copyOf(stubs.keySet());
    }

    List<String> columns(String stub) {
        return List.copyOf(endings(stub).keySet());
    }

    /** The distinct times of some stubs' columns, ascending. */
    Times waves(List<String> names) {
        Times all = parse(
                names.stream().flatMap(stub -> endings(stub).values().stream()).toList());
        return Times.of(
                all.frequency(),
                Arrays.stream(all.periods()).distinct().sorted().toArray());
    }

    /** The waves on the calendar, by a formula in the number that ends their columns' names. */
    Times converted(Times waves, Formula time, Optional<Frequency> frequency) {
        double[] endings = Arrays.stream(waves.periods())
                .mapToDouble(waves.frequency()::inYears)
                .toArray();
        Table scope = Table.empty();
        for (String name : NAMES_OF_ENDING) {
            scope = scope.with(name, endings);
        }
        if (!NAMES_OF_ENDING.containsAll(time.variables())) {
            throw new BadInputException(file + " is wide, so the option time may use only time, year or wave, which"
                    + " stand for the number that ends a column's name, as in year + 1900.");
        }
        return Times.parse(
                new NumberColumn(time.evaluate(scope)),
                frequency,
                Optional.empty(),
                k -> file + ", time " + time + " of wave " + waves.label(k));
    }

    /** Refuses two-digit years that cross a century, as inc98 and inc00 would put 2000 first. */
    Times checked(Times waves) {
        int[] periods = waves.periods();
        for (int k = 1; k < periods.length; k++) {
            if (periods[periods.length - 1] < 100 && periods[k] - periods[k - 1] > 25) {
                throw new BadInputException(file + " has columns that end in " + periods[k - 1] + " and " + periods[k]
                        + ", which look like years of two centuries. Convert them, as in --set time='year + ifelse(year < "
                        + periods[k] + ", 2000, 1900)'.");
            }
        }
        return waves;
    }

    /** A stub's columns one below the other, wave by wave; missing for a wave that it lacks. */
    Column stacked(String stub, Table wide, Times waves) {
        List<String> columns = columns(stub);
        int[] periods = parse(List.copyOf(endings(stub).values())).periods();
        int people = wide.rowCount();
        int[] source = new int[Math.multiplyExact(waves.size(), people)];
        Arrays.fill(source, -1);
        List<Table> pieces = new ArrayList<>();
        for (int k = 0; k < periods.length; k++) {
            int wave = Arrays.binarySearch(waves.periods(), periods[k]);
            if (wave < 0 || people > 0 && source[wave * people] >= 0) {
                throw new BadInputException(file + ": the time in the name of column " + columns.get(k)
                        + " repeats another column's or has another frequency. Rename it.");
            }
            for (int person = 0; person < people; person++) {
                source[wave * people + person] = k * people + person;
            }
            pieces.add(Table.empty().with(stub, wide.column(columns.get(k))));
        }
        return RawPanel.gather(Table.stack(pieces).column(stub), source);
    }

    private Map<String, String> endings(String stub) {
        return stubs.getOrDefault(key(stub), Map.of());
    }

    private Times parse(List<String> endings) {
        return Times.parse(
                TextColumn.of(endings),
                Optional.empty(),
                Optional.empty(),
                k -> file + ", the column whose name ends in " + endings.get(k));
    }

    private static String key(String stub) {
        return stub.toLowerCase(Locale.ROOT);
    }
}
