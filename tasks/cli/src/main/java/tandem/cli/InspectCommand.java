package tandem.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tandem.numerics.BadInputException;
import tandem.operators.Options;
import tandem.operators.ReadingOptions;
import tandem.tables.Source;
import tandem.tables.Table;
import tandem.tables.TableBuilder;
import tandem.tables.io.Inspection;

@Command(
        name = "inspect",
        description = "Show how a data file is read: types, ranges, missing values, and suspected top codes.",
        footer = "%nOptions for --set: missing, sheet, zip_member, encoding, delimiter, decimal, header_line,"
                + " data_line, date_order, time_frequency. See docs/files.md.")
final class InspectCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "Delimited text, Stata, xlsx, Parquet or Arrow, packed or not.")
    private Path file = Path.of("");

    @Mixin
    private final SetOption settings = new SetOption();

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    public void run() {
        ReadingOptions options = Options.parse(ReadingOptions.class, settings.values());
        if (!Files.isRegularFile(file)) {
            throw new BadInputException("There is no file " + file + ".");
        }
        Inspection found = options.open(Source.of(file)).inspect();
        List<Inspection.Summary> columns = found.columns();
        print(file.getFileName() + ": " + found.format());
        print(String.format(Locale.ROOT, "%,d rows, %,d columns", found.rows(), columns.size()));
        if (!found.time().isEmpty()) {
            print("Time: " + found.time());
        }
        found.notes().forEach(InspectCommand::print);
        print("");
        Terminal.print(table(columns));
        List<String> warnings = columns.stream()
                .flatMap(column -> column.warnings().stream().map(warning -> "  " + column.name() + ": " + warning))
                .toList();
        if (!warnings.isEmpty()) {
            print("");
            print("Worth a look:");
            warnings.forEach(InspectCommand::print);
        }
    }

    private static Table table(List<Inspection.Summary> columns) {
        TableBuilder rows = Table.withHeader("column", "type", "missing", "values", "label");
        for (Inspection.Summary column : columns) {
            rows.row(
                    printable(column.name()),
                    column.type().name().toLowerCase(Locale.ROOT),
                    String.format(Locale.ROOT, "%,d", column.missing()),
                    column.range(),
                    printable(column.label()));
        }
        Table table = rows.build();
        boolean labelled = columns.stream().anyMatch(column -> !column.label().isEmpty());
        return labelled ? table : table.only(table.names().subList(0, 4));
    }

    private static void print(String line) {
        System.out.println(printable(line));
    }

    /** A file's text must not send control codes to the terminal. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }
}
