package tandem.operators.macro;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tandem.numerics.BadInputException;
import tandem.operators.macro.internal.TimeSeries;
import tandem.tables.Frequency;
import tandem.tables.Names;

/** The series on offer in a macro file and any further tables, which may have other frequencies. */
final class SeriesCatalogue {
    private static final int MOST_BY_DEFAULT = 8;
    // The first series sets the factor's sign and units, so real output leads wherever the file has it.
    private static final Pattern OUTPUT = Pattern.compile(
            "(?i)((log|ln|l)[_. ]?)?((real|r)[_. ]?)?(gdp|output)(c1|c96|[_. ]?(real|pc|per[_. ]?capita))?");

    private final MacroFile file;
    private final List<TimeSeries> further;
    private final List<String> columns;

    SeriesCatalogue(MacroFile file, List<TimeSeries> further) {
        this.file = file;
        this.further = further;
        columns = new ArrayList<>(file.columns());
        for (String name : furtherNames()) {
            if (columns.contains(name)) {
                throw new BadInputException("The series " + name + " is in two of the macro files. Rename one.");
            }
            columns.add(name);
        }
    }

    List<String> columns() {
        return columns;
    }

    /** The series asked for; else the file's usual ones; else, in a small table, all but {@code leftOut}. */
    List<SeriesChoice> choose(List<SeriesChoice> asked, Optional<String> leftOut) {
        List<SeriesChoice> chosen = asked.isEmpty() ? byDefault(leftOut) : asked;
        Set<String> names = new HashSet<>(List.of("time"));
        Set<String> sources = new HashSet<>();
        for (SeriesChoice choice : chosen) {
            if (!names.add(choice.name()) || !sources.add(column(choice, chosen))) {
                throw new BadInputException("Option series: " + choice
                        + " repeats a name or a column. Each series needs its own, and none may be named time.");
            }
        }
        return chosen;
    }

    /** The column that holds one of the chosen series. */
    String column(SeriesChoice choice, List<SeriesChoice> chosen) {
        return choice.in(columns).orElseThrow(() -> {
            List<SeriesChoice> mended =
                    chosen.stream().map(one -> one.withRenamed(columns)).toList();
            String advice = mended.stream().allMatch(one -> one.in(columns).isPresent())
                    ? "To accept either name, add --set 'series="
                            + mended.stream().map(SeriesChoice::toString).collect(Collectors.joining(",")) + "'."
                    : "Name the series with --set series=A,B,C.";
            String near = choice.withRenamed(columns)
                    .in(columns)
                    .map(renamed -> "Did you mean " + renamed + "?")
                    .orElseGet(() -> Names.suggest(choice.columns().getFirst(), columns));
            return new BadInputException(file.name() + " has no series " + String.join(" or ", choice.columns()) + ". "
                    + near + " " + advice);
        });
    }

    /** One column, at a frequency no higher than its own. */
    TimeSeries read(String column, Frequency frequency) {
        for (TimeSeries table : further) {
            if (table.names().contains(column)) {
                TimeSeries one =
                        table.with(List.of(column), table.values()[table.names().indexOf(column)]);
                return CalendarOptions.converted(one, frequency, "The series " + column);
            }
        }
        return CalendarOptions.converted(file.read(List.of(column)), frequency, file.name());
    }

    private List<SeriesChoice> byDefault(Optional<String> leftOut) {
        Optional<List<SeriesChoice>> usual = SeriesChoice.usualFor(columns);
        boolean whole = usual.filter(
                        list -> list.stream().allMatch(one -> one.in(columns).isPresent()))
                .isPresent();
        if (whole || usual.isPresent() && file.hasCodes()) {
            return usual.orElseThrow();
        }
        List<SeriesChoice> all = Stream.concat(file.numericColumns().stream(), furtherNames().stream())
                .filter(name -> !leftOut.equals(Optional.of(name)))
                .sorted(Comparator.comparing(name -> !OUTPUT.matcher(name).matches()))
                .map(SeriesChoice::ofColumn)
                .toList();
        if (!all.isEmpty() && all.size() <= MOST_BY_DEFAULT) {
            return all;
        }
        return usual.orElseThrow(() -> new BadInputException(file.name() + " has " + all.size()
                + " series, and not the usual ones of FRED-QD or FRED-MD. Name those of the business cycle, output"
                + " first, with --set series=A,B,C. " + Names.suggest("", columns)));
    }

    private List<String> furtherNames() {
        return further.stream().flatMap(table -> table.names().stream()).toList();
    }
}
