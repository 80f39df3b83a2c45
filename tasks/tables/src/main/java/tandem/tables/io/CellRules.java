package tandem.tables.io;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;

/** How the cells of one column are read: its decimal mark and the user's missing codes. */
final class CellRules {
    private final String column;
    private final Reading reading;
    private final Optional<DecimalMark> mark;
    private final Set<String> missingTexts = new HashSet<>();
    private final double[] missingNumbers;

    /** @param naming whether the column holds ids or times, where a code such as 999 for all columns is a value */
    CellRules(String column, Reading reading, Optional<DecimalMark> shown, boolean naming) {
        this.column = column;
        this.reading = reading;
        this.mark = reading.options().decimal().or(() -> shown);
        DoubleStream.Builder numbers = DoubleStream.builder();
        for (String entry : reading.options().missing()) {
            int colon = entry.lastIndexOf(':');
            boolean own = colon > 0 && Cells.key(entry.substring(0, colon)).equals(Cells.key(column));
            String code = Cells.tidy(own ? entry.substring(colon + 1) : entry);
            double number = NumberText.parse(code, DecimalMark.POINT);
            if (own || !naming || !(number >= 0)) {
                missingTexts.add(code);
                numbers.add(number);
            }
        }
        missingNumbers = numbers.build().filter(x -> !Double.isNaN(x)).toArray();
    }

    String column() {
        return column;
    }

    Optional<DecimalMark> mark() {
        return mark;
    }

    String decode(byte[] bytes, int from, int to) {
        return reading.decode(bytes, from, to);
    }

    boolean isOwnMissing(String tidyText) {
        return missingTexts.contains(tidyText);
    }

    boolean hasMissingDigits() {
        return missingTexts.stream().anyMatch(TextSink::isDigits);
    }

    boolean isOwnMissing(double value) {
        for (double code : missingNumbers) {
            // A code such as -99.9 may have been stored in single precision.
            if (value == code || value == (float) code && code != Math.rint(code)) {
                return true;
            }
        }
        return false;
    }
}
