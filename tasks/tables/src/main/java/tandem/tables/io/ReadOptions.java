package tandem.tables.io;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import tandem.tables.DateOrder;
import tandem.tables.Frequency;

/** Settles what a file leaves in doubt. By default everything is told from the content. Immutable. */
public final class ReadOptions {
    private List<String> missing = List.of();
    private Optional<String> sheet = Optional.empty();
    private Optional<String> zipMember = Optional.empty();
    private Optional<Charset> encoding = Optional.empty();
    private Optional<Character> delimiter = Optional.empty();
    private Optional<DecimalMark> decimal = Optional.empty();
    private Optional<Integer> headerLine = Optional.empty();
    private Optional<Integer> dataLine = Optional.empty();
    private Optional<DateOrder> dateOrder = Optional.empty();
    private Optional<Frequency> timeFrequency = Optional.empty();

    private ReadOptions() {}

    public static ReadOptions withDefaults() {
        return new ReadOptions();
    }

    /** Further cells that mean missing: "n/a" or "-9" in any column, "age:99" in one. */
    public ReadOptions withMissing(List<String> codes) {
        ReadOptions changed = copy();
        changed.missing = List.copyOf(codes);
        return changed;
    }

    /** A workbook's sheet, by name or by number from 1. */
    public ReadOptions withSheet(String nameOrNumber) {
        ReadOptions changed = copy();
        changed.sheet = Optional.of(nameOrNumber);
        return changed;
    }

    /** The file to read in a zip archive that holds several. */
    public ReadOptions withZipMember(String name) {
        ReadOptions changed = copy();
        changed.zipMember = Optional.of(name);
        return changed;
    }

    /** The encoding of text that has no byte-order mark, and of Stata files before format 118. */
    public ReadOptions withEncoding(Charset charset) {
        ReadOptions changed = copy();
        changed.encoding = Optional.of(charset);
        return changed;
    }

    /** The ASCII character between cells; a space stands for any run of spaces and tabs. */
    public ReadOptions withDelimiter(char separator) {
        ReadOptions changed = copy();
        changed.delimiter = Optional.of(separator);
        return changed;
    }

    public ReadOptions withDecimal(DecimalMark mark) {
        ReadOptions changed = copy();
        changed.decimal = Optional.of(mark);
        return changed;
    }

    /** The line or sheet row that holds the column names, counted from 1; 0 if there is none. */
    public ReadOptions withHeaderLine(int line) {
        ReadOptions changed = copy();
        changed.headerLine = Optional.of(line);
        return changed;
    }

    /** The line or sheet row on which the data start. */
    public ReadOptions withDataLine(int line) {
        ReadOptions changed = copy();
        changed.dataLine = Optional.of(line);
        return changed;
    }

    public ReadOptions withDateOrder(DateOrder order) {
        ReadOptions changed = copy();
        changed.dateOrder = Optional.of(order);
        return changed;
    }

    /** The periods in which dates are placed, instead of those that their spacing shows. */
    public ReadOptions withTimeFrequency(Frequency frequency) {
        ReadOptions changed = copy();
        changed.timeFrequency = Optional.of(frequency);
        return changed;
    }

    List<String> missing() {
        return missing;
    }

    Optional<String> sheet() {
        return sheet;
    }

    Optional<String> zipMember() {
        return zipMember;
    }

    Optional<Charset> encoding() {
        return encoding;
    }

    Optional<Character> delimiter() {
        return delimiter;
    }

    Optional<DecimalMark> decimal() {
        return decimal;
    }

    Optional<Integer> headerLine() {
        return headerLine;
    }

    Optional<Integer> dataLine() {
        return dataLine;
    }

    Optional<DateOrder> dateOrder() {
        return dateOrder;
    }

    Optional<Frequency> timeFrequency() {
        return timeFrequency;
    }

    private ReadOptions copy() {
        ReadOptions copy = new ReadOptions();
        copy.missing = missing;
        copy.sheet = sheet;
        copy.zipMember = zipMember;
        copy.encoding = encoding;
        copy.delimiter = delimiter;
        copy.decimal = decimal;
        copy.headerLine = headerLine;
        copy.dataLine = dataLine;
        copy.dateOrder = dateOrder;
        copy.timeFrequency = timeFrequency;
        return copy;
    }
}
