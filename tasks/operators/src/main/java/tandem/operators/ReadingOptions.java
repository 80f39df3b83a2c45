package tandem.operators;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import tandem.numerics.BadInputException;
import tandem.tables.DateOrder;
import tandem.tables.Frequency;
import tandem.tables.Source;
import tandem.tables.io.DecimalMark;
import tandem.tables.io.ReadOptions;
import tandem.tables.io.TableReader;

/** How to read a user's file. An operator that reads one nests this record in its options. */
public record ReadingOptions(
        @Option("Further cells that mean missing: n/a or -9 in any column, age:99 in one.")
        List<String> missing,

        @Option("The sheet of a workbook, by name or number.")
        Optional<String> sheet,

        @Option("The file to read in a zip archive that holds several.")
        Optional<String> zipMember,

        @Option("The encoding of a text or old Stata file, such as windows-1250.")
        Optional<String> encoding,

        @Option("What separates cells: comma, semicolon, tab, space, pipe or any one character.")
        Optional<String> delimiter,

        @Option("The decimal mark of numbers written as text.")
        Optional<DecimalMark> decimal,

        @Option(value = "The line or sheet row with the column names; 0 if there is none.", min = 0)
        Optional<Integer> headerLine,

        @Option(value = "The line or sheet row on which the data start.", min = 1)
        Optional<Integer> dataLine,

        @Option("Whether the month or the day comes first in a date such as 01/02/2024.")
        Optional<DateOrder> dateOrder,

        @Option("The periods in which dates are placed, if not those that their spacing shows.")
        Optional<Frequency> timeFrequency) {

    public ReadingOptions {
        encoding.ifPresent(ReadingOptions::charset);
        delimiter.ifPresent(ReadingOptions::separator);
    }

    /** A reader for a file with these options. */
    public TableReader open(Source file) {
        return TableReader.of(file, toReadOptions());
    }

    public ReadOptions toReadOptions() {
        ReadOptions options = ReadOptions.withDefaults().withMissing(missing);
        options = sheet.map(options::withSheet).orElse(options);
        options = zipMember.map(options::withZipMember).orElse(options);
        options =
                encoding.map(ReadingOptions::charset).map(options::withEncoding).orElse(options);
        options = delimiter
                .map(ReadingOptions::separator)
                .map(options::withDelimiter)
                .orElse(options);
        options = decimal.map(options::withDecimal).orElse(options);
        options = headerLine.map(options::withHeaderLine).orElse(options);
        options = dataLine.map(options::withDataLine).orElse(options);
        options = dateOrder.map(options::withDateOrder).orElse(options);
        return timeFrequency.map(options::withTimeFrequency).orElse(options);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name.equalsIgnoreCase("latin-1") ? "latin1" : name);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "Option encoding: \"" + name + "\" is unknown. Try utf-8, windows-1252, windows-1250 or shift_jis.",
                    e);
        }
    }

    private static char separator(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "comma" -> ',';
            case "semicolon" -> ';';
            case "tab", "\\t" -> '\t';
            case "space", "spaces" -> ' ';
            case "pipe" -> '|';
            default -> {
                if (name.length() != 1 || name.charAt(0) > '~' || name.charAt(0) == '"') {
                    throw new BadInputException("Option delimiter: \"" + name
                            + "\" is not comma, semicolon, tab, space, pipe or one ASCII character.");
                }
                yield name.charAt(0);
            }
        };
    }
}
