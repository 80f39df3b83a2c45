package tandem.operators.macro;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tandem.numerics.BadInputException;

/** A series as {@code gdp=GDPC1|GDPC96}: a name, and the columns it may be found in. The name defaults to the first. */
record SeriesChoice(String name, List<String> columns) {
    private static final List<List<SeriesChoice>> USUAL = Stream.of(
                    "gdp=GDPC1,consumption=PCECC96,investment=GPDIC1,unemployment=UNRATE,hours=HOANBS",
                    "gdp=realgdp,consumption=realcons,investment=realinv,unemployment=unemp",
                    "income=W875RX1,consumption=DPCERA3M086SBEA,production=INDPRO,unemployment=UNRATE,employment=PAYEMS")
            .map(list -> Arrays.stream(list.split(",")).map(SeriesChoice::parse).toList())
            .toList();

    static SeriesChoice parse(String text) {
        int equals = text.indexOf('=');
        List<String> columns = Arrays.stream(text.substring(equals + 1).split("\\|", -1))
                .map(String::strip)
                .toList();
        String name =
                equals < 0 ? columns.getFirst() : text.substring(0, equals).strip();
        if (name.isEmpty() || columns.contains("")) {
            throw new BadInputException("\"" + text + "\" is not a series. Write GDPC1, GDPC1|GDPC96 or gdp=GDPC1.");
        }
        return new SeriesChoice(name, columns);
    }

    static SeriesChoice ofColumn(String column) {
        return new SeriesChoice(column, List.of(column));
    }

    /** The usual series of FRED-QD, the shipped file or FRED-MD, whichever these columns have most of (two at least). */
    static Optional<List<SeriesChoice>> usualFor(List<String> available) {
        // Quarterly FRED has most of the monthly series too, so one of its own settles it.
        List<SeriesChoice> quarterly = USUAL.getFirst();
        if (found(quarterly, available) >= 2) {
            return Optional.of(quarterly);
        }
        return USUAL.stream()
                .filter(list -> found(list, available) >= 2)
                .max(Comparator.comparingLong(list -> found(list, available)));
    }

    /** The first of its columns that is available, as it is spelled there. */
    Optional<String> in(List<String> available) {
        return columns.stream()
                .flatMap(column -> Stream.concat(
                        available.stream().filter(column::equals),
                        available.stream().filter(column::equalsIgnoreCase)))
                .findFirst();
    }

    /** If this is absent, the same with a column added that differs only in its last digits, as GDPC96 from GDPC1. */
    SeriesChoice withRenamed(List<String> available) {
        String stem = stem(columns.getFirst());
        Stream<String> renamed =
                available.stream().filter(column -> stem(column).equalsIgnoreCase(stem));
        return in(available).isPresent()
                ? this
                : new SeriesChoice(
                        name, Stream.concat(columns.stream(), renamed.limit(1)).toList());
    }

    @Override
    public String toString() {
        return (name.equals(columns.getFirst()) ? "" : name + "=") + String.join("|", columns);
    }

    private static String stem(String column) {
        return column.replaceFirst("[0-9]+$", "");
    }

    private static long found(List<SeriesChoice> list, List<String> available) {
        return list.stream().filter(choice -> choice.in(available).isPresent()).count();
    }
}
