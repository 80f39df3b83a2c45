package tandem.tables.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Collectors;
import tandem.numerics.BadInputException;
import tandem.tables.NumberColumn;
import tandem.tables.TextColumn;
import tandem.tables.Times;

/** Makes an {@link Inspection} from one pass over all columns. */
final class Inspector {
    private static final int EXAMPLES = 4;

    /** Naming a line costs a pass over the file, so only the first few faulty columns get one. */
    private static final int MOST_PLACES = 3;

    private final TableReader reader;
    private final Format format;
    private int places;

    private Inspector(TableReader reader) {
        this.reader = reader;
        this.format = reader.format();
    }

    static Inspection inspect(TableReader reader) throws IOException {
        return new Inspector(reader).run();
    }

    private Inspection run() throws IOException {
        List<String> names = reader.names();
        MemoryBudget budget = new MemoryBudget();
        List<ColumnProfile> profiles = new ArrayList<>();
        List<Format.Target> targets = new ArrayList<>();
        for (int column = 0; column < names.size(); column++) {
            profiles.add(new ColumnProfile(reader.rules(column, false), budget));
            if (format.unreadable(column).isEmpty()) {
                targets.add(new Format.Target(column, profiles.getLast()));
            }
        }
        if (!targets.isEmpty()) {
            format.scan(targets);
        }
        List<Inspection.Summary> columns = new ArrayList<>();
        for (int column = 0; column < names.size(); column++) {
            columns.add(summary(column, names.get(column), profiles.get(column)));
        }
        int rows = profiles.stream().mapToInt(ColumnProfile::rows).max().orElse(0);
        String time = reader.timeColumn().map(this::time).orElse("");
        boolean comma = profiles.stream().anyMatch(profile -> profile.hasFractions() && profile.hasDecimalComma());
        return new Inspection(
                format.description()
                        + (comma ? ", decimal comma" : "")
                        + reader.reading().packing(),
                rows,
                time,
                reader.notes(),
                columns);
    }

    private String time(String column) {
        try {
            return column + ", " + span(Times.of(reader.read(List.of(ColumnRequest.time(column))), column));
        } catch (BadInputException e) {
            return column + " cannot be read as times. " + e.getMessage();
        }
    }

    private Inspection.Summary summary(int column, String name, ColumnProfile profile) throws IOException {
        List<String> warnings = new ArrayList<>();
        Inspection.Type type = Inspection.Type.TEXT;
        String range = profile.examples().stream()
                        .limit(EXAMPLES)
                        .map(text -> '"' + CellException.shown(text) + '"')
                        .collect(Collectors.joining(", "))
                + (profile.examples().size() > EXAMPLES ? ", ..." : "");
        Optional<Times> times = times(profile);
        if (format.unreadable(column).isPresent()) {
            type = Inspection.Type.UNREADABLE;
            range = format.unreadable(column).get();
        } else if (profile.missingCount() == profile.rows()) {
            type = Inspection.Type.EMPTY;
        } else if (times.isPresent()) {
            type = Inspection.Type.TIME;
            range = span(times.get());
        } else if (profile.hasCodes()) {
            range += " (digits kept as text)";
        } else if (profile.isMostlyNumbers()) {
            type = Inspection.Type.NUMBER;
            range = profile.extremes().isEmpty() ? range : range(profile.extremes()) + labels(column);
            range += format.isTyped() && profile.hasStoredText() ? " (stored as text)" : "";
            if (profile.faultCount() > 0) {
                String place = places++ < MOST_PLACES ? " on " + format.place(profile.firstFaultRow()) : "";
                warnings.add(Limits.count(profile.faultCount()) + " of its cells cannot be read as numbers, the first"
                        + place + ": " + profile.firstFault());
            }
            warnings.addAll(profile.extremes().suspicions(name));
        }
        return new Inspection.Summary(name, format.label(column), type, profile.missingCount(), range, warnings);
    }

    private Optional<Times> times(ColumnProfile profile) {
        if (!profile.extremes().isEmpty() || !profile.hasAllExamples()) {
            return Optional.empty();
        }
        ReadOptions options = reader.reading().options();
        try {
            return Optional.of(Times.parse(
                    TextColumn.of(profile.examples()), options.timeFrequency(), options.dateOrder(), _ -> ""));
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    private static String span(Times times) {
        IntSummaryStatistics periods = Arrays.stream(times.periods())
                .filter(period -> period != Times.MISSING)
                .summaryStatistics();
        return periods.getCount() == 0
                ? "empty"
                : times.frequency().name().toLowerCase(Locale.ROOT) + ", "
                        + times.frequency().label(periods.getMin()) + " to "
                        + times.frequency().label(periods.getMax());
    }

    private static String range(Extremes extremes) {
        return brief(extremes.smallest()) + " to " + brief(extremes.largest());
    }

    private static String brief(double value) {
        return NumberColumn.format(
                value == Math.rint(value) ? value : Double.parseDouble(String.format(Locale.ROOT, "%.6e", value)));
    }

    private String labels(int column) throws IOException {
        SortedMap<Integer, String> labels = format.valueLabels(column);
        return labels.isEmpty()
                ? ""
                : labels.entrySet().stream()
                        .limit(EXAMPLES)
                        .map(entry -> entry.getKey() + " = " + CellException.shown(entry.getValue()))
                        .collect(Collectors.joining(", ", " (", labels.size() > EXAMPLES ? ", ...)" : ")"));
    }
}
